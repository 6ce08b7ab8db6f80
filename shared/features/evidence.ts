// All that the finder knows of one chain before it looks for pieces.
import { clamp } from '../base/numbers.js';
import { type Chain, sizeOf } from '../geometry/chain.js';
import { type Cubic, endDirection, isLine, type Point, startDirection } from '../geometry/cubic.js';
import type { Trace } from '../geometry/polyline.js';
import { BoundsIndex } from '../geometry/bounds-index.js';
import { isSmooth } from '../verify/smoothness.js';
import type { Noise } from '../source/noise.js';
import { CORNER, type Observations, observe, type ObservingSettings, startAt } from './observations.js';

/** What the data show is decided by their noise, but only between these shares of the tolerance. */
const LEAST_SIGMA = 1 / 20; // Trial: less gives +1 segment; more gives -6 segments.
const MOST_SIGMA = 1 / 3; // Trial: less gives -1 segment, +30 features; more gives +1 segment.

/** A corner placed within the tolerance keeps this share of it clear, for the fits on its two sides. */
const TIP_MARGIN = 0.1; // The trial does not depend on it.

/** A corner of the input's own is still in place within this share of the tolerance. */
const CORNER_PLAY = 0.08; // The trial does not depend on it.

export interface FinderSettings extends Pick<ObservingSettings, 'tolerance' | 'cornerAngle'> {
  readonly keepStraight: boolean;
  readonly keepArcs: boolean;
  /** How far beyond the tolerance the tip of a trace's corner may be put back. */
  readonly tipAllowance?: number;
  /** A trace's own corners and straight sides are not taken on trust. */
  readonly retraces?: boolean;
}

/** A stroke is read at this many sigmas, but between these shares of its size, unless its samples are closer. */
// Trial: less gives +8 segments; more gives -2 segments.
const STROKE_SCALE = { sigmas: 3, least: 1 / 300, most: 1 / 50 };

function strokeScale(chain: Chain, { sigma, spacing }: Noise): number {
  const size = sizeOf([chain]);
  const least = Math.min(STROKE_SCALE.least * size, spacing / 2);
  return clamp(STROKE_SCALE.sigmas * sigma, least, STROKE_SCALE.most * size);
}

export class Evidence {
  points: Observations;
  /**
   * The scale at which features are seen. It is the tolerance, except in a hand's stroke: that is read at a scale of
   * its own, so that its corners do not come and go as the tolerance changes.
   */
  readonly tolerance: number;
  readonly cornerAngle: number;
  /** The noise by which descriptions are priced. */
  readonly sigma: number;
  /** The bound that the result must keep: the tolerance, and under 'auto' an allowance for tips. */
  readonly bound: number;
  /** How far from the input a corner may be placed. */
  readonly tipRoom: number;
  /** A tracer's own corners are as noisy as the rest, so 'auto' places them anew. */
  readonly cornersMayMove: boolean;
  /** The chain has curves and is smooth by its own tangents throughout, so it may gain no corner. */
  readonly smooth: boolean;
  readonly rough: boolean;
  /** It is a rough open polyline, as a pointer leaves it. */
  readonly isStroke: boolean;

  constructor(
    readonly chain: Chain,
    readonly trace: Trace,
    readonly noise: Noise,
    readonly settings: FinderSettings,
  ) {
    const { tipAllowance = 0, retraces = false } = settings;
    this.isStroke = noise.rough && !chain.closed && chain.segments.every(isLine);
    const tolerance = this.isStroke ? strokeScale(chain, noise) : settings.tolerance;
    this.tolerance = tolerance;
    // A hair under, so that a corner of exactly that angle counts whichever way it rounds.
    this.cornerAngle = settings.cornerAngle - 1e-9;
    this.sigma = clamp(noise.sigma, LEAST_SIGMA * tolerance, MOST_SIGMA * tolerance);
    this.rough = noise.rough;
    this.cornersMayMove = retraces && noise.pixel > 0;
    this.points = observe(chain, trace, {
      noise,
      tolerance,
      cornerAngle: this.cornerAngle,
      trustsLines: !this.cornersMayMove && (chain.closed || !this.rough),
    });
    this.bound = settings.tolerance + tipAllowance;
    this.tipRoom = (1 - TIP_MARGIN) * (tolerance + tipAllowance);
    this.smooth = !this.cornersMayMove && isSmooth(chain);
  }

  /** Begins a closed chain's observations at another of them. */
  startAt(start: number): void {
    this.points = startAt(this.points, start);
  }

  /** Whether cubics are worth more than the chain: they are fewer, or as many and the true lines and arcs of a trace. */
  gainsBy(cubics: readonly Cubic[]): boolean {
    return cubics.length < this.chain.segments.length + Number(this.cornersMayMove);
  }

  /** Whether cubics have an anchor on each of the input's own corners, where those may not move. */
  keepsCorners(cubics: readonly Cubic[]): boolean {
    const { x, y, mark } = this.points;
    if (this.cornersMayMove || !mark.includes(CORNER)) return true;
    const anchors = new BoundsIndex(cubics.map((c) => [c[0], c[1], c[0], c[1]]));
    const reach = CORNER_PLAY * this.tolerance;
    return mark.every((kind, i) => kind !== CORNER || anchors.neighbors(x[i], y[i], 1, reach).length > 0);
  }

  /** The input segment that an observation starts or lies inside. */
  segmentAt(i: number): Cubic {
    return this.segmentsAt(i)[1];
  }

  /** The input segments that end and start at the anchor that an observation is. */
  segmentsAt(i: number): [Cubic, Cubic] {
    const { segments } = this.chain;
    const j = this.points.segment[i];
    return [segments[(j + segments.length - 1) % segments.length], segments[j % segments.length]];
  }

  /** Whether a curve begins or ends at the anchor that an observation is. */
  isBesideCurve(i: number): boolean {
    return !this.segmentsAt(i).every(isLine);
  }

  /** The input's own directions into and out of the anchor that an observation is. */
  directionsAt(i: number): [Point, Point] {
    const [before, after] = this.segmentsAt(i);
    return [endDirection(before), startDirection(after)];
  }
}
