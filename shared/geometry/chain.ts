import { type Cubic, endDirection, norm, type Point, radians, startDirection, turnBetween } from './cubic.js';

/** Segments joined end to start. A closed chain's last segment ends where its first begins. */
export interface Chain {
  readonly segments: readonly Cubic[];
  readonly closed: boolean;
  /** Unit direction to keep at the start of an open chain that continues another smoothly. */
  readonly startTangent?: Point;
  /** Unit direction to keep at its end. */
  readonly endTangent?: Point;
}

/** A joint that turns by less than this, in radians, looks smooth. */
export const SMOOTH_TURN = radians(3);

/** Samples of a curve turn by less than this. */
export const SAMPLE_TURN = radians(29.9);

export function segmentCount(chains: readonly Chain[]): number {
  return chains.reduce((sum, chain) => sum + chain.segments.length, 0);
}

/** Whether a chain of one segment or more ends where it starts, closed or not. */
export function isRing({ segments }: Chain): boolean {
  const last = segments[segments.length - 1];
  return last[6] === segments[0][0] && last[7] === segments[0][1];
}

/** Whether cubics in the chain's place leave and arrive in the directions that it must keep. */
export function followsTangents({ startTangent, endTangent }: Chain, cubics: readonly Cubic[]): boolean {
  const follows = (direction: Point, wanted?: Point): boolean =>
    !wanted || Math.abs(turnBetween(direction, wanted)) <= SMOOTH_TURN;
  return (
    follows(startDirection(cubics[0]), startTangent) &&
    follows(endDirection(cubics[cubics.length - 1]), endTangent)
  );
}

/** Diagonal of the box round the chains' anchors and handles; 0 for no segments. */
export function sizeOf(chains: readonly Chain[]): number {
  let left = Infinity;
  let right = -Infinity;
  let top = Infinity;
  let bottom = -Infinity;
  for (const { segments } of chains) {
    for (const c of segments) {
      for (let i = 0; i < 8; i += 2) {
        if (c[i] < left) left = c[i];
        if (c[i] > right) right = c[i];
        if (c[i + 1] < top) top = c[i + 1];
        if (c[i + 1] > bottom) bottom = c[i + 1];
      }
    }
  }
  return right >= left ? norm(right - left, bottom - top) : 0;
}

/** Exact area inside a closed run of segments; its sign gives the winding. */
export function signedArea(segments: readonly Cubic[]): number {
  const [originX, originY] = segments[0];
  let sum = 0;
  for (const c of segments) {
    const cross = (i: number, j: number): number =>
      (c[i] - originX) * (c[j + 1] - originY) - (c[i + 1] - originY) * (c[j] - originX);
    sum += 6 * (cross(0, 2) + cross(4, 6)) + 3 * (cross(0, 4) + cross(2, 4) + cross(2, 6)) + cross(0, 6);
  }
  return sum / 20;
}
