// What SVG needs of affine maps beyond shared/geometry/transform.ts.
import type { Cubic } from '../../shared/geometry/cubic.js';
import type { Bounds } from '../../shared/geometry/bounds-index.js';
import { boundsOf } from '../../shared/geometry/segment-index.js';
import type { Subpath } from '../../shared/network/path-data.js';
import { invert, stretchOf, type Transform, transformPoint } from '../../shared/geometry/transform.js';

export const IDENTITY: Transform = [
  [1, 0, 0],
  [0, 1, 0],
];

/** The arguments of SVG's `matrix()`. */
export function matrix(a: number, b: number, c: number, d: number, e = 0, f = 0): Transform {
  return [
    [a, c, e],
    [b, d, f],
  ];
}

export function scaling(x: number, y = x): Transform {
  return matrix(x, 0, 0, y);
}

/** Past this ratio between its two stretches, a map and its inverse lose the digits that a path needs. */
const FLATTEST = 1e6;

/** Whether the map leaves a shape an area to be seen in. False for one that is not finite. */
export function isInvertible(transform: Transform): boolean {
  return (
    transform.every((row) => row.every(Number.isFinite)) &&
    stretchOf(transform) * stretchOf(invert(transform)) < FLATTEST
  );
}

/** The box round subpaths under a map, which may be larger than they are. */
export function boundsUnder(transform: Transform, subpaths: readonly Subpath[]): Bounds {
  const [left, top, right, bottom] = boundsOf(subpaths.flatMap(({ segments }) => segments));
  const corners: Cubic = [left, top, right, top, right, bottom, left, bottom];
  return boundsOf(
    transformSubpaths(transform, [{ start: [left, top], segments: [corners], closed: false }])[0].segments,
  );
}

export function transformSubpaths(transform: Transform, subpaths: readonly Subpath[]): Subpath[] {
  const transformCubic = (c: Cubic): Cubic => {
    const [x0, y0] = transformPoint(transform, c[0], c[1]);
    const [x1, y1] = transformPoint(transform, c[2], c[3]);
    const [x2, y2] = transformPoint(transform, c[4], c[5]);
    const [x3, y3] = transformPoint(transform, c[6], c[7]);
    return [x0, y0, x1, y1, x2, y2, x3, y3];
  };
  return subpaths.map(({ start, segments, closed }) => ({
    start: transformPoint(transform, ...start),
    segments: segments.map(transformCubic),
    closed,
  }));
}
