import { Arms } from '../geometry/arms.js';
import { SMOOTH_TURN } from '../geometry/chain.js';
import { isLine, norm, radians } from '../geometry/cubic.js';
import { GENTLE_TURN, type Joints, LONG_SIDE, MOST_SAMPLE_BULGE } from './joints.js';
import { flatten, type Trace } from '../geometry/polyline.js';
import { veeAt } from './corner-sides.js';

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

/** An arm shorter than this share of its reach has met the end of the path. */
const FULL_ARM = 0.9;

/** Curves need only be this flat, in tolerances, to measure directions on. */
const ROUGH_FLATNESS = 0.1;

/** Over the middle arms, jitter and pixel stairs alone turn by nearly this much. */
const JITTER_TURN = radians(32);

/** Amid jitter, a gentler turn than this can be rounded within the tolerance, and is never made a corner. */
const BEND_TURN = radians(45);

/** Amid jitter, arms alone prove a corner only from this turn. */
export const NOISY_CORNER_TURN = radians(70);

/** The turn over shorter arms as a share of that over longer ones: 1 at a corner, and 1/2 or less on a circle. */
const CORNER_FOCUS = 0.85;
const BEND_FOCUS = 0.62;

/** Close up, a corner between fitted sides shows this share of its turn, less these radians per tolerance of jitter. */
const VEE_FOCUS = 0.75;
const JITTER_PLAY = 6;

/** A smooth joint that turns this much over the near arms has a radius of about one tolerance. */
const TIGHT_TURN = radians(70);

/** Past this, the path has turned back on itself. */
const REVERSAL = radians(110);

/** Past this, the two sides are too close together to tell apart by fitting lines to them. */
const HAIRPIN = radians(140);

/** Between samples, a turn under this is part of a curve if the joints beside it add this share the same way. */
const FAST_CURVE_TURN = radians(80);
const FAST_CURVE_SHARE = 0.4;

/** A joint is clean when those beside it turn by less than this share of its own turn. */
const CLEAN_SHARE = 0.2;

/** In a freehand stroke it takes this many quiet joints a side, as jitter leaves one or two quiet by chance. */
const CLEAN_JOINTS = 3;

/** Of candidates closer than this many tolerances, only the best counts; amid jitter, they spread wider. */
const SPACING = 2;
const VEE_SPACING = 5;

const JOINTS_PER_STEP = 2048;

interface Candidate {
  readonly joint: number;
  readonly kind: number;
  readonly score: number;
  readonly spacing: number;
}

class CornerFinder {
  private readonly trace: Trace;
  private readonly near: Arms;
  private readonly middle: Arms;
  private readonly far: Arms;
  private tip = 0;
  private tipSearchedTo = 0;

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

  /** The shorter of the two segments at a joint, in tolerances. */
  shorterSide(j: number): number {
    return Math.min(this.joints.chords[j], this.joints.chords[this.before(j)]) / this.tolerance;
  }

  /** A joint between long sides shows what it is by its own turn. */
  betweenLongSides(j: number): number {
    const { turns, freehand, allLines } = this.joints;
    const turn = Math.abs(turns[j]);
    if (!(freehand && allLines)) {
      return turn >= this.cornerTurn ? CORNER : turn > SMOOTH_TURN && turn < GENTLE_TURN ? KINK : SMOOTH;
    }
    if (turn < this.cornerTurn) return SMOOTH;
    if (turn >= FAST_CURVE_TURN || this.standsAlone(j, 1)) return CORNER;
    return (this.shorterSide(j) * turn) / 8 > MOST_SAMPLE_BULGE ? KINK : SMOOTH;
  }

  /** Any other joint is judged by how the path turns around it. Joints must come in rising order. */
  inContext(j: number): Candidate | undefined {
    const { turns, segments, sampled, closed } = this.joints;
    const { near, middle, far, cornerTurn } = this;
    const exact = Math.abs(turns[j]);
    const curved = !isLine(segments[j]) || !isLine(segments[this.before(j)]);
    const slight = curved && exact > SMOOTH_TURN && exact < GENTLE_TURN && this.shorterSide(j) >= MIDDLE_ARM;
    const kink = slight ? { joint: j, kind: KINK, score: exact, spacing: SPACING } : undefined;
    const point = this.trace.anchors[j];
    middle.moveTo(point);
    const turn = middle.turn();
    if (turn < Math.min(JITTER_TURN, CORNER_FOCUS * cornerTurn) && exact < REVERSAL) return kink;
    near.moveTo(point);
    // So close to an open end, a turn is the pen landing or lifting.
    if (!closed && near.shorterArm() < FULL_ARM * NEAR_ARM * this.tolerance) return undefined;
    const nearTurn = near.turn();
    const found = (kind: number): Candidate => {
      return { joint: this.tipNear(j, turn), kind, score: turn + nearTurn + exact / 2, spacing: SPACING };
    };
    const shows = turn >= BEND_FOCUS * Math.min(exact, Math.PI / 2);
    if (exact >= cornerTurn && shows && (curved || this.isClean(j))) return { ...found(CORNER), joint: j };

    far.moveTo(point);
    const farTurn = far.turn();
    const least = Math.max(BEND_TURN, cornerTurn);
    const vee =
      sampled &&
      farTurn >= CORNER_FOCUS * least &&
      farTurn < HAIRPIN &&
      veeAt(this.trace, point, this.tolerance, far.stretch());
    if (vee && vee.turn >= least && nearTurn + JITTER_PLAY * vee.roughness >= VEE_FOCUS * vee.turn)
      return { ...found(CORNER), score: 2 * Math.PI + turn - vee.gap, spacing: VEE_SPACING };
    if (curved && exact < GENTLE_TURN && nearTurn < TIGHT_TURN) return kink;
    if (Math.max(turn, nearTurn) < cornerTurn) return undefined;

    const sure = Math.min(turn, nearTurn, farTurn) >= Math.max(NOISY_CORNER_TURN, cornerTurn);
    if (sure && turn >= CORNER_FOCUS * farTurn && nearTurn >= CORNER_FOCUS * turn) return found(CORNER);
    const focused = turn >= Math.max(BEND_TURN, BEND_FOCUS * farTurn) && nearTurn >= BEND_FOCUS * turn;
    const tight = focused && farTurn >= JITTER_TURN && (nearTurn >= FAST_CURVE_TURN || !this.isOnCurve(j));
    return tight || nearTurn >= REVERSAL ? found(BEND) : undefined;
  }

