import { SMOOTH_TURN, sizeOf } from './chain.js';
import { type Cubic, isLine, norm, radians } from './cubic.js';
import { GENTLE_TURN, type Joints, LONG_SIDE } from './joints.js';
import { straightUntil } from './sleeve.js';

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

/** A shorter line is an edge if it is at least this many tolerances and stands out in its drawing. */
const SHORTEST_EDGE = 4;
const PROMINENT_SHARE = 1 / 12;

/** Lines within this ratio of each other's length come from one sampling. */
const ALIKE_RATIO = 3;

/** A curve through samples bulges from their chords; past this many tolerances they cannot be its samples. */
const MOST_SAMPLE_BULGE = 2;

/** Pixel steps leave flat runs on a curve, of up to this many tolerances on any likely radius. */
const LONGEST_FLAT_RUN = 60;
const PIXEL_STEP = 2.5;
const STEP_TURN = radians(15);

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
    if (!straight || length < SHORTEST_EDGE * this.tolerance) return false;
    const oneLine = to - from === 1 && isLine(this.joints.segments[from]);
    if (this.joints.freehand && !oneLine && length < LONGEST_FLAT_RUN * this.tolerance) return false;
    const casual = (side: number): boolean =>
      this.isSample(s, side) || this.endsInStep(s, side) || this.endsInTick(s, side);
    return (length >= PLAIN_EDGE * this.tolerance || this.standsOut(s)) && !casual(-1) && !casual(1);
  }

  private beside(s: number, offset: number): Stretch | undefined {
    const count = this.stretches.length;
    const at = this.joints.closed ? (s + offset + 2 * count) % count : s + offset;
    return at >= 0 && at < count ? this.stretches[at] : undefined;
  }

  private turnToward(stretch: Stretch, side: number): number {
    return this.joints.turns[side < 0 ? stretch.from : stretch.to];
  }

  /** Among curves, a line was chosen to be one. Among lines, it must dwarf the samples that it runs into. */
  private standsOut(s: number): boolean {
    const stretch = this.stretches[s];
    const { length, from, to } = stretch;
    const { x, y, allLines, freehand } = this.joints;
    const level =
      Math.min(Math.abs(x[to] - x[from]), Math.abs(y[to] - y[from])) <= COLLINEAR * this.tolerance;
    if (allLines) {
      const runsIntoArc = (side: number): boolean => {
        const other = this.beside(s, side);
        const turn = Math.abs(this.turnToward(stretch, side));
        return !other || turn >= GENTLE_TURN || other.length * ALIKE_RATIO <= length;
      };
      return !freehand && level && length >= LONG_SIDE * this.tolerance && runsIntoArc(-1) && runsIntoArc(1);
    }
    this.size ||= sizeOf([this.joints]);
    return length >= PROMINENT_SHARE * this.size || (level && length >= LONG_SIDE * this.tolerance);
  }

  private isSample(s: number, side: number): boolean {
    const stretch = this.stretches[s];
    const other = this.beside(s, side);
    const turn = Math.abs(this.turnToward(stretch, side));
    if (!other?.straight || turn >= GENTLE_TURN) return false;
    const { segments, chords, allLines, freehand } = this.joints;
    if (!allLines && !(isLine(segments[stretch.from]) && isLine(segments[other.from]))) return false;
    const alike = (a: number, b: number): boolean => Math.max(a, b) < ALIKE_RATIO * Math.min(a, b);
    const [own, next] = side < 0 ? [stretch.from, other.to - 1] : [stretch.to - 1, other.from];
    const merged = stretch.to - stretch.from > 1;
    if (freehand)
      return alike(stretch.length, other.length) || (alike(chords[own], chords[next]) && turn > SMOOTH_TURN);
    if (!alike(stretch.length, other.length) || (!allLines && (merged || !alike(chords[own], chords[next]))))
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
