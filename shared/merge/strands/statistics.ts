import { norm } from '../../geometry/cubic.js';
import { principalAxes, type PrincipalAxes } from '../../geometry/principal-axes.js';

export interface Place {
  readonly x: number;
  readonly y: number;
}

export interface Weighted extends Place {
  readonly weight: number;
}

export function distanceBetween(a: Place, b: Place): number {
  return norm(a.x - b.x, a.y - b.y);
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly diagonal: number;
}

export function boxAround(places: readonly Place[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of places) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { left, top, right, bottom, diagonal: places.length > 0 ? norm(right - left, bottom - top) : 0 };
}

/** The weighted mean of the points, with their total weight. */
export function centroid(points: readonly Weighted[]): Weighted {
  let [x, y, weight] = [0, 0, 0];
  for (const point of points) {
    x += point.weight * point.x;
    y += point.weight * point.y;
    weight += point.weight;
  }
  return { x: x / weight, y: y / weight, weight };
}

/** The orthogonal regression line, with the standard deviations along it and across it. */
export function principalAxis(points: readonly Weighted[]): Place & PrincipalAxes {
  const { x, y, weight } = centroid(points);
  let [xx, xy, yy] = [0, 0, 0];
  for (const point of points) {
    const share = point.weight / weight;
    xx += share * (point.x - x) * (point.x - x);
    xy += share * (point.x - x) * (point.y - y);
    yy += share * (point.y - y) * (point.y - y);
  }
  return { x, y, ...principalAxes(xx, xy, yy) };
}
