// Deng and Yang, "A local fitting algorithm for converting planar curves to B-splines", CAGD 25 (2008).
import { asPart, type Steps } from '../../base/steps.js';
import type { Cubic } from '../../geometry/cubic.js';
import { vertexAt } from '../../geometry/polyline.js';
import type { Samples } from '../../geometry/samples.js';
import type { ErrorMeter } from '../common/spline-error.js';
import { fitWithMeter } from '../common/verified-fit.js';
import type { Fit, Method, Run } from '../method.js';
import { assemble } from './assemble.js';
import type { FittedBezier } from './bezier.js';
import { G1Fitter } from './g1-spline.js';
import { mergeAll, type MergedBezier } from './merge.js';
import { sampleRun } from './sampling.js';

/** Section 4.2: the G1 stage has three quarters of the tolerance, and the merge the rest. */
const G1_SHARE = 3 / 4;

/** Procedure 3. */
export function* fitC2(run: Run, samples: Samples, meter: ErrorMeter, degree: number): Steps<MergedBezier[]> {
  const pieces = yield* asPart(new G1Fitter(run, meter, G1_SHARE, degree).fit(samples), 0, 0.8);
  return yield* asPart(mergeAll(pieces, meter), 0.8, 1);
}

/** Each cubic ends exactly where the next begins. */
function cubicsOf(pieces: readonly FittedBezier[], { closed, trace }: Run): Cubic[] {
  return pieces.map(({ bezier: { x, y } }, i) => {
    const next = i + 1 < pieces.length || closed ? pieces[(i + 1) % pieces.length].bezier : undefined;
    const [endX, endY] = next ? [next.x[0], next.y[0]] : vertexAt(trace, trace.count - 1);
    return [x[0], y[0], x[1], y[1], x[2], y[2], endX, endY];
  });
}

export const shape: Method = {
  id: 'shape',
  label: 'Keep the shape',
  summary: 'Never adds a wiggle: bends only where your drawing does. Takes about three times the points.',
  options: [
    {
      id: 'continuity',
      label: 'Favour',
      default: 'C2',
      choices: [
        { value: 'C2', label: 'The smoothest flow' },
        { value: 'G1', label: 'Fewer points' },
      ],
    },
  ],
  cost: 11,
  fit: (run, { tolerance, options }) =>
    fitWithMeter(run, tolerance, function* (meter): Steps<Fit> {
      const samples = sampleRun(run, meter.bound);
      if (options.continuity === 'G1')
        return { cubics: cubicsOf(yield* new G1Fitter(run, meter, 1, 3).fit(samples), run) };
      const spans = yield* fitC2(run, samples, meter, 3);
      return { cubics: cubicsOf(spans, run), spline: assemble(spans, run.closed) };
    }),
};
