// Masood and Bukhari, "Growing B-spline model for efficient approximation of complex curves", IV 2011.
import { fitOf } from '../common/spline-fitting.js';
import { asPart, type Steps } from '../../base/steps.js';
import { confirmed, type Gauge } from '../common/spline-error.js';
import { DEGREE_OPTION, type Fit, type Method, type Run } from '../method.js';
import { closeLoop } from './closing.js';
import { Growth } from './growth.js';

function* grow(run: Run, gauge: Gauge, degree: number): Steps<Fit | undefined> {
  const growth = new Growth(run, gauge, degree);
  if (!(yield* asPart(growth.grow(), 0, 0.95))) return undefined;
  const open = growth.spline();
  const spline = run.closed ? yield* asPart(closeLoop(open, growth.places, gauge), 0.95, 1) : open;
  return spline && fitOf(spline);
}

export const growing: Method = {
  id: 'growing',
  label: 'Follow the pen',
  summary:
    'Works from start to end as a pen does, and never goes back over what is done. Good for very long strokes.',
  options: [DEGREE_OPTION],
  cost: 15,
  fit: (run, { tolerance, options }) =>
    confirmed(run, tolerance, (gauge) => grow(run, gauge, Number(options.degree))),
};
