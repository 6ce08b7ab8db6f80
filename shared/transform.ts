import { norm, type Point } from './geometry/cubic.js';
import type { Network, Vector } from './network/network.js';

/** An affine map as Figma writes it: the top two rows of the matrix. */
export type Transform = readonly [readonly [number, number, number], readonly [number, number, number]];

export function translation({ x, y }: Vector): Transform {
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

export function transformNetwork(transform: Transform, network: Network): Network {
  const [[a, c], [b, d]] = transform;
  const turn = ({ x, y }: Vector = { x: 0, y: 0 }): Vector => ({ x: a * x + c * y, y: b * x + d * y });
  return {
    ...network,
    vertices: network.vertices.map((vertex) => {
      const [x, y] = transformPoint(transform, vertex.x, vertex.y);
      return { ...vertex, x, y };
    }),
    segments: network.segments.map(({ start, end, tangentStart, tangentEnd }) => ({
      start,
      end,
      tangentStart: turn(tangentStart),
      tangentEnd: turn(tangentEnd),
    })),
  };
}

/** The most that the map lengthens any distance: its largest singular value. */
export function stretchOf([[a, c], [b, d]]: Transform): number {
  return (norm(a + d, b - c) + norm(a - d, b + c)) / 2;
}
