import { Arms } from './arms.js';
import { SMOOTH_TURN } from './chain.js';
import { isLine, norm, radians } from './cubic.js';
import { GENTLE_TURN, type Joints, LONG_SIDE, MOST_SAMPLE_BULGE } from './joints.js';
import { flatten, type Trace } from './polyline.js';

export const SMOOTH = 0;
/** Too tight to tell from a corner at this tolerance: a fit may turn sharply near it. */
export const BEND = 1;
/** A slight kink that was drawn: a fit may keep it, exactly in place, or smooth it. */
export const KINK = 2;
export const CORNER = 3;

/** Arms in tolerances. A corner turns alike over all three, a curve in proportion, and jitter only close up. */
const NEAR_ARM = 1.5;
const MIDDLE_ARM = 4;
const FAR_ARM = 8;

/** Curves need only be this flat, in tolerances, to measure directions on. */
const ROUGH_FLATNESS = 0.1;

/** Over the middle arms, jitter and pixel stairs alone turn by nearly this much. */
const JITTER_TURN = radians(32);

/** Amid jitter, only a turn this large is surely a corner. */
export const NOISY_CORNER_TURN = radians(70);

/** The middle turn as a share of the far turn: 1 at a corner, and 1/2 on a circle. */
const CORNER_FOCUS = 0.85;
const BEND_FOCUS = 0.62;

/** A gentler turn than this can be rounded within the tolerance. */
const BEND_TURN = radians(45);

/** A smooth joint that turns this much over the near arms has a radius of about one tolerance. */
const TIGHT_TURN = radians(70);

/** Past this, the path has turned back on itself. */
const REVERSAL = radians(110);

/** In a fast stroke, a turn under this is part of a curve if the joints beside it turn a fair share as much. */
const FAST_CURVE_TURN = radians(80);
const FAST_CURVE_SHARE = 0.4;

/** Of candidates closer than this many tolerances, only the sharpest counts. */
const CORNER_SPACING = 2;

/** A joint is clean when those beside it turn by less than this share of its own turn. */
const CLEAN_SHARE = 0.2;

interface Candidate {
  joint: number;
  readonly kind: number;
  readonly score: number;
}

class CornerFinder {
  private readonly trace: Trace;
  private readonly near: Arms;
  private readonly middle: Arms;
  private readonly far: Arms;

  constructor(
    private readonly joints: Joints,
    private readonly tolerance: number,
    private readonly cornerTurn: number,
  ) {
    this.trace = flatten(joints.segments, joints.closed, ROUGH_FLATNESS * tolerance);
    this.near = new Arms(this.trace, NEAR_ARM * tolerance);
    this.middle = new Arms(this.trace, MIDDLE_ARM * tolerance);
    this.far = new Arms(this.trace, FAR_ARM * tolerance);
  }

  before(j: number): number {
    return j > 0 ? j - 1 : this.joints.segments.length - 1;
  }

  /** A joint between long sides shows what it is by its own turn. */
  betweenLongSides(j: number): number {
    const { turns, chords, freehand, allLines } = this.joints;
    const turn = Math.abs(turns[j]);
    if (!(freehand && allLines)) {
      return turn >= this.cornerTurn ? CORNER : turn > SMOOTH_TURN && turn < GENTLE_TURN ? KINK : SMOOTH;
    }
    if (turn < this.cornerTurn) return SMOOTH;
    if (turn >= FAST_CURVE_TURN || this.standsAlone(j)) return CORNER;
    const bulge = (Math.min(chords[j - 1], chords[j]) * turn) / 8;
    return bulge > MOST_SAMPLE_BULGE * this.tolerance ? KINK : SMOOTH;
  }

  /** The joints on either side turn far less: the path came straight and leaves straight. */
  private standsAlone(j: number): boolean {
    const { turns } = this.joints;
    return (
      Math.max(Math.abs(turns[this.before(j)]), Math.abs(turns[j + 1])) <= CLEAN_SHARE * Math.abs(turns[j])
    );
  }

  /** One of several turns the same way, which is how samples lie round a curve. */
  private isOnCurve(j: number): boolean {
    const { turns, sampled, allLines } = this.joints;
    const turn = Math.abs(turns[j]);
    const along = Math.sign(turns[j]) * (turns[this.before(j)] + turns[j + 1]);
    return sampled && allLines && turn < FAST_CURVE_TURN && along >= FAST_CURVE_SHARE * turn;
  }

