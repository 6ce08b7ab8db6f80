// What tests ask of a simplified path.
import type { Chain } from '../../shared/geometry/chain.js';
import { type Point, turnAt } from '../../shared/geometry/cubic.js';

/** Every joint of a chain, with how far the tangent turns there, in degrees. */
export function jointsOf({ segments, closed }: Chain): { point: Point; turn: number }[] {
  return segments
    .map((c, i) => ({
      point: [c[0], c[1]] as const,
      turn: (Math.abs(turnAt(segments.at(i - 1)!, c)) * 180) / Math.PI,
    }))
    .slice(closed ? 0 : 1);
}

/** The joints that do not look smooth. */
export function cornersOf(chain: Chain): Point[] {
  return jointsOf(chain)
    .filter(({ turn }) => turn > 1)
    .map(({ point }) => point);
}
