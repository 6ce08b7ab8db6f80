// A layer is fitted in its own coordinates, but tolerance and error are distances on the page. The two differ
// only when the layer is skewed.
import type { Layer } from './messages.js';
import type { Options } from '../simplify/options.js';
import type { Report } from '../simplify/report.js';
import { stretchOf, type Transform } from '../geometry/transform.js';

/** A rotation stored in float32 stretches by about 1e-7, which is not skew. */
const LEAST_SKEW = 1e-5;

function skewStretch(transform: Transform): number {
  const stretch = stretchOf(transform);
  return stretch > 1 + LEAST_SKEW ? stretch : 1;
}

/** The options for one layer: its fit, in its own coordinates, then holds the tolerance on the page. */
export function layerOptions<O extends Options>(
  options: O,
  layer: Pick<Layer, 'transform' | 'keepStart'>,
): O {
  const { tolerance } = options;
  const local = typeof tolerance === 'number' ? tolerance / skewStretch(layer.transform) : tolerance;
  return { ...options, tolerance: local, keepStart: layer.keepStart };
}

/** The report with its distances as bounds on the page. `worstPoint` stays in the layer's coordinates. */
export function reportOnPage(report: Report, transform: Transform): Report {
  const stretch = skewStretch(transform);
  return {
    ...report,
    tolerance: report.tolerance * stretch,
    maxError: report.maxError * stretch,
    rmsError: report.rmsError * stretch,
  };
}
