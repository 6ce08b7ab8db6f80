// Deng and Yang, "A local fitting algorithm for converting planar curves to B-splines", CAGD 25 (2008).
import type { Cubic } from '../../geometry/cubic.js';
import type { Samples } from '../../geometry/samples.js';
import { asPart, type Steps } from '../../base/steps.js';
import { confirmed, type Gauge } from '../common/spline-error.js';
import type { Fit, Method, Run } from '../method.js';
import { assemble } from './assemble.js';
import type { Piece } from './bezier.js';
import { G1Fitter } from './g1-spline.js';
import { guideOf } from './guide.js';
import { mergeAll, type Span } from './merge.js';
import { sampleRun } from './sampling.js';

/** Section 4.2: the G1 stage has three quarters of the tolerance, and the merge the rest. */
const G1_SHARE = 3 / 4;

function* fitG1(run: Run, samples: Samples, gauge: Gauge, share: number, degree: number): Steps<Piece[]> {
  const guide = yield* asPart(guideOf(run, samples, gauge.bound), 0, 0.2);
  return yield* asPart(new G1Fitter(run, guide, gauge, share * gauge.bound, degree).fit(), 0.2, 1);
}

/** Procedure 3. */
export function* fitC2(run: Run, samples: Samples, gauge: Gauge, degree: number): Steps<Span[]> {
  const pieces = yield* asPart(fitG1(run, samples, gauge, G1_SHARE, degree), 0, 0.8);
  return yield* asPart(mergeAll(pieces, gauge), 0.8, 1);
}

/** Each cubic ends exactly where the next begins. */
function cubicsOf(pieces: readonly Piece[], { closed, trace }: Run): Cubic[] {
  return pieces.map(({ bezier: { x, y } }, i) => {
    const next = i + 1 < pieces.length || closed ? pieces[(i + 1) % pieces.length].bezier : undefined;
    const [endX, endY] = next ? [next.x[0], next.y[0]] : [trace.x[trace.count - 1], trace.y[trace.count - 1]];
    return [x[0], y[0], x[1], y[1], x[2], y[2], endX, endY];
  });
}

export const shape: Method = {
  id: 'shape',
  label: 'Keep the shape',
  summary:
    'Never adds a wiggle: bends only where your drawing does. Good for lettering and long, calm curves.',
  options: [
    {
      id: 'continuity',
      label: 'Joints',
      default: 'C2',
      choices: [
        { value: 'C2', label: 'Even curvature' },
        { value: 'G1', label: 'Smooth, fewer points' },
      ],
    },
  ],
  cost: 11,
  fit: (run, { tolerance, options }) =>
    confirmed(run, tolerance, function* (gauge): Steps<Fit> {
      const samples = sampleRun(run, gauge.bound);
      if (options.continuity === 'G1')
        return { cubics: cubicsOf(yield* fitG1(run, samples, gauge, 1, 3), run) };
      const spans = yield* fitC2(run, samples, gauge, 3);
      return { cubics: cubicsOf(spans, run), spline: assemble(spans, run.closed) };
    }),
};
