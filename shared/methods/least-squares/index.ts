// The classical baseline: chord-length parameters, averaged knots, and more control points until the bound holds.
import { asPart, type Steps } from '../../base/steps.js';
import { norm } from '../../geometry/cubic.js';
import { footParameter } from '../../geometry/nearest.js';
import { lengthOf, pointAlong, type Polyline } from '../../geometry/polyline.js';
import { Cursor } from '../../spline/basis.js';
import { type Spline, splineAlong } from '../../spline/spline.js';
import { SplineSystem } from '../../spline/system.js';
import { fitOf, mostSpans, pinToRun } from '../common/spline-fitting.js';
import { tightenUntilVerified } from '../common/verified-fit.js';
import type { Fit, FitSettings, Method, Run } from '../method.js';

const DEGREE = 3;
const FEWEST_CLOSED_SPANS = 3;

/** Points taken along each span besides the samples, so that a span in a long gap is determined too. */
const FILLERS_PER_SPAN = 4;

/** The averaged knots are laid afresh, at least this many times as many, until the mean error is small enough. */
const GROWTH = 1.3;

/** In tolerances. Past this mean error most spans hold, and more knots everywhere would be wasted. */
const MEAN_ERROR_GOAL = 0.5;

/** Each round halves the spans that fail, so this many reach any detail that a double can hold. */
const MOST_ROUNDS = 60;

/** Errors are taken at the data only, so the bound leaves room for what lies between, and more after each refusal. */
const BOUND_SHARES = Array.from({ length: MOST_ROUNDS }, (_, i) => 0.96 * 0.97 ** i);

const SPANS_PER_STEP = 200;
const DATA_PER_STEP = 4000;

/** A fit on given knots, with the largest error on each span and the mean error of all. */
interface Trial {
  readonly spline: Spline;
  readonly errors: number[];
  readonly meanError: number;
}

/** Breaks that give each span an equal share of the samples, averaged between neighbours where a share ends. */
export function averagedBreaks({ arc, count }: Polyline, spans: number): number[] {
  const breaks = [0];
  for (let j = 1; j < spans; j++) {
    const place = (j * (count - 1)) / spans;
    const i = Math.floor(place);
    breaks.push(arc[i] + (place - i) * (arc[i + 1] - arc[i]));
  }
  breaks.push(arc[count - 1]);
  return breaks;
}

/** Visits the samples and fillers in order, each with its chord-length parameter and its span. */
function* visitData(
  samples: Polyline,
  breaks: readonly number[],
  visit: (t: number, x: number, y: number, span: number) => void,
): Steps<void> {
  const { arc, count, x, y } = samples;
  for (let span = 0, i = 0; span + 1 < breaks.length; span++) {
    const step = (breaks[span + 1] - breaks[span]) / FILLERS_PER_SPAN;
    for (let k = 1; k <= FILLERS_PER_SPAN; k++) {
      const t = breaks[span] + k * step;
      for (; i < count && arc[i] < t; i++) {
        visit(arc[i], x[i], y[i], span);
        if ((i + 1) % DATA_PER_STEP === 0) yield i / count;
      }
      const point = pointAlong(samples, t);
      visit(t, point[0], point[1], span);
    }
    if ((span + 1) % SPANS_PER_STEP === 0) yield i / count;
  }
}

function* fitOn(run: Run, breaks: readonly number[]): Steps<Trial> {
  const spline = splineAlong(run.samples, breaks, DEGREE);
  const system = pinToRun(new SplineSystem(spline), run, !run.closed, !run.closed);
  yield* visitData(run.samples, breaks, (t, x, y) => system.addPoint(t, x, y));
  system.solve();

  const cursor = new Cursor(spline);
  const errors = breaks.slice(1).map(() => 0);
  const end = run.closed ? Infinity : lengthOf(run.samples);
  let foot = run.closed ? -Infinity : 0;
  let previous = 0;
  let sum = 0;
  yield* visitData(run.samples, breaks, (t, x, y, span) => {
    foot = footParameter(cursor, x, y, t, foot, end);
    const error = norm(x - cursor.x, y - cursor.y);
    errors[span] = Math.max(errors[span], error);
    sum += error * (t - previous);
    previous = t;
  });
  return { spline, errors, meanError: sum / lengthOf(run.samples) };
}

/** Halves each span that fails and is no better than its neighbours, whose errors it may be the cause of. */
function refine(breaks: readonly number[], errors: readonly number[], bound: number): number[] {
  const refined = [breaks[0]];
  errors.forEach((error, span) => {
    const worst = Math.max(bound, errors[span - 1] ?? 0, errors[span + 1] ?? 0);
    if (error >= worst) refined.push((breaks[span] + breaks[span + 1]) / 2);
    refined.push(breaks[span + 1]);
  });
  return refined;
}

function* fit(run: Run, { tolerance }: FitSettings): Steps<Fit | undefined> {
  let breaks = averagedBreaks(run.samples, run.closed ? FEWEST_CLOSED_SPANS : 1);
  let trial = yield* asPart(fitOn(run, breaks), 0, 0);
  while (trial.meanError > MEAN_ERROR_GOAL * tolerance && breaks.length <= run.segments.length) {
    const spans = breaks.length - 1;
    // A cubic's error falls at best with the fourth power of the spans, so this never overshoots by much.
    const growth = Math.max(GROWTH, (trial.meanError / (MEAN_ERROR_GOAL * tolerance)) ** (1 / 4));
    breaks = averagedBreaks(run.samples, Math.max(spans + 1, Math.floor(growth * spans)));
    trial = yield* asPart(fitOn(run, breaks), 0, 0);
  }
  let round = 0;
  return yield* tightenUntilVerified(run, tolerance, BOUND_SHARES, function* (bound, refusal) {
    if (refusal) trial.errors[refusal.stuckCubic] = Infinity;
    while (round < MOST_ROUNDS && breaks.length <= mostSpans(run)) {
      if (trial.errors.every((error) => error < bound)) return fitOf(trial.spline);
      breaks = refine(breaks, trial.errors, bound);
      const share = 1 - 0.8 ** ++round;
      trial = yield* asPart(fitOn(run, breaks), share, share);
    }
    return undefined;
  });
}

export const leastSquares: Method = {
  id: 'least-squares',
  label: 'Classic',
  summary: 'The textbook fit: quick, with the most points. Here for comparison.',
  options: [],
  cost: 2,
  fit,
};
