import { SMOOTH_TURN, sizeOf } from '../geometry/chain.js';
import { type Cubic, isLine, norm, radians } from '../geometry/cubic.js';
import { GENTLE_TURN, type Joints, MOST_SAMPLE_BULGE } from './joints.js';
import { straightUntil } from '../geometry/straight-reach.js';

/** The segments from `from` up to, but not including, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A curve, or as many lines as lie in one. */
interface Stretch extends Span {
  readonly straight: boolean;
  readonly length: number;
}

/** Points this close to a line, in tolerances, were put on it; only rounding moved them. */
const COLLINEAR = 0.01;

/** A line of this many tolerances is an edge unless something shows it to be a sample. */
const PLAIN_EDGE = 20;

/** A shorter line is an edge from this many tolerances if it is level or upright. */
const LEVEL_EDGE = 10;

/** Or from this many, if it is this share of a drawing that has curves too. */
const SHORTEST_EDGE = 4;
const PROMINENT_SHARE = 1 / 8;

/** Lines within this ratio of each other's length come from one sampling. */
const ALIKE_RATIO = 3;

/** Pixel steps leave flat runs on a curve, of up to this many tolerances on any likely radius. */
const LONGEST_FLAT_RUN = 60;
const PIXEL_STEP = 2.5;
const STEP_TURN = radians(15);

const PLAIN_CORNER = radians(60);

/** Successive chords and turns of a flattened curve differ by less than this share of their sum. */
const EVEN_SHARE = 0.1;

/** A tick at the end of a stroke, of up to this many tolerances, is the pen landing or lifting. */
const TICK = 2;

function isStraight(c: Cubic, length: number, width: number): boolean {
  if (isLine(c)) return true;
  const ux = (c[6] - c[0]) / length;
  const uy = (c[7] - c[1]) / length;
  return [2, 4].every((i) => {
    const along = (c[i] - c[0]) * ux + (c[i + 1] - c[1]) * uy;
    const across = (c[i + 1] - c[1]) * ux - (c[i] - c[0]) * uy;
    return Math.abs(across) <= width && along >= -width && along <= length + width;
  });
}

function stretchesOf(joints: Joints, width: number): Stretch[] {
  const { segments, chords, x, y, allLines } = joints;
  const stretches: Stretch[] = [];
  let limit = allLines ? segments.length : 0;
  for (let from = 0; from < segments.length;) {
    limit = Math.max(limit, from);
    while (limit < segments.length && isStraight(segments[limit], chords[limit], width)) limit++;
    const straight = limit > from;
    const to = straight ? straightUntil(joints, from, limit, width) : from + 1;
    stretches.push({ from, to, straight, length: norm(x[to] - x[from], y[to] - y[from]) });
    from = to;
  }
  return stretches;
}

/** Judges a chain's straight stretches by what lies beside them. A side is -1 (before) or 1 (after). */
class EdgeJudge {
  readonly stretches: readonly Stretch[];
  private size = 0;

  constructor(
    private readonly joints: Joints,
    private readonly tolerance: number,
  ) {
    this.stretches = stretchesOf(joints, COLLINEAR * tolerance);
  }

  isEdge(s: number): boolean {
    const { straight, length, from, to } = this.stretches[s];
    const { tolerance } = this;
    const { segments, sampled, freehand } = this.joints;
    if (!straight || length < SHORTEST_EDGE * tolerance) return false;
    if (length < PLAIN_EDGE * tolerance && !this.standsOut(s)) return false;
    // Samples fall in line by chance, and a fast hand leaves long gaps.
    const oneLine = to - from === 1 && isLine(segments[from]);
    const doubtful = sampled && (freehand || !oneLine || length < PLAIN_EDGE * tolerance);
    const needsProof = doubtful && length < LONGEST_FLAT_RUN * tolerance;
    const meant = (side: number): boolean =>
      !this.isSample(s, side) &&
      !this.endsInStep(s, side) &&
      !this.endsInTick(s, side) &&
      (!needsProof || this.endsByDesign(s, side));
    return meant(-1) && meant(1);
  }

  private beside(s: number, offset: number): Stretch | undefined {
    const count = this.stretches.length;
    const at = this.joints.closed ? (s + offset + 2 * count) % count : s + offset;
    return at >= 0 && at < count ? this.stretches[at] : undefined;
  }