  /** Any other joint is judged by how the path turns around it. Joints must come in rising order. */
  inContext(j: number): Candidate | undefined {
    const { turns, segments, chords } = this.joints;
    const { near, middle, far } = this;
    const exact = Math.abs(turns[j]);
    const drawn = !isLine(segments[j]) || !isLine(segments[this.before(j)]);
    const kinked = drawn && exact > SMOOTH_TURN && exact < GENTLE_TURN;
    const slight = kinked && Math.min(chords[j], chords[this.before(j)]) >= MIDDLE_ARM * this.tolerance;
    const point = this.trace.anchors[j];
    middle.moveTo(point);
    const turn = middle.turn();
    if (turn < Math.min(JITTER_TURN, 0.8 * this.cornerTurn) && exact < REVERSAL) {
      return slight ? { joint: j, kind: KINK, score: exact } : undefined;
    }
    near.moveTo(point);
    // So close to an open end, a turn is the pen landing or lifting.
    if (near.shorterArm() < 0.9 * NEAR_ARM * this.tolerance && !this.joints.closed) return undefined;
    const nearTurn = near.turn();
    const candidate = (kind: number): Candidate => ({ joint: j, kind, score: turn + nearTurn + exact / 2 });
    if (
      exact >= this.cornerTurn &&
      (drawn || this.isClean(j)) &&
      turn >= Math.min(exact, Math.PI / 2) * 0.6
    ) {
      if (drawn || middle.shorterArm() >= 0.9 * MIDDLE_ARM * this.tolerance) return candidate(CORNER);
    }
    if (drawn && exact < GENTLE_TURN && nearTurn < TIGHT_TURN) return slight ? candidate(KINK) : undefined;
    if (Math.max(turn, nearTurn) < this.cornerTurn) return undefined;
    far.moveTo(point);
    const farTurn = far.turn();
    const sure = Math.min(turn, nearTurn, farTurn) >= Math.max(NOISY_CORNER_TURN, this.cornerTurn);
    if (sure && turn >= CORNER_FOCUS * farTurn && nearTurn >= CORNER_FOCUS * turn) {
      return this.atTip(candidate(CORNER), turn);
    }
    const focused = turn >= Math.max(BEND_TURN, BEND_FOCUS * farTurn) && nearTurn >= BEND_FOCUS * turn;
    const tight = focused && (nearTurn >= FAST_CURVE_TURN || !this.isOnCurve(j));
    return tight || nearTurn >= REVERSAL ? this.atTip(candidate(BEND), turn) : undefined;
  }

  /** No joint within the middle arms turns nearly as much: there is no jitter here to blame. */
  private isClean(j: number): boolean {
    const limit = CLEAN_SHARE * Math.abs(this.joints.turns[j]);
    if (!this.joints.allLines || (this.joints.freehand && !this.standsAlone(j))) return false;
    for (let i = this.middle.behind + 1; i < this.middle.ahead; i++) {
      if (i !== j && Math.abs(this.joints.turns[this.middle.wrap(i)]) > limit) return false;
    }
    return true;
  }

  /** All joints near the tip of a hairpin turn fully, so the one that reaches farthest is taken. */
  private atTip(candidate: Candidate, turn: number): Candidate {
    if (turn < REVERSAL) return candidate;
    const { x, y, segments, closed } = this.joints;
    const { inX, inY, outX, outY } = this.middle;
    const origin = candidate.joint;
    const reach = (j: number): number =>
      (x[j] - x[origin]) * (inX - outX) + (y[j] - y[origin]) * (inY - outY);
    for (const side of [-1, 1]) {
      for (let j = origin + side; j >= (closed ? 0 : 1) && j < segments.length; j += side) {
        if (norm(x[j] - x[origin], y[j] - y[origin]) >= MIDDLE_ARM * this.tolerance) break;
        if (reach(j) > reach(candidate.joint)) candidate.joint = j;
      }
    }
    return candidate;
  }
}

/**
 * Sorts each joint of a chain into SMOOTH, BEND, KINK or CORNER. A corner turns by `cornerTurn` radians or more,
 * at one place: jitter and pixel stairs turn only close up, and a tight curve keeps turning.
 */
export function findCorners(joints: Joints, tolerance: number, cornerTurn: number): Uint8Array {
  const { segments, closed, chords, x, y } = joints;
  const kinds = new Uint8Array(segments.length);
  // A hair under, so that a corner of exactly that angle counts whichever way it rounds.
  const finder = new CornerFinder(joints, tolerance, cornerTurn - 1e-9);
  const chosen: Candidate[] = [];
  const crowds = (a: Candidate, b: Candidate): boolean =>
    norm(x[a.joint] - x[b.joint], y[a.joint] - y[b.joint]) < CORNER_SPACING * tolerance;
  const merge = (a: Candidate, b: Candidate): Candidate => ({
    ...(b.score > a.score ? b : a),
    kind: a.kind === CORNER || b.kind === CORNER ? CORNER : (b.score > a.score ? b : a).kind,
  });
  for (let j = closed ? 0 : 1; j < segments.length; j++) {
    if (Math.min(chords[j], chords[finder.before(j)]) >= LONG_SIDE * tolerance) {
      kinds[j] = finder.betweenLongSides(j);
      continue;
    }
    const candidate = finder.inContext(j);
    if (!candidate) continue;
    const last = chosen.length - 1;
    if (last >= 0 && crowds(chosen[last], candidate)) chosen[last] = merge(chosen[last], candidate);
    else chosen.push(candidate);
  }
  if (closed && chosen.length > 1 && crowds(chosen[0], chosen[chosen.length - 1])) {
    chosen[0] = merge(chosen[0], chosen[chosen.length - 1]);
    chosen.pop();
  }
  for (const { joint, kind } of chosen) kinds[joint] = Math.max(kinds[joint], kind);
  return kinds;
}
