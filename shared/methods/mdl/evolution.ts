// Section 3: the spline evolves by taking one hinge at a time, and settling as an active contour round it.
import FlatQueue from 'flatqueue';
import { lengthOf } from '../../geometry/polyline.js';
import { controlCount, spanCount, type Spline, splineAlong } from '../../spline/spline.js';
import { SplineSystem } from '../../spline/system.js';
import type { ErrorMeter } from '../common/spline-error.js';
import { pinToRun } from '../common/spline-fitting.js';
import type { Run } from '../method.js';
import { ActiveContour, SAMPLES_PER_SPAN } from './active-contour.js';
import {
  type Hinge,
  hingesOf,
  insertHinge,
  respaced,
  splineFrom,
  type Window,
  windowAround,
} from './hinges.js';
import type { Strategy } from './insertion.js';

/** Control points that may move, to each side of a new one. Its effect falls to about half with each. */
const MOVING_NEIGHBOURS = 3;

/** A window also holds the three points at each end that shape spans outside it, and so stay. */
const WINDOW_REACH = MOVING_NEIGHBOURS + 3;

/** Moves of the contour after each insertion. Hinges slide slowly, and more moves than this gain little. */
const MOVES = 8;

/** The fewest spans that make a round loop. */
const SPANS_OF_A_LOOP = 4;

/** A span whose samples are this many bounds from the data is plainly off, and is not measured point by point. */
const PLAINLY_OFF = 1.5;

export class Evolution {
  controlPoints: number;
  /** The error energy: the squared distances of all the data's points, summed. It is whole once no span is beyond the threshold. */
  energy = 0;
  /** The length of data under spans that are within the bound. */
  settled = 0;
  /** Only spans with a larger error than this take a hinge. */
  private threshold: number;
  private readonly first: Hinge;
  /** Spans by score. An entry is stale if its span has been scored again. */
  private readonly queue = new FlatQueue<Hinge>();

  constructor(
    private readonly run: Run,
    private readonly meter: ErrorMeter,
    private readonly strategy: Strategy,
  ) {
    const spans = run.closed ? SPANS_OF_A_LOOP : 1;
    const breaks = Array.from({ length: spans + 1 }, (_, i) => (lengthOf(run.trace) * i) / spans);
    const spline = splineAlong(run.trace, breaks, 3);
    this.threshold = meter.bound;
    this.controlPoints = controlCount(spline);
    this.first = hingesOf(spline);
    this.settleAround(this.first);
  }

  spline(): Spline {
    return splineFrom(this.first);
  }

  largestError(): number {
    return this.spans().reduce((largest, hinge) => Math.max(largest, hinge.error), 0);
  }

  /** From now on any span may take a hinge, within the bound or not, and each is measured point by point. */
  dropThreshold(): void {
    this.threshold = -Infinity;
    this.queue.clear();
    for (const hinge of this.spans()) this.queue.push(hinge, -hinge.score);
  }

  /** Inserts the hinge that the strategy wants most, and returns how to take it back; nothing if no span is due. */
  insert(): (() => void) | undefined {
    const span = this.nextSpan();
    if (!span) return undefined;
    const { controlPoints, energy } = this;
    const { hinges } = windowAround(span, WINDOW_REACH);
    const saved = hinges.map((hinge) => ({ ...hinge }));
    const hinge = insertHinge(span, span.share, span.cut * span.stretch);
    this.controlPoints++;
    this.settleAround(hinge);
    return () => {
      hinges.forEach((changed, i) => Object.assign(changed, saved[i]));
      [this.controlPoints, this.energy] = [controlPoints, energy];
    };
  }

  private spans(): Hinge[] {
    return windowAround(this.first, Infinity).hinges.slice(1, -2);
  }

  private nextSpan(): Hinge | undefined {
    const { queue } = this;
    while (queue.length > 0) {
      const score = -queue.peekValue()!;
      const hinge = queue.pop()!;
      if (hinge.score === score && hinge.error > this.threshold) return hinge;
    }
    return undefined;
  }

  /** The least squares system of a window's movable points, with the run's ends and end tangents kept. */
  private systemOf({ hinges, spline }: Window): SplineSystem {
    if (spline.closed) return new SplineSystem(spline);
    const [atStart, atEnd] = [!hinges[0].previous, !hinges[hinges.length - 1].next];
    const first = atStart ? 0 : 3;
    const system = new SplineSystem(spline, first, hinges.length - (atEnd ? 0 : 3) - first);
    return pinToRun(system, this.run, atStart, atEnd);
  }

  private settleAround(centre: Hinge): void {
    const window = respaced(windowAround(centre, WINDOW_REACH));
    const { hinges, spline } = window;
    const spans = hinges.slice(1, -2);
    const places = [spans[0].place];
    for (const span of spans) places.push(places[places.length - 1] + span.stretch);
    const contour = new ActiveContour(spline, places, this.run.trace, this.meter.bound);
    const system = this.systemOf(window);
    contour.search();
    for (let move = 0; move < MOVES; move++) {
      contour.move(system);
      contour.search();
    }
    hinges.forEach((hinge, i) => ([hinge.x, hinge.y] = [spline.x[i], spline.y[i]]));
    for (let span = 0; span < spanCount(spline); span++) this.assess(spans[span], spline, span, contour);
  }

  /** Notes how a span now fits, and queues it. */
  private assess(hinge: Hinge, spline: Spline, span: number, contour: ActiveContour): void {
    const { meter } = this;
    const [from, to] = [span * SAMPLES_PER_SPAN, (span + 1) * SAMPLES_PER_SPAN];
    const displacements = contour.displacements.subarray(from, to + 1);
    this.energy -= hinge.squares;
    if (hinge.error <= meter.bound) this.settled -= hinge.stretch;
    hinge.place = contour.places[from];
    hinge.stretch = contour.places[to] - hinge.place;
    hinge.error = displacements.reduce((largest, d) => Math.max(largest, Math.abs(d)), 0);
    hinge.squares = 0;
    if (this.threshold < 0 || hinge.error <= PLAINLY_OFF * meter.bound) {
      // A span beyond the threshold takes a hinge anyway, and is measured again then.
      const enough = this.threshold < 0 ? Infinity : this.threshold;
      hinge.error = meter.measure(spanOf(spline, span), hinge.place, contour.places[to], enough);
      hinge.squares = meter.squares[0];
    }
    this.energy += hinge.squares;
    if (hinge.error <= meter.bound) this.settled += hinge.stretch;
    const ends = { fixedStart: hinge.previous!.width === 0, fixedEnd: hinge.next!.width === 0 };
    ({ score: hinge.score, share: hinge.share } = this.strategy(displacements, ends));
    const found =
      (contour.places[from + Math.round(hinge.share * SAMPLES_PER_SPAN)] - hinge.place) / hinge.stretch;
    // A sample whose search ran into a hinge would leave a span with no data.
    hinge.cut = Math.abs(found - hinge.share) < hinge.share * (1 - hinge.share) ? found : hinge.share;
    if (hinge.error > this.threshold) this.queue.push(hinge, -hinge.score);
  }
}

/** One span as an open spline, which shares the arrays. */
function spanOf({ degree, knots, x, y }: Spline, first: number): Spline {
  const end = first + 1 + degree;
  const [spanX, spanY] = [x.subarray(first, end), y.subarray(first, end)];
  return { degree, closed: false, knots: knots.subarray(first, end + degree + 1), x: spanX, y: spanY };
}
