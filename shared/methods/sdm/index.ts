// Yang, Wang and Sun: squared distance minimisation with control point adjustment. This is section 3.1.
import { measureDeviation } from '../../verify/deviation.js';
import { fitOf, mostSpans } from '../common/spline-fitting.js';
import { asPart, type Steps } from '../../base/steps.js';
import { DEGREE_OPTION, type Fit, type FitSettings, type Method, type Run } from '../method.js';
import { fewestPieces, insertPoints, relax, removePoints } from './adjust.js';
import { fieldFeet } from './field.js';
import { initialCurve, initialPlaces } from './initial.js';
import { SAG } from './match.js';
import type { Problem } from './problem.js';
import { orderedFeet, targetOf } from './target.js';

/** After each fit that the verifier refuses, the bound on the samples shrinks by this factor. */
const TIGHTENING = 0.9;
const MOST_ATTEMPTS = 6;

function* fit(run: Run, { tolerance, options }: FitSettings): Steps<Fit | undefined> {
  const { trace, closed, startTangent, endTangent } = run;
  const degree = Number(options.degree);
  const target = targetOf(trace, tolerance);
  const findFoot = (options.footPoints === 'field' ? fieldFeet : orderedFeet)(target, tolerance);
  const problem: Problem = { target, findFoot, tolerance, startTangent, endTangent };
  yield 0;
  const places = initialPlaces(target, tolerance, fewestPieces(problem, degree, closed));
  const curve = yield* asPart(initialCurve(problem, places, degree, closed), 0, 0.02);
  yield* asPart(relax(problem, curve), 0.02, 0.1);

  let bound = (1 - SAG) * tolerance;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++, bound *= TIGHTENING) {
    const part = <Result>(steps: Steps<Result>, from: number, to: number): Steps<Result> =>
      attempt === 0 ? asPart(steps, from, to) : asPart(steps, 1, 1);
    if (!(yield* part(insertPoints(problem, curve, bound, mostSpans(run)), 0.1, 0.4))) return undefined;
    yield* part(removePoints(problem, curve, bound), 0.4, 0.9);
    yield* part(relax(problem, curve, bound), 0.9, 1);
    const result = fitOf(curve.toSpline());
    if (measureDeviation(trace, result.cubics, tolerance).holds) return result;
  }
  return undefined;
}

export const sdm: Method = {
  id: 'sdm',
  label: 'Snug fit',
  summary: 'Slides points to where they are needed, and keeps curvature even. Good for logos and outlines.',
  options: [
    DEGREE_OPTION,
    {
      id: 'footPoints',
      label: 'Measure',
      default: 'ordered',
      choices: [
        { value: 'ordered', label: 'Along the path' },
        { value: 'field', label: 'On a grid, slower' },
      ],
    },
  ],
  cost: 18,
  fit,
};
