// Yang, Wang and Sun: squared distance minimisation with control point adjustment. This is section 3.1.
import { asPart, type Steps } from '../../base/steps.js';
import { fitOf, mostSpans } from '../common/spline-fitting.js';
import { tightenUntilVerified } from '../common/verified-fit.js';
import { DEGREE_OPTION, type Fit, type FitSettings, type Method, type Run } from '../method.js';
import { fewestPieces, insertPoints, relax, removePoints } from './adjust.js';
import { fieldFeet } from './field.js';
import { initialCurve, initialPlaces } from './initial.js';
import { SAG } from './match.js';
import type { Problem } from './problem.js';
import { orderedFeet, targetOf } from './target.js';

/** The bound on the samples, as a share of the tolerance, shrinks by a tenth after each fit that is refused. */
const BOUND_SHARES = Array.from({ length: 6 }, (_, i) => (1 - SAG) * 0.9 ** i);

function* fit(run: Run, { tolerance, options }: FitSettings): Steps<Fit | undefined> {
  const { trace, closed } = run;
  const degree = Number(options.degree);
  const target = targetOf(trace, tolerance);
  const findFoot = (options.footPoints === 'field' ? fieldFeet : orderedFeet)(target, tolerance);
  const problem: Problem = { run, target, findFoot, tolerance };
  yield 0;
  const places = initialPlaces(target, tolerance, fewestPieces(run, degree));
  const curve = yield* asPart(initialCurve(problem, places, degree, closed), 0, 0.02);
  yield* asPart(relax(problem, curve), 0.02, 0.1);
  const steps = tightenUntilVerified(run, tolerance, BOUND_SHARES, function* (bound) {
    if (!(yield* asPart(insertPoints(problem, curve, bound, mostSpans(run)), 0, 0.3))) return undefined;
    yield* asPart(removePoints(problem, curve, bound), 0.3, 0.9);
    yield* asPart(relax(problem, curve, bound), 0.9, 1);
    return fitOf(curve.toSpline());
  });
  return yield* asPart(steps, 0.1, 1);
}

export const sdm: Method = {
  id: 'sdm',
  label: 'Snug fit',
  summary: 'Keeps curvature even, with about twice the points. Slow.',
  options: [
    DEGREE_OPTION,
    {
      id: 'footPoints',
      label: 'Follow',
      default: 'ordered',
      choices: [
        { value: 'ordered', label: 'The path as drawn' },
        { value: 'field', label: 'A grid over it (slower)' },
      ],
    },
  ],
  cost: 18,
  fit,
};
