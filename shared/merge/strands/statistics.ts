import { norm, type Point } from '../../geometry/cubic.js';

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

/** The orthogonal regression line, with the standard deviations along it and across it. */
export interface PrincipalAxis extends Place {
  readonly direction: Point;
  readonly along: number;
  readonly across: number;
}

/** Principal components, by the closed form for a symmetric 2×2 matrix. */
export function principalAxis(points: readonly Weighted[]): PrincipalAxis {
  let [total, x, y] = [0, 0, 0];
  for (const point of points) {
    total += point.weight;
    x += point.weight * point.x;
    y += point.weight * point.y;
  }
  x /= total;
  y /= total;
  let [xx, xy, yy] = [0, 0, 0];
  for (const point of points) {
    const share = point.weight / total;
    xx += share * (point.x - x) * (point.x - x);
    xy += share * (point.x - x) * (point.y - y);
    yy += share * (point.y - y) * (point.y - y);
  }
  const mean = (xx + yy) / 2;
  const radius = norm((xx - yy) / 2, xy);
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  return {
    x,
    y,
    direction: [Math.cos(angle), Math.sin(angle)],
    along: Math.sqrt(mean + radius),
    across: Math.sqrt(Math.max(0, mean - radius)),
  };
}
