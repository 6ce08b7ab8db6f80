// A section and its result so far. It is fitted in the coordinates of the item that leads it, where level is level,
// unless that item is skewed; it is checked against the others in the job's space.
import type { Chain } from '../../geometry/chain.js';
import type { Cubic, Point } from '../../geometry/cubic.js';
import { withEnds } from '../../geometry/position.js';
import type { Smoothed } from '../smooth-chain.js';
import type { SmoothingPlan } from '../../smooth/plan.js';
import { align, type Alignment } from '../../verify/alignment.js';
import type { FittedPath } from '../../verify/crossings.js';
import type { Outcome } from '../outcome.js';
import type { ChainResult, ChainTask } from '../shape.js';
import { type ErrorSummary, summariseErrors } from '../tally.js';
import type { Placement } from './placement.js';

/** One segment of a result. */
export interface FittedSegment {
  readonly cubic: Cubic;
  /** What it is part of, without the measurements, which take far more memory than the result. */
  readonly outcome: Outcome;
  /** It is not a piece of the input. */
  readonly changed: boolean;
  /** What it was fitted to. */
  readonly bound: number;
  /** How many refits its place has had. */
  refits: number;
  unchecked: boolean;
}

/** Its task is in the space that it is fitted in. */
export interface SectionSetup
  extends ChainTask, Pick<FittedPath, 'outline' | 'filled' | 'shapes' | 'rounding'> {
  /** The part of its bound that clears noise, in the job's pixels. */
  readonly forNoise: number;
  /** From that space to the job's. It keeps shapes. */
  readonly frame: Placement;
  readonly smoothing?: SmoothingPlan;
  /** It is not to be fitted. */
  readonly fixed: boolean;
  /** Where its ends meet those of other sections, in the job's space. */
  readonly ends?: readonly [Point, Point];
}

/** The sections of earlier jobs, by their input, for a job that is run again with a few of its items changed. */
export type FitMemory = WeakMap<readonly Cubic[], SectionFit>;

/** Parts that each hold a bound hold this many times as much together, however they are flattened. */
const WHOLE_MARGIN = 1.02; // Trial: less gives +7 segments.

export function fittedSegments(
  outcomes: readonly Outcome[],
  bound: number,
  refits: number,
  isDrawn: (c: Cubic) => boolean = () => true,
): FittedSegment[] {
  const all: FittedSegment[] = [];
  for (const { cubics, spline, fitted, fellBack, deviation } of outcomes) {
    const outcome = { cubics, spline, fitted, fellBack };
    for (const cubic of cubics) {
      const changed = deviation !== undefined || !isDrawn(cubic);
      all.push({ cubic, outcome, changed, bound, refits, unchecked: changed || refits > 0 });
    }
  }
  return all;
}

export class SectionFit implements FittedPath {
  readonly outline: boolean;
  readonly filled: boolean;
  readonly shapes: readonly number[];
  readonly rounding: number;
  /** A ring that may start anywhere. */
  readonly closed: boolean;
  /** Its tangents may be set later, to hold an end. */
  chain: Chain;
  /** The bound, or more where a method chose its own. */
  limit: number;
  /** Empty while the section is as drawn. */
  segments: readonly FittedSegment[] = [];
  /** The result; the chain's own list while it is as drawn. */
  cubics: readonly Cubic[];
  outcomes: readonly Outcome[];
  errors: ErrorSummary;
  /** It must stay as drawn, on every side. */
  kept = false;
  /** How much its first fit was smoothed. */
  smoothedBy = 0;
  private newlyKept = false;
  private aligned?: { alignment?: Alignment };
  private placed: { input?: readonly Cubic[]; output?: readonly Cubic[] } = {};

  constructor(readonly setup: SectionSetup) {
    ({ outline: this.outline, filled: this.filled, shapes: this.shapes, rounding: this.rounding } = setup);
    this.chain = setup.chain;
    this.closed = setup.chain.closed && !setup.options.keepStart;
    this.limit = setup.bound;
    this.cubics = setup.chain.segments;
    this.outcomes = [{ cubics: this.cubics }];
    this.errors = summariseErrors(this.outcomes, setup.bound);
  }

  get asDrawn(): boolean {
    return this.segments.length === 0;
  }

  get tolerance(): number {
    return this.limit * this.setup.frame.scale;
  }

  get input(): readonly Cubic[] {
    return (this.placed.input ??= this.place(this.chain.segments));
  }

  get output(): readonly Cubic[] {
    return this.asDrawn ? this.input : (this.placed.output ??= this.place(this.segments.map((s) => s.cubic)));
  }

  get alignment(): Alignment | undefined {
    return (this.aligned ??= { alignment: this.alignWith(this.segments) }).alignment;
  }

