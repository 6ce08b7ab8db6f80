// Lines and circles in one form, which stays well conditioned as a circle flattens into a line.
import { norm, type Point } from './cubic.js';

/** A directed line or circle: a point on it, its unit tangent there, and its curvature, which is 0 for a line. */
export interface Primitive {
  readonly x: number;
  readonly y: number;
  readonly tx: number;
  readonly ty: number;
  /** Positive when turning from +x toward +y. */
  readonly curvature: number;
}

/** Signed distance from the primitive, positive on the side toward which positive curvature turns. */
export function offsetFrom({ x, y, tx, ty, curvature }: Primitive, px: number, py: number): number {
  const dx = px - x;
  const dy = py - y;
  const power = dy * tx - dx * ty - (curvature * (dx * dx + dy * dy)) / 2;
  return (2 * power) / (1 + Math.sqrt(Math.max(0, 1 - 2 * curvature * power)));
}

/** Signed length along the primitive to a point's projection on it; half a circle at most, either way. */
export function lengthTo({ x, y, tx, ty, curvature }: Primitive, px: number, py: number): number {
  const along = (px - x) * tx + (py - y) * ty;
  if (curvature === 0) return along;
  return Math.atan2(curvature * along, 1 - curvature * ((py - y) * tx - (px - x) * ty)) / curvature;
}

/** The same line or circle, described from a point that is `length` farther along it. */
export function advance({ x, y, tx, ty, curvature }: Primitive, length: number): Primitive {
  const turn = curvature * length;
  const sin = Math.sin(turn);
  const cos = Math.cos(turn);
  const along = turn === 0 ? length : sin / curvature;
  const across = turn === 0 ? 0 : (2 * Math.sin(turn / 2) ** 2) / curvature;
  return {
    x: x + along * tx - across * ty,
    y: y + along * ty + across * tx,
    tx: cos * tx - sin * ty,
    ty: cos * ty + sin * tx,
    curvature,
  };
}

/** The same line or circle, described from its point nearest to the one given. */
export function projectOnto(primitive: Primitive, px: number, py: number): Primitive {
  return advance(primitive, lengthTo(primitive, px, py));
}

export function centreOf({ x, y, tx, ty, curvature }: Primitive): Point {
  return [x - ty / curvature, y + tx / curvature];
}

/** Signed angle from the direction of `a` to that of `b`, each at its own point. */
export function turnOnto(a: Primitive, b: Primitive): number {
  return Math.atan2(a.tx * b.ty - a.ty * b.tx, a.tx * b.tx + a.ty * b.ty);
}

const NEWTON_STEPS = 12;

/** Where two primitives cross, by Newton's method from a point near by; nothing if they do not. */
export function intersect(a: Primitive, b: Primitive, [x, y]: Point, precision: number): Point | undefined {
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const p = projectOnto(a, x, y);
    const q = projectOnto(b, x, y);
    if (norm(p.x - q.x, p.y - q.y) <= precision) return [p.x, p.y];
    const along = ((q.x - p.x) * q.ty - (q.y - p.y) * q.tx) / (p.tx * q.ty - p.ty * q.tx);
    if (!Number.isFinite(along)) return undefined;
    x = p.x + along * p.tx;
    y = p.y + along * p.ty;
  }
  return undefined;
}
