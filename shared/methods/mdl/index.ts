// Cham and Cipolla, "Automated B-spline curve representation incorporating MDL and error-minimizing control point
// insertion strategies" (1997).
import { asPart, type Steps } from '../../base/steps.js';
import { lengthOf } from '../../geometry/polyline.js';
import { measureDeviation } from '../../verify/deviation.js';
import { ErrorMeter } from '../common/spline-error.js';
import { fitOf } from '../common/spline-fitting.js';
import { fitWithMeter } from '../common/verified-fit.js';
import type { Fit, Method, Run } from '../method.js';
import { shortenDescription } from './description-length.js';
import { Evolution } from './evolution.js';
import { strategies, type Strategy } from './insertion.js';

/** Under 'auto', description length takes over once the spline is within this many automatic tolerances. */
const LOOSEST = 3;

/** Deviations under this share of the automatic tolerance are not worth describing, even in exact data. */
const FINEST_DETAIL = 0.25;

/** The bound that is reported is this much above the error, which leaves the verifier its margin. */
const MARGIN = 1.02;

/** An exact fit reports this share of the automatic tolerance: a bound of 0 cannot be verified. */
const TIGHTEST = 0.1;

/** Insertion that needs more control points than this, for each point of the trace, is not converging. */
const MOST_PER_POINT = 8;

/** The spline with hinges inserted until every span is within the meter's bound. */
function* evolve(run: Run, meter: ErrorMeter, strategy: Strategy): Steps<Evolution | undefined> {
  const evolution = new Evolution(run, meter, strategy);
  let done = 0;
  while (evolution.insert()) {
    if (evolution.controlPoints > MOST_PER_POINT * run.trace.count) return undefined;
    yield (done = Math.min(1, Math.max(done, evolution.settled / lengthOf(run.trace))));
  }
  return evolution;
}

function* fitByDescriptionLength(run: Run, tolerance: number, strategy: Strategy): Steps<Fit | undefined> {
  const { trace } = run;
  const evolution = yield* asPart(evolve(run, new ErrorMeter(trace, LOOSEST * tolerance), strategy), 0, 0.5);
  if (!evolution) return undefined;
  yield* asPart(shortenDescription(evolution, trace.count, (FINEST_DETAIL * tolerance) ** 2), 0.5, 1);
  const fit = fitOf(evolution.spline());
  const boundFor = (error: number): number => MARGIN * Math.max(error + trace.flatness, TIGHTEST * tolerance);
  const ceiling = boundFor(evolution.largestError());
  const deviation = measureDeviation(trace, fit.cubics, ceiling);
  if (!deviation.holds) return undefined;
  // The largest distance is the tighter bound, unless keeping the order takes more.
  const tight = boundFor(deviation.max);
  const holds = tight < ceiling && measureDeviation(trace, fit.cubics, tight).holds;
  return { ...fit, ownTolerance: holds ? tight : ceiling };
}

export const mdl: Method = {
  id: 'mdl',
  label: 'Self-tuning',
  summary:
    'Keeps curvature even, with about twice the points. On Auto, finds its own tolerance from the jitter.',
  options: [
    {
      id: 'insertion',
      label: 'Add points',
      default: 'perm',
      choices: [
        { value: 'perm', label: 'Where they help most' },
        { value: 'midpoint', label: 'Halfway along' },
        { value: 'largest', label: 'At the largest error' },
      ],
    },
  ],
  cost: 7,
  fit(run, { tolerance, automatic, options }) {
    const strategy = strategies[String(options.insertion)];
    if (automatic) return fitByDescriptionLength(run, tolerance, strategy);
    return fitWithMeter(run, tolerance, function* (meter): Steps<Fit | undefined> {
      const evolution = yield* evolve(run, meter, strategy);
      return evolution && fitOf(evolution.spline());
    });
  },
};