  /** Takes the first fit. */
  start({ segments, outcomes }: ChainResult): void {
    const errors = summariseErrors(outcomes, this.setup.bound);
    const fitted = fittedSegments(outcomes, this.setup.bound, 0);
    this.outcomes = Array.from(new Set(fitted.map((s) => s.outcome)));
    if (segments === this.chain.segments) return;
    this.errors = errors;
    this.limit = Math.max(this.limit, errors.ownTolerance);
    this.segments = fitted;
    this.cubics = segments;
  }

  /** Takes a smoothed first fit. A refit of it follows the section as it was drawn, within the plain bound. */
  startSmoothed({ outcomes, alignment }: Smoothed, { amount, reach }: SmoothingPlan): void {
    this.smoothedBy = amount;
    this.limit = reach;
    this.segments = fittedSegments(outcomes, Math.min(this.setup.bound, reach), 0, () => false);
    this.cubics = this.segments.map((s) => s.cubic);
    this.outcomes = outcomesOf(this.segments);
    this.errors = summariseErrors([{ cubics: this.cubics, deviation: alignment.deviation }], reach);
  }

  /** Takes the result of the same section in an earlier job, if it was fitted to the same terms there. */
  resume(earlier: SectionFit | undefined): boolean {
    const termsOf = ({ setup: { chain, bound, noise, smoothing } }: SectionFit): string =>
      JSON.stringify([bound, noise, smoothing, chain.closed, chain.startTangent, chain.endTangent]);
    if (!earlier || earlier.kept || termsOf(earlier) !== termsOf(this)) return false;
    ({ chain: this.chain, limit: this.limit, segments: this.segments, cubics: this.cubics } = earlier);
    ({
      outcomes: this.outcomes,
      errors: this.errors,
      aligned: this.aligned,
      smoothedBy: this.smoothedBy,
    } = earlier);
    return true;
  }

  /** Takes a result in which some stretches were refitted, if it holds the bound as a whole. */
  replace(segments: readonly FittedSegment[]): boolean {
    const alignment = this.alignWith(segments);
    if (!alignment || alignment.deviation.max > this.limit) return false;
    this.segments = segments;
    this.cubics = segments.map((s) => s.cubic);
    this.aligned = { alignment };
    this.placed.output = undefined;
    this.outcomes = outcomesOf(segments);
    const whole = summariseErrors([{ cubics: this.cubics, deviation: alignment.deviation }], this.limit);
    this.errors = { ...whole, ownTolerance: this.errors.ownTolerance };
    return true;
  }

  /** Gives up any fit. */
  keepAsDrawn(): void {
    this.kept = true;
    if (this.asDrawn) return;
    this.newlyKept = true;
    this.smoothedBy = 0;
    this.segments = [];
    this.cubics = this.chain.segments;
    this.outcomes = [{ cubics: this.cubics }];
    this.errors = summariseErrors(this.outcomes, this.limit);
  }

  isUnchecked(segment: number): boolean {
    return this.asDrawn ? this.newlyKept : this.segments[segment].unchecked;
  }

  get hasUnchecked(): boolean {
    return this.newlyKept || this.segments.some((s) => s.unchecked);
  }

  /** Notes that a check has been made, or with `again`, that what has changed is due for another. */
  markChecked(again = false): void {
    this.newlyKept = false;
    for (const segment of this.segments) segment.unchecked = again && segment.changed;
  }

  sourceOf(position: number): number | undefined {
    return this.asDrawn ? position : this.alignment?.sourceOf(position);
  }

  moveAlong(position: number, length: number): number {
    const alignment = this.asDrawn ? undefined : this.alignment;
    return alignment?.moveAlong(position, length / this.setup.frame.scale) ?? position;
  }

  private alignWith(segments: readonly FittedSegment[]): Alignment | undefined {
    const cubics = segments.map((s) => s.cubic);
    return align({ ...this.chain, closed: this.closed }, cubics, WHOLE_MARGIN * this.limit);
  }

  private place(cubics: readonly Cubic[]): readonly Cubic[] {
    const { frame, ends } = this.setup;
    return ends ? withEnds(frame.segments(cubics), ...ends) : frame.segments(cubics);
  }
}

/** The outcomes that the segments make up. What is left of one that was partly refitted is no longer its spline. */
function outcomesOf(segments: readonly FittedSegment[]): Outcome[] {
  const left = new Map<Outcome, Cubic[]>();
  for (const { outcome, cubic } of segments) if (!left.get(outcome)?.push(cubic)) left.set(outcome, [cubic]);
  return Array.from(left, ([outcome, cubics]) => {
    const drawn = new Set(outcome.cubics);
    const whole = cubics.length === drawn.size && cubics.every((c) => drawn.has(c));
    return whole ? outcome : { ...outcome, cubics, spline: undefined };
  });
}
