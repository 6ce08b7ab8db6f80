// An arrowhead or a flat cap turns with the end that bears it, so the direction there is held closely enough that
// what is drawn moves by no more than the tolerance. An end that the free fit leaves within that costs nothing.
import {
  type Cubic,
  hullLength,
  type Point,
  reverse,
  rotate,
  startDirection,
  turnBetween,
} from '../../geometry/cubic.js';
import type { Flaw } from '../../verify/crossings.js';
import type { SectionFit } from './section-fit.js';

export interface HeldEnd {
  /** The index of the section. */
  readonly path: number;
  /** 0 for its start, 1 for its end. */
  readonly side: number;
  /** How far the direction may turn, in radians. */
  readonly give: number;
}

/** An end that has turned too far is brought back to this share of its give, which leaves room for rounding. */
const GIVE_TAKEN = 0.7; // Not tuned.

/** The direction in which segments lead away from one of their ends, as a renderer finds it. */
function directionFrom(segments: readonly Cubic[], side: number): Point {
  for (let n = 0; n < segments.length; n++) {
    const c = side ? reverse(segments[segments.length - 1 - n]) : segments[n];
    if (hullLength(c) > 0) return startDirection(c);
  }
  return [0, 0];
}

/** The ends that have turned too far. Each is given a tangent for its refit to follow. */
export function holdEnds(fits: readonly SectionFit[], ends: readonly HeldEnd[]): Flaw[] {
  const flaws: Flaw[] = [];
  for (const { path, side, give } of ends) {
    const fit = fits[path];
    const drawn = directionFrom(fit.chain.segments, side);
    const turn = turnBetween(drawn, directionFrom(fit.cubics, side));
    if (Math.abs(turn) <= give) continue;
    const end = fit.segments[side ? fit.segments.length - 1 : 0];
    // Only a repeated point was dropped there, and that is what set the direction.
    if (!end.changed) fit.keepAsDrawn();
    if (fit.asDrawn) continue;
    const [x, y] = rotate(drawn, end.refits > 0 ? 0 : Math.sign(turn) * GIVE_TAKEN * give);
    fit.chain = side ? { ...fit.chain, endTangent: [-x, -y] } : { ...fit.chain, startTangent: [x, y] };
    // The first refit takes in the whole end segment and the next, so that their anchor can move.
    const [tip, redirected] = [side * fit.segments.length, end.refits === 0];
    const inward = redirected ? tip + 1 - 2 * side : tip;
    flaws.push({ path, range: [Math.min(tip, inward), Math.max(tip, inward)], redirected });
  }
  return flaws;
}
