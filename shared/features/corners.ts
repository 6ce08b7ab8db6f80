// Which sharp joints must stay at a given tolerance, and where else a fit may turn sharply if that saves a segment.
import { radians } from '../geometry/cubic.js';
import { turnOver } from '../geometry/polyline.js';
import type { Evidence } from './evidence.js';
import { CORNER, SHARP } from './observations.js';
import { type Joint, lengthOfPiece, type Piece } from './piece.js';

/** Turns are seen over chords of these many tolerances. A corner turns alike over both, and jitter only close up. */
const NEAR_ARM = 1.5; // Trial: less gives +3 segments.
const FAR_ARM = 4; // Trial: less gives +30 segments; more gives -1 feature.

/** The turn over the shorter chords as a share of that over the longer: 1 at a corner, and less on any curve. */
const FOCUS = 0.62; // Trial: less gives +36 segments, +1 feature; more gives +9 segments, +5 features.

/** A bend is only offered to the fit, so it needs less. */
const BEND_FOCUS = 0.5; // Trial: more gives +9 segments.

/** A corner stays if the path runs on from it for this many tolerances each way before it turns sharply again. */
const SHORTEST_SIDE = 5; // The trial does not depend on it.

/** With no noise to blame, it stays until the tolerance could flatten its sides. */
const SHORTEST_EXACT_SIDE = 2; // Trial: less gives +2 segments; more gives -3 segments.

/** Where noise makes corners by chance, one needs sides this long, and must turn this far. */
const SHORTEST_ROUGH_SIDE = 10; // Trial: less gives +16 segments; more gives -10 segments.
const ROUGH_CORNER_TURN = radians(55); // Trial: less gives +6 segments; more gives -7 segments.

/** A fit may turn sharply where the path turns this far over the longer chords, or doubles back over the shorter. */
const BEND_TURN = radians(40); // Trial: less gives -8 segments; more gives +9 segments.
const REVERSAL = radians(110); // The trial does not depend on it.

/** A short or tight piece is searched for a bend at this many places. */
const PLACES_PER_TIGHT_PIECE = 4; // The trial does not depend on it.

/** Makes plain sharp joints of the corners that are too small to see at the tolerance. */
export function dropUnseenCorners(
  evidence: Evidence,
  pieces: readonly Piece[],
  joints: readonly Joint[],
): void {
  const { points, tolerance, noise, rough } = evidence;
  const { arc, closed, mark } = points;
  const count = pieces.length;
  const turning = joints.map(({ corner }) => corner);
  const runsOn = (joint: number, side: number, shortest: number): boolean => {
    let length = 0;
    for (
      let n = 0, i = side < 0 ? joint - 1 : joint;
      n < count && (closed || (i >= 0 && i < count));
      n++, i += side
    ) {
      const at = (i + count) % count;
      length += Math.min(
        arc[pieces[at].last] - arc[pieces[at].first],
        rough ? lengthOfPiece(pieces[at], points) : Infinity,
      );
      if (length >= shortest || turning[side < 0 ? at : at + 1]) break;
    }
    return length >= shortest;
  };
  for (let i = closed ? 0 : 1; i < count; i++) {
    const joint = joints[i];
    const { first } = pieces[i];
    const runsFor = (length: number): boolean => runsOn(i, -1, length) && runsOn(i, 1, length);
    if (!joint.corner || mark[first] === CORNER) continue;
    const turn = Math.abs(joint.turn);
    const shows = (): boolean =>
      turnOver(
        evidence.trace,
        (arc[first] + arc[i > 0 ? pieces[i - 1].last : first]) / 2,
        Math.max(FAR_ARM * tolerance, noise.pixel > 0 ? 3 * noise.blur : 0),
      ) >=
      FOCUS * Math.min(turn, Math.PI / 2);
    const long = runsFor(
      tolerance * (rough ? SHORTEST_ROUGH_SIDE : noise.sigma > 0 ? SHORTEST_SIDE : SHORTEST_EXACT_SIDE),
    );
    if (rough) joint.corner = long && turn >= ROUGH_CORNER_TURN && shows();
    else
      joint.corner =
        (long && (noise.sigma === 0 || shows())) ||
        (noise.sigma === 0 && mark[first] === SHARP && evidence.isBesideCurve(first) && shows());
  }
}

/** Whether the path plainly turns at an observation, seen at the tolerance. */
export function turnsPlainly(evidence: Evidence, i: number): boolean {
  return turnOver(evidence.trace, evidence.points.arc[i], FAR_ARM * evidence.tolerance) >= BEND_TURN;
}

/** A place on the trace at which a fit may turn sharply. If it is `pinned`, then only exactly there. */
export interface BendPlace {
  readonly along: number;
  readonly pinned: boolean;
}

/** The bends inside a run of free pieces, in order. `joints` are those between them. */
export function bendsAmong(
  evidence: Evidence,
  pieces: readonly Piece[],
  joints: readonly Joint[],
): BendPlace[] {
  const { points, tolerance, cornerAngle, smooth } = evidence;
  const bends: (BendPlace & { sharpness: number })[] = [];
  const consider = (i: number, pinned: boolean): void => {
    const along = points.arc[i];
    const near = pinned ? Infinity : turnOver(evidence.trace, along, NEAR_ARM * tolerance);
    if (near < FOCUS * BEND_TURN) return;
    const far = pinned ? 0 : turnOver(evidence.trace, along, FAR_ARM * tolerance);
    if (!(near >= REVERSAL || (far >= Math.max(BEND_TURN, cornerAngle) && near >= BEND_FOCUS * far))) return;
    const previous = bends[bends.length - 1];
    if (previous && Math.abs(along - previous.along) < 2 * tolerance) {
      if (previous.sharpness >= near + far) return;
      bends.pop();
    }
    bends.push({ along, pinned, sharpness: near + far });
  };
  pieces.forEach(({ first, last, primitive }, k) => {
    if (smooth) return;
    const long = (piece: Piece): boolean =>
      points.arc[piece.last] - points.arc[piece.first] >= FAR_ARM * tolerance;
    const joint = joints[k - 1];
    if (joint)
      consider(
        first,
        points.mark[first] === SHARP &&
          Math.abs(joint.turn) < BEND_TURN &&
          long(pieces[k - 1]) &&
          long(pieces[k]),
      );
    const tight =
      Math.abs(primitive.curvature) * (evidence.rough ? FAR_ARM : NEAR_ARM) * tolerance > 1 ||
      !long(pieces[k]);
    for (let i = first + 1; tight && i < last; i += Math.ceil((last - first) / PLACES_PER_TIGHT_PIECE))
      consider(i, false);
  });
  return bends;
}

/** Noise makes a tight turn look like a chamfer: a piece under this many tolerances, between turns of less than this. */
// Trial: less gives +2 segments; more gives -10 segments, -2 features.
const CHAMFER = { length: 12, turn: radians(60) };

/** In an organic chain, makes curves again of what only look like chamfers. Joint i starts piece i. */
export function roundChamfers(
  { points, tolerance, noise }: Evidence,
  pieces: readonly Piece[],
  joints: readonly Joint[],
): void {
  pieces.forEach(({ free, first, last }, i) => {
    const ends = [joints[i], joints[i + 1]];
    const short = points.arc[last] - points.arc[first] < CHAMFER.length * tolerance;
    const blunt = ends.every(({ pinned, turn }) => !pinned && Math.abs(turn) < CHAMFER.turn);
    if (noise.sigma > 0 && free && short && blunt && ends[0].turn * ends[1].turn > 0)
      for (const end of ends) end.corner = false;
  });
}