  private before(j: number): number {
    return j > 0 ? j - 1 : this.joints.segments.length - 1;
  }

  /** The joints up to `reach` either side turn far less: the path came straight and leaves straight. */
  private standsAlone(j: number, reach: number): boolean {
    const { turns, closed, segments } = this.joints;
    const limit = CLEAN_SHARE * Math.abs(turns[j]);
    for (let i = j - reach; i <= j + reach; i++) {
      const other = closed ? (i + reach * segments.length) % segments.length : i;
      if (other !== j && other >= 0 && other < segments.length && Math.abs(turns[other]) > limit)
        return false;
    }
    return true;
  }

  /** One of several turns the same way, which is how samples lie round a curve. */
  private isOnCurve(j: number): boolean {
    const { turns, sampled, allLines } = this.joints;
    const turn = Math.abs(turns[j]);
    const along = Math.sign(turns[j]) * (turns[this.before(j)] + turns[j + 1]);
    return sampled && allLines && turn < FAST_CURVE_TURN && along >= FAST_CURVE_SHARE * turn;
  }

  /** No joint within the middle arms turns nearly as much: there is no jitter here to blame. */
  private isClean(j: number): boolean {
    const { middle, joints } = this;
    if (middle.shorterArm() < FULL_ARM * MIDDLE_ARM * this.tolerance) return false;
    // Only in a polyline are the trace's points the joints.
    if (!joints.allLines) return this.shorterSide(j) >= MIDDLE_ARM || this.standsAlone(j, 1);
    if (joints.freehand && !this.standsAlone(j, CLEAN_JOINTS)) return false;
    const limit = CLEAN_SHARE * Math.abs(joints.turns[j]);
    for (let i = middle.behind + 1; i < middle.ahead; i++) {
      if (i !== j && Math.abs(joints.turns[middle.wrap(i)]) > limit) return false;
    }
    return true;
  }

  /** All joints near the tip of a hairpin turn fully, so the one that reaches farthest is taken. */
  private tipNear(origin: number, turn: number): number {
    if (turn < REVERSAL) return origin;
    const { x, y, segments, closed } = this.joints;
    const { inX, inY, outX, outY } = this.middle;
    const reach = (j: number): number =>
      (x[j] - x[origin]) * (inX - outX) + (y[j] - y[origin]) * (inY - outY);
    const isNear = (j: number): boolean =>
      norm(x[j] - x[origin], y[j] - y[origin]) < MIDDLE_ARM * this.tolerance;
    // Searching again from every point of a dense tip would take their number squared.
    if (origin < this.tipSearchedTo && isNear(this.tip) && reach(this.tip) >= 0) return this.tip;
    let tip = origin;
    for (const side of [-1, 1]) {
      let j = origin + side;
      for (; j >= (closed ? 0 : 1) && j < segments.length && isNear(j); j += side)
        if (reach(j) > reach(tip)) tip = j;
      this.tipSearchedTo = j;
    }
    return (this.tip = tip);
  }
}

/**
 * Sorts each joint of a chain into SMOOTH, BEND, KINK or CORNER. A corner turns by `cornerTurn` radians or more,
 * at one place: jitter and pixel stairs turn only close up, and a tight curve keeps turning. It yields the share done.
 */
export function* findCorners(
  joints: Joints,
  tolerance: number,
  cornerTurn: number,
): Generator<number, Uint8Array, void> {
  const { segments, closed, x, y } = joints;
  const kinds = new Uint8Array(segments.length);
  // A hair under, so that a corner of exactly that angle counts whichever way it rounds.
  const finder = new CornerFinder(joints, tolerance, cornerTurn - 1e-9);
  const chosen: Candidate[] = [];
  const crowds = (a: Candidate, b: Candidate): boolean =>
    norm(x[a.joint] - x[b.joint], y[a.joint] - y[b.joint]) < Math.max(a.spacing, b.spacing) * tolerance;
  const better = (a: Candidate, b: Candidate): Candidate => {
    const best = b.score > a.score ? b : a;
    return a.kind === CORNER || b.kind === CORNER ? { ...best, kind: CORNER } : best;
  };
  for (let j = closed ? 0 : 1; j < segments.length; j++) {
    if (j % JOINTS_PER_STEP === 0) yield j / segments.length;
    if (finder.shorterSide(j) >= LONG_SIDE) {
      kinds[j] = finder.betweenLongSides(j);
      continue;
    }
    let candidate = finder.inContext(j);
    if (!candidate) continue;
    while (chosen.length > 0 && crowds(chosen[chosen.length - 1], candidate)) {
      candidate = better(chosen.splice(-1)[0], candidate);
    }
    chosen.push(candidate);
  }
  if (closed && chosen.length > 1 && crowds(chosen[0], chosen[chosen.length - 1])) {
    chosen[0] = better(chosen[0], chosen.splice(-1)[0]);
  }
  for (const { joint, kind } of chosen) kinds[joint] = Math.max(kinds[joint], kind);
  return kinds;
}
