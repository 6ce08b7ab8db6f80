// Drawings as lists of chains, and what people do to them after they are made.
import { createRequire } from 'node:module';
import { type Chain, sizeOf } from '../../shared/geometry/chain.js';
import { type Cubic, isLine, type Point } from '../../shared/geometry/cubic.js';
import { boundsOf } from '../../shared/geometry/segment-index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { linesThrough } from '../../test/support/shapes.js';

export type Drawing = readonly Chain[];

export const drawingOf = (d: string): Drawing =>
  parsePathData(d).filter(({ segments }) => segments.length > 0);

export const polyline = (points: readonly Point[], closed = false): Chain => ({
  segments: linesThrough(points, closed),
  closed,
});

export function mapPoints(drawing: Drawing, map: (x: number, y: number) => Point): Drawing {
  const mapped = (c: Cubic): Cubic => [
    ...map(c[0], c[1]),
    ...map(c[2], c[3]),
    ...map(c[4], c[5]),
    ...map(c[6], c[7]),
  ];
  return drawing.map(({ segments, closed }) => ({ segments: segments.map(mapped), closed }));
}

export function turned(drawing: Drawing, angle: number, scale = 1): Drawing {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return mapPoints(drawing, (x, y) => [x * cos - y * sin, x * sin + y * cos]);
}

/** With a diagonal of `size`, and `margin` clear of the axes. */
export function resized(drawing: Drawing, size: number, margin = 0): Drawing {
  const scale = size / sizeOf(drawing);
  const [left, top] = boundsOf(drawing.flatMap(({ segments }) => segments));
  return mapPoints(drawing, (x, y) => [margin + (x - left) * scale, margin + (y - top) * scale]);
}

export function rounded(drawing: Drawing, step: number): Drawing {
  return mapPoints(drawing, (x, y) => [step * Math.round(x / step), step * Math.round(y / step)]);
}

/** Without the vertices at which lines run straight on, as many programs write polylines. */
export function withLongLines(drawing: Drawing): Drawing {
  return drawing.map((chain) => {
    if (!chain.segments.every(isLine)) return chain;
    const turning = chain.segments.filter((c, i) => {
      const a = chain.segments[i - 1];
      return !a || Math.abs((a[6] - a[0]) * (c[7] - c[1]) - (a[7] - a[1]) * (c[6] - c[0])) > 1e-9;
    });
    const points = turning.map((c): Point => [c[0], c[1]]);
    const last = chain.segments[chain.segments.length - 1];
    return polyline(chain.closed ? points : [...points, [last[6], last[7]]], chain.closed);
  });
}

const fitCurve = createRequire(import.meta.url)('fit-curve') as (
  points: readonly Point[],
  squaredError: number,
) => [Point, Point, Point, Point][];

/** Schneider's fit, which pencil tools and some tracers use. */
export function curvesNear(points: readonly Point[], error: number): Cubic[] {
  return fitCurve(points, error * error).map(([a, b, c, d]): Cubic => [...a, ...b, ...c, ...d]);
}
