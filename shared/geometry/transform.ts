import { norm, type Point } from './cubic.js';

/** An affine map as Figma writes it: the top two rows of the matrix. */
export type Transform = readonly [readonly [number, number, number], readonly [number, number, number]];

export function translation({ x, y }: { readonly x: number; readonly y: number }): Transform {
  return [
    [1, 0, x],
    [0, 1, y],
  ];
}

/** The map that applies `inner`, then `outer`. */
export function compose(outer: Transform, inner: Transform): Transform {
  const [[a, c, e], [b, d, f]] = inner;
  const row = ([x, y, shift]: Transform[0]): Transform[0] => [
    x * a + y * b,
    x * c + y * d,
    x * e + y * f + shift,
  ];
  return [row(outer[0]), row(outer[1])];
}

export function invert([[a, c, e], [b, d, f]]: Transform): Transform {
  const determinant = a * d - b * c;
  return [
    [d / determinant, -c / determinant, (c * f - d * e) / determinant],
    [-b / determinant, a / determinant, (b * e - a * f) / determinant],
  ];
}

export function transformPoint([[a, c, e], [b, d, f]]: Transform, x: number, y: number): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** The most that the map lengthens any distance: its largest singular value. */
export function stretchOf([[a, c], [b, d]]: Transform): number {
  return (norm(a + d, b - c) + norm(a - d, b + c)) / 2;
}