  private turnToward(stretch: Stretch, side: number): number {
    return this.joints.turns[side < 0 ? stretch.from : stretch.to];
  }

  /** A short line counts if it is level or upright, or if it was chosen among curves and is a main feature. */
  private standsOut(s: number): boolean {
    const { length, from, to } = this.stretches[s];
    const { x, y, allLines, freehand } = this.joints;
    if (freehand) return false;
    const offAxis = Math.min(Math.abs(x[to] - x[from]), Math.abs(y[to] - y[from]));
    if (offAxis <= COLLINEAR * this.tolerance && length >= LEVEL_EDGE * this.tolerance) return true;
    this.size ||= sizeOf([this.joints]);
    return !allLines && length >= PROMINENT_SHARE * this.size;
  }

  /** The stretch ends with the chain, at a plain corner, or in the even steps of a flattened curve. */
  private endsByDesign(s: number, side: number): boolean {
    const { chords, turns, closed, allLines } = this.joints;
    const count = chords.length - 1;
    const stretch = this.stretches[s];
    const joint = side < 0 ? stretch.from : stretch.to;
    const at = (offset: number): number => (joint + side * offset + count) % count;
    if (!closed && (joint + 3 * side < 0 || joint + 3 * side > count)) return joint === 0 || joint === count;
    if (Math.abs(turns[joint]) >= PLAIN_CORNER) return true;
    const [first, second] = side < 0 ? [chords[at(1)], chords[at(2)]] : [chords[at(0)], chords[at(1)]];
    const [bend, nextBend] = [turns[at(1)], turns[at(2)]];
    const even = (a: number, b: number): boolean => Math.abs(a - b) < EVEN_SHARE * Math.abs(a + b);
    return allLines && ALIKE_RATIO * first <= stretch.length && even(first, second) && even(bend, nextBend);
  }

  private isSample(s: number, side: number): boolean {
    const stretch = this.stretches[s];
    const other = this.beside(s, side);
    const turn = Math.abs(this.turnToward(stretch, side));
    if (!other?.straight || turn >= GENTLE_TURN) return false;
    const { segments, chords, allLines, sampled, freehand } = this.joints;
    if (!allLines && !(isLine(segments[stretch.from]) && isLine(segments[other.from]))) return false;
    const alike = (a: number, b: number): boolean => Math.max(a, b) < ALIKE_RATIO * Math.min(a, b);
    const [own, next] = side < 0 ? [stretch.from, other.to - 1] : [stretch.to - 1, other.from];
    const merged = stretch.to - stretch.from > 1;
    if (freehand)
      return alike(stretch.length, other.length) || (alike(chords[own], chords[next]) && turn > SMOOTH_TURN);
    if (!alike(stretch.length, other.length) || !(merged ? sampled : alike(chords[own], chords[next])))
      return false;
    return (Math.min(stretch.length, other.length) * turn) / 8 <= MOST_SAMPLE_BULGE * this.tolerance;
  }

  /** The stretch jogs by a pixel and carries on the way it was going. */
  private endsInStep(s: number, side: number): boolean {
    const stretch = this.stretches[s];
    const step = this.beside(s, side);
    if (!this.joints.allLines || !step || stretch.length > LONGEST_FLAT_RUN * this.tolerance) return false;
    const into = this.turnToward(stretch, side);
    const outOf = this.turnToward(step, side);
    const short = step.length <= PIXEL_STEP * this.tolerance;
    return short && Math.abs(into) >= STEP_TURN && Math.abs(into + outOf) < Math.abs(into) / 2;
  }

  private endsInTick(s: number, side: number): boolean {
    const { closed, allLines, chords, segments } = this.joints;
    if (closed || !allLines) return false;
    let tick = 0;
    const { from, to } = this.stretches[s];
    for (let j = side < 0 ? from - 1 : to; j >= 0 && j < segments.length; j += side) {
      tick += chords[j];
      if (tick > TICK * this.tolerance) return false;
    }
    return tick > 0;
  }
}

/**
 * The straight edges that someone meant, in order, as opposed to the long gaps of a fast stroke, the chords of a
 * flattened curve and the flat runs of pixel stairs. A closed chain must not start inside an edge.
 */
export function findEdges(joints: Joints, tolerance: number): Span[] {
  const judge = new EdgeJudge(joints, tolerance);
  return judge.stretches.filter((_, s) => judge.isEdge(s));
}
