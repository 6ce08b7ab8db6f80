// What no overlap accounts for, yet is no line of its own: a speck or a flick inside the band of an overdrawn line.
import type { Steps } from '../../base/steps.js';
import { lengthOf } from '../../geometry/polyline.js';
import { NearestPoints } from '../strands/nearest.js';
import { type Bundle, meanPointAt } from './bundle.js';
import type { Judgement } from './judgement.js';

/** A line's band reaches this many times the root mean square distance of its strokes. */
const BAND_DEVIATIONS = 2.5;

export function* withoutLeftovers(bundles: readonly Bundle[], judgement: Judgement): Steps<Bundle[]> {
  const nearest = new NearestPoints(bundles);
  const widest = bundles.reduce((most, bundle) => Math.max(most, judgement.reach(bundle, bundle)), 0);
  const isLeftover = (bundle: Bundle): boolean => {
    if (bundle.closed) return false;
    // The rest of a stroke that was merged has no claim to be a line until it gets clear of the others.
    const slack = bundle.branches[0] || bundle.branches[1] ? judgement.reach(bundle, bundle) : 0;
    const isLonger = (line: number): boolean => lengthOf(bundles[line]) > lengthOf(bundle);
    const reach = Math.max(slack, widest);
    return bundle.points.every((point) => {
      const foot = nearest.find(point, reach, isLonger);
      if (!foot) return false;
      const host = bundles[foot.line];
      const band = BAND_DEVIATIONS * Math.max(host.scatter, Math.sqrt(meanPointAt(host, foot.t).variance));
      return foot.distance <= Math.max(slack, Math.min(band, judgement.reach(host, host)));
    });
  };
  const kept: Bundle[] = [];
  for (const bundle of bundles) {
    if (!isLeftover(bundle)) kept.push(bundle);
    yield 0;
  }
  return kept;
}
