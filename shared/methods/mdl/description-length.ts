// Section 3.3: the number of control points that describes the data in the fewest bits.
import type { Steps } from '../../base/steps.js';
import type { Evolution } from './evolution.js';

/** Insertions in a row that may fail to shorten the description, and the share of the count that adds to them. */
const PATIENCE = { least: 5, share: 0.1 };

/** Equation 5 for errors of one variance, in bits. */
function descriptionLength(energy: number, variance: number, controlPoints: number, points: number): number {
  return ((Math.LOG2E / 2) * energy) / variance + controlPoints * Math.log2(points);
}

/**
 * Inserts hinges until the description has stayed longer than the shortest for a while, and goes back to that.
 * Exact data have no variance, and would take hinges for ever: `leastVariance` is the detail worth describing.
 */
export function* shortenDescription(
  evolution: Evolution,
  points: number,
  leastVariance: number,
): Steps<void> {
  evolution.dropThreshold();
  let best = { energy: evolution.energy, controlPoints: evolution.controlPoints };
  const sinceBest: (() => void)[] = [];
  while (sinceBest.length < PATIENCE.least + PATIENCE.share * best.controlPoints) {
    const undo = evolution.controlPoints + 2 < points ? evolution.insert() : undefined;
    if (!undo) break;
    sinceBest.push(undo);
    const { energy, controlPoints } = evolution;
    // The newest estimate of the variance is carried back, so that both lengths are in the same terms.
    const variance = Math.max(leastVariance, energy / (points - controlPoints - 1));
    const shortest = descriptionLength(best.energy, variance, best.controlPoints, points);
    if (descriptionLength(energy, variance, controlPoints, points) < shortest) {
      best = { energy, controlPoints };
      sinceBest.length = 0;
    }
    yield controlPoints / points;
  }
  for (const undo of sinceBest.reverse()) undo();
}
