// Seeded drawings whose parts share borders or nearly touch.
import type { Point } from '../../shared/geometry/cubic.js';
import { curvePoints, jitter, seededRandom } from './shapes.js';

const CELL = 60;

/** A winding, slightly rough line between two points, both included. */
export function borderPoints(from: Point, to: Point, seed: number, count = 30): Point[] {
  const random = seededRandom(seed);
  const swings = [1, 2, 3, 5].map((order) => ({ order, depth: (0.16 * (random() - 0.5)) / order }));
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const curve = (t: number): Point => {
    const side = swings.reduce((sum, { order, depth }) => sum + depth * Math.sin(order * Math.PI * t), 0);
    return [from[0] + t * dx - side * dy, from[1] + t * dy + side * dx];
  };
  return [from, ...jitter(curvePoints(curve, count).slice(1, -1), 0.15, seed), to];
}

/** The outlines of a grid of regions. Neighbours have the same points along their border, in opposite order. */
export function mapRegions(columns: number, rows: number, seed = 1): Point[][] {
  const id = (column: number, row: number) => seed * 1e6 + 2 * (row * (columns + 1) + column);
  const corner = (column: number, row: number) =>
    jitter([[CELL * column, CELL * row]], 8, id(column, row))[0];
  const across = (c: number, r: number) => borderPoints(corner(c, r), corner(c + 1, r), id(c, r));
  const down = (c: number, r: number) => borderPoints(corner(c, r), corner(c, r + 1), id(c, r) + 1);
  return Array.from({ length: columns * rows }, (_, i) => {
    const [c, r] = [i % columns, Math.floor(i / columns)];
    const sides = [across(c, r), down(c + 1, r), across(c, r + 1).reverse(), down(c, r).reverse()];
    return sides.flatMap((side) => side.slice(0, -1));
  });
}

/** Rough lines, one above another, that come within about `gap` of each other and never meet. */
export function closeLines(seed: number, howMany: number, gap: number, count = 80): Point[][] {
  const random = seededRandom(seed);
  const [rate, phase] = [0.03 + 0.08 * random(), 7 * random()];
  let heights = Array.from({ length: count }, (_, i) => 12 * Math.sin(rate * 2 * i + phase) + 0.6 * random());
  return Array.from({ length: howMany }, () => {
    const [pace, shift] = [0.05 + 0.3 * random(), 7 * random()];
    heights = heights.map((y, i) => y + gap * (1 + random()) + 0.8 * (1 + Math.sin(pace * i + shift)) ** 2);
    return heights.map((y, i): Point => [2 * i, y]);
  });
}

/** The outline of a wavy stroke of even width. */
export function outlinedStroke(width: number, count = 120): Point[] {
  const side = (offset: number) =>
    curvePoints((t) => {
      const slope = 0.9 * Math.cos(9 * t) + 0.5 * Math.cos(20 * t);
      const length = Math.hypot(1, slope);
      const y = 40 * Math.sin(9 * t) + 10 * Math.sin(20 * t);
      return [400 * t - (offset * slope) / length, y + offset / length];
    }, count);
  return [...side(width / 2), ...side(-width / 2).reverse()];
}
