// The host's own arithmetic, so that a slip in the plugin's cannot cancel out.
import type { Rect, Transform, Vector } from '../figma.js';

export const translation = (x: number, y: number): Transform => [
  [1, 0, x],
  [0, 1, y],
];

export const scaling = (x: number, y: number): Transform => [
  [x, 0, 0],
  [0, y, 0],
];

/** Figma's angles are in degrees, anticlockwise on screen. */
export function rotation(degrees: number): Transform {
  const angle = (degrees * Math.PI) / 180;
  return [
    [Math.cos(angle), Math.sin(angle), 0],
    [-Math.sin(angle), Math.cos(angle), 0],
  ];
}

export const movedTo = ([[a, c], [b, d]]: Transform, x: number, y: number): Transform => [
  [a, c, x],
  [b, d, y],
];

/** The last is applied first. */
export function multiply(...transforms: Transform[]): Transform {
  return transforms.reduce(([[a, c, e], [b, d, f]], [p, q]) => [
    [a * p[0] + c * q[0], a * p[1] + c * q[1], a * p[2] + c * q[2] + e],
    [b * p[0] + d * q[0], b * p[1] + d * q[1], b * p[2] + d * q[2] + f],
  ]);
}

export function invert([[a, c, e], [b, d, f]]: Transform): Transform {
  const det = a * d - b * c;
  return [
    [d / det, -c / det, (c * f - d * e) / det],
    [-b / det, a / det, (b * e - a * f) / det],
  ];
}

export function apply([p, q]: Transform, { x, y }: Vector): Vector {
  return { x: p[0] * x + p[1] * y + p[2], y: q[0] * x + q[1] * y + q[2] };
}

export function toFloat32([p, q]: Transform): Transform {
  const row = (r: Transform[0]): Transform[0] =>
    Object.freeze(r.map((value) => Math.fround(value) + 0)) as Transform[0];
  return Object.freeze([row(p), row(q)]) as Transform;
}

export function boundsOf(points: readonly Vector[]): Rect {
  if (points.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function cornersOf(transform: Transform, { width, height }: Pick<Rect, 'width' | 'height'>): Vector[] {
  return [
    { x: 0, y: 0 },
    { x: width, y: 0 },
    { x: width, y: height },
    { x: 0, y: height },
  ].map((corner) => apply(transform, corner));
}
