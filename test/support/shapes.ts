// Seeded inputs for the tests and the benchmark.
import { type Cubic, isLine, line, type Point, pointAt } from '../../shared/geometry/cubic.js';

/** A repeatable stream of numbers in [0, 1): a Weyl sequence through an integer hash. */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x85ebca6b);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const a = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const b = Math.imul(a ^ (a >>> 15), 0x735a2d97);
    return ((b ^ (b >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** `count` points of a curve at even steps of t from 0 to 1, the last left out if `closed`. */
export function curvePoints(curve: (t: number) => Point, count: number, closed = false): Point[] {
  return Array.from({ length: count }, (_, i) => curve(i / (closed ? count : count - 1)));
}

/** Moves each point by up to `amount` in x and in y. */
export function jitter(points: readonly Point[], amount: number, seed = 1): Point[] {
  const random = seededRandom(seed);
  return points.map(([x, y]) => [x + amount * (2 * random() - 1), y + amount * (2 * random() - 1)]);
}

export interface StrokeShape {
  /** Mean distance between points. */
  readonly step?: number;
  readonly noise?: number;
}

/** A handwritten line: it wanders and loops, slows in turns, trembles, and drifts along the page. */
export function strokePoints(
  seed: number,
  count: number,
  { step = 3, noise = 0.35 }: StrokeShape = {},
): Point[] {
  const random = seededRandom(seed);
  const waves = [0, 1, 2].map(() => ({
    rate: 0.008 + 0.04 * random(),
    phase: 7 * random(),
    swing: 0.4 + random(),
  }));
  const points: Point[] = [];
  let [x, y, along] = [0, 0, 0];
  for (let i = 0; i < count; i++) {
    points.push([x, y]);
    const heading = waves.reduce((sum, w) => sum + w.swing * Math.sin(w.rate * along + w.phase), 0);
    const turning = waves.reduce((sum, w) => sum + w.swing * w.rate * Math.cos(w.rate * along + w.phase), 0);
    const pace = (1.5 * step) / (1 + 20 * Math.abs(turning));
    x += pace * Math.cos(heading);
    y += pace * Math.sin(heading);
    along += pace;
  }
  return jitter(points, noise, seed + 1);
}

/** A smooth closed outline with a few lobes, about the origin. */
export function blobPoints(seed: number, count: number, radius = 150): Point[] {
  const random = seededRandom(seed);
  const lobes = [2, 3, 5, 8].map((order) => ({
    order,
    depth: (0.5 * random() + 0.1) / order,
    phase: 7 * random(),
  }));
  const outline = (t: number): Point => {
    const angle = 2 * Math.PI * t;
    const r = radius * lobes.reduce((sum, l) => sum + l.depth * Math.cos(l.order * angle + l.phase), 1);
    return [r * Math.cos(angle), r * Math.sin(angle)];
  };
  return curvePoints(outline, count, true);
}

export function circlePoints(radius: number, count: number): Point[] {
  return curvePoints(
    (t) => [radius * Math.cos(2 * Math.PI * t), radius * Math.sin(2 * Math.PI * t)],
    count,
    true,
  );
}

/** A closed outline as a bitmap tracer gives it: unit steps along pixel edges. */
export function pixelStairs(outline: readonly Point[]): Point[] {
  let [x, y] = outline[0].map(Math.round);
  const stairs: Point[] = [];
  outline.forEach(([ax, ay], i) => {
    const [bx, by] = outline[(i + 1) % outline.length];
    const steps = Math.ceil(4 * Math.hypot(bx - ax, by - ay));
    for (let s = 1; s <= steps; s++) {
      const [toX, toY] = [Math.round(ax + ((bx - ax) * s) / steps), Math.round(ay + ((by - ay) * s) / steps)];
      if (toX !== x) stairs.push([(x = toX), y]);
      if (toY !== y) stairs.push([x, (y = toY)]);
    }
  });
  return stairs;
}

export function linesThrough(points: readonly Point[], closed = false): Cubic[] {
  const all = closed ? [...points, points[0]] : points;
  return all.slice(1).map((to, i) => line(...all[i], ...to));
}

/** Short smooth cubics through the points (Catmull-Rom), as a pencil tool stores a stroke. */
export function cubicsThrough(points: readonly Point[]): Cubic[] {
  const at = (i: number): Point => points[Math.max(0, Math.min(points.length - 1, i))];
  const handle = (i: number, side: number): Point => [
    at(i)[0] + (side * (at(i + 1)[0] - at(i - 1)[0])) / 6,
    at(i)[1] + (side * (at(i + 1)[1] - at(i - 1)[1])) / 6,
  ];
  return points.slice(1).map((to, i): Cubic => [...at(i), ...handle(i, 1), ...handle(i + 1, -1), ...to]);
}

export function polylineData(points: readonly Point[], closed = false): string {
  const short = (value: number): number => Number(value.toPrecision(9));
  return `M${points.map(([x, y]) => `${short(x)} ${short(y)}`).join('L')}${closed ? 'Z' : ''}`;
}

export function cubicsData(cubics: readonly Cubic[], closed = false): string {
  const text = (values: number[]): string => values.map((value) => Number(value.toPrecision(9))).join(' ');
  return `M${text(cubics[0].slice(0, 2))}${cubics.map((c) => `C${text(c.slice(2))}`).join('')}${closed ? 'Z' : ''}`;
}

/** Points along the segments, no more than `step` apart. */
export function densePoints(segments: readonly Cubic[], step: number): Point[] {
  const points: Point[] = [[segments[0][0], segments[0][1]]];
  for (const c of segments) {
    const legs = [0, 2, 4].map((i) => Math.hypot(c[i + 2] - c[i], c[i + 3] - c[i + 1]));
    const count = Math.max(1, Math.ceil(((isLine(c) ? 1 : 3) * Math.max(...legs)) / step));
    for (let i = 1; i <= count; i++) {
      const t = i / count;
      points.push(isLine(c) ? [c[0] + t * (c[6] - c[0]), c[1] + t * (c[7] - c[1])] : pointAt(c, t));
    }
  }
  return points;
}
