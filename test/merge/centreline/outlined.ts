// Filled shapes whose centrelines are known, as path data for the non-zero rule.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Font } from 'opentype.js';
import type { Point } from '../../../shared/geometry/cubic.js';
import { flatten, lengthOf, pointAlong } from '../../../shared/geometry/polyline.js';
import { parsePathData } from '../../../shared/network/path-data.js';
import { polylineData } from '../../support/shapes.js';

const FLATNESS = 0.01;

/** A joint that turns less than this, in radians, is part of a curve. */
const GENTLE_TURN = 0.3;

const toward = ([x, y]: Point, angle: number, length: number): Point => [
  x + length * Math.cos(angle),
  y + length * Math.sin(angle),
];
const angleOf = (a: Point, b: Point) => Math.atan2(b[1] - a[1], b[0] - a[0]);

function spinesOf(d: string) {
  return parsePathData(d).map(({ segments, closed }) => {
    const { x, y } = flatten(segments, closed, FLATNESS);
    return { points: Array.from(x, (_, i): Point => [x[i], y[i]]), closed };
  });
}

function arc(centre: Point, radius: number, from: number, sweep: number): Point[] {
  const count = Math.ceil(Math.abs(sweep) / 0.08);
  return Array.from({ length: count + 1 }, (_, i) => toward(centre, from + (sweep * i) / count, radius));
}

/** One side of a stroke. Inside a corner it loops through the vertex, as a renderer's outline does. */
function sideOf(points: Point[], closed: boolean, radii: number[], join: string): Point[] {
  const count = points.length - 1;
  return points.slice(0, closed ? count : undefined).flatMap((point, i) => {
    const leaving = i < count ? angleOf(point, points[i + 1]) : angleOf(points[i - 1], point);
    const arriving = i > 0 || closed ? angleOf(points[(i || count) - 1], point) : leaving;
    const turn = Math.atan2(Math.sin(leaving - arriving), Math.cos(leaving - arriving));
    const [from, radius] = [arriving - Math.PI / 2, radii[i]];
    const [first, second] = [toward(point, from, radius), toward(point, from + turn, radius)];
    const mitre = toward(point, from + turn / 2, radius / Math.cos(turn / 2));
    if (Math.abs(turn) < GENTLE_TURN) return [mitre];
    if (turn < 0) return [first, point, second];
    return join === 'round' ? arc(point, radius, from, turn) : join === 'miter' ? [mitre] : [first, second];
  });
}

/** The outline of a stroke along `d`. The weight may vary with the share of each subpath's points that is behind. */
export function outlined(
  d: string,
  weight: number | ((share: number) => number),
  { cap = 'round', join = 'round' } = {},
): string {
  const loops = spinesOf(d).flatMap(({ points, closed }) => {
    const radii = points.map(
      (_, i) => (typeof weight === 'number' ? weight : weight(i / (points.length - 1))) / 2,
    );
    const sides = [false, true].map((isBack) => {
      const [way, widths] = isBack ? [[...points].reverse(), [...radii].reverse()] : [points, radii];
      const [before, end] = way.slice(-2);
      const round = arc(end, widths[way.length - 1], angleOf(before, end) - Math.PI / 2, Math.PI);
      return [
        ...sideOf(way, closed, widths, join),
        ...(cap === 'round' && !closed ? round.slice(1, -1) : []),
      ];
    });
    return closed ? sides : [sides.flat()];
  });
  return loops.map((loop) => polylineData(loop, true)).join('');
}

export function circle(x: number, y: number, radius: number): string {
  return `M${x + radius} ${y}A${radius} ${radius} 0 0 1 ${x - radius} ${y}A${radius} ${radius} 0 0 1 ${x + radius} ${y}Z`;
}

/** The outline with waves of about this height, as a tracer leaves them. Loops that touched still do. */
export function roughened(d: string, height: number): string {
  const loops = parsePathData(d).map(({ segments }) => {
    const loop = flatten(segments, true, FLATNESS);
    const places = Array.from({ length: Math.ceil(lengthOf(loop) / 2) }, (_, i) => 2 * i);
    const corners = Array.from(loop.arc).filter(
      (at, i) => Math.max(at - loop.arc[i - 1], loop.arc[i + 1] - at) > 2,
    );
    return [...places, ...corners]
      .sort((a, b) => a - b)
      .map((at): Point => {
        const [x, y] = pointAlong(loop, at);
        return [x + height * Math.sin(x / 5 + y / 3), y + height * Math.sin(x / 3 - y / 4)];
      });
  });
  return loops.map((loop) => polylineData(loop, true)).join('');
}

/** A character of one of the project's fonts, 200 px to the em. */
export function letter(font: string, character: string): string {
  const require = createRequire(import.meta.url);
  const opentype = require('opentype.js') as { parse(buffer: ArrayBuffer): Font };
  const file = readFileSync(require.resolve(`@fontsource/${font}/files/${font}-latin-400-normal.woff`));
  return opentype.parse(new Uint8Array(file).buffer).charToGlyph(character).getPath(0, 0, 200).toPathData(2);
}
