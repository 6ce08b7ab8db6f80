// Arithmetic on points and on lists of them, in which the stages of a centreline hand each other their lines.
import { norm, type Point, unit } from '../../geometry/cubic.js';

export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const distance = (a: Point, b: Point): number => norm(a[0] - b[0], a[1] - b[1]);
export const last = <Item>(items: readonly Item[]): Item => items[items.length - 1];

/** The items of all the lists. Spreading them into `concat` would overflow the stack for a large drawing. */
export function flat<Item>(lists: readonly (readonly Item[])[]): Item[] {
  const all: Item[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}

/** Positive if `c` is on the left of the line from `a` to `b`: twice the area of their triangle. */
export const sideOf = (a: Point, b: Point, c: Point): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** The direction a quarter turn on, from +x toward +y. This side of a direction is called its left. */
export const leftOf = ([x, y]: Point): Point => [-y, x];

export function advance(from: Point, direction: Point, length: number): Point {
  return [from[0] + length * direction[0], from[1] + length * direction[1]];
}

export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

export const directionTo = (from: Point, to: Point): Point => unit(to[0] - from[0], to[1] - from[1]);

/** The multiples of `u` from `a` and of `v` from `b` at which the two lines meet. Not finite if they are parallel. */
export function meeting(a: Point, u: Point, b: Point, v: Point): [number, number] {
  const gap = minus(b, a);
  return [cross(gap, v) / cross(u, v), cross(gap, u) / cross(u, v)];
}

/** The length along the points from the first to each. */
export function lengthsAlong(points: readonly Point[]): number[] {
  let length = 0;
  return points.map((point, i) => (length += i > 0 ? distance(points[i - 1], point) : 0));
}

/** The points without those that follow the one before within `step`. Both ends stay. */
export function thinned(points: readonly Point[], step: number): Point[] {
  const end = last(points);
  const kept = [points[0]];
  for (const point of points) if (distance(last(kept), point) >= step) kept.push(point);
  if (kept.length > 1 && distance(last(kept), end) < step / 2) kept.pop();
  return points.length > 1 ? [...kept, end] : kept;
}

/** Points at most `step` apart on the line from `a` to `b`, with `b` and without `a`. */
export function stepsTo(a: Point, b: Point, step: number): Point[] {
  const count = Math.max(1, Math.ceil(distance(a, b) / step));
  return Array.from({ length: count }, (_, i) => (i + 1 < count ? between(a, b, (i + 1) / count) : b));
}

/** The first and last index of each run of neighbours among `count` indices that pass the test. */
export function runsOf(count: number, passes: (i: number) => boolean): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (let i = 0; i < count; i++) {
    if (!passes(i)) continue;
    if (runs.length > 0 && last(runs)[1] === i - 1) last(runs)[1] = i;
    else runs.push([i, i]);
  }
  return runs;
}
