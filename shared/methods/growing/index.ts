// Masood and Bukhari, "Growing B-spline model for efficient approximation of complex curves", IV 2011.
import { asPart, type Steps } from '../../base/steps.js';
import type { ErrorMeter } from '../common/spline-error.js';
import { fitOf } from '../common/spline-fitting.js';
import { fitWithMeter } from '../common/verified-fit.js';
import { DEGREE_OPTION, type Fit, type Method, type Run } from '../method.js';
import { closeLoop } from './closing.js';
import { Growth } from './growth.js';

function* grow(run: Run, meter: ErrorMeter, degree: number): Steps<Fit | undefined> {
  const growth = new Growth(run, meter, degree);
  if (!(yield* asPart(growth.grow(), 0, 0.95))) return undefined;
  const open = growth.spline();
  const spline = run.closed ? yield* asPart(closeLoop(open, growth.places, meter), 0.95, 1) : open;
  return spline && fitOf(spline);
}

export const growing: Method = {
  id: 'growing',
  label: 'Follow the pen',
  summary: 'Works from start to end as a pen does. Slow, with many points: here for comparison.',
  options: [DEGREE_OPTION],
  cost: 15,
  fit: (run, { tolerance, options }) =>
    fitWithMeter(run, tolerance, (meter) => grow(run, meter, Number(options.degree))),
};
