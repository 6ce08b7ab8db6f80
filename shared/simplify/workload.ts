import { sizeOf } from '../geometry/chain.js';
import { edgesNeeded } from '../geometry/polyline.js';
import { THINNING_SHARE } from '../geometry/samples.js';
import type { Network } from '../network/network.js';
import { segmentCubic } from '../network/segments.js';
import { exactTolerance } from '../source/allowance.js';
import { checkOptions, type Options } from './options.js';

/** A curve is sampled about as finely as flattening it to this many times the thinning width. */
const SAMPLING_SLACK = 4;

/**
 * About how long simplifying a valid network takes, in units of one polyline point under `fewest`. It is quick:
 * 'auto' counts as the tolerance for clean artwork, which is the finest that it could choose.
 */
export function workloadOf(network: Network, options?: Options): number {
  const { method, tolerance } = checkOptions(options);
  const segments = network.segments.map((segment) => segmentCubic(network, segment));
  const distance = tolerance === 'auto' ? exactTolerance(sizeOf([{ segments, closed: false }])) : tolerance;
  const flatness = SAMPLING_SLACK * THINNING_SHARE * distance;
  return method.cost * segments.reduce((sum, c) => sum + edgesNeeded(c, flatness), 0);
}
