// Rounds of merging, the surest pairs first, until no two bundles are one line.
import type { Steps } from '../../base/steps.js';
import { lengthOf } from '../../geometry/polyline.js';
import { Blend, closeLaps } from './blend.js';
import type { Bundle } from './bundle.js';
import { findCandidates } from './candidates.js';
import { CrossSections } from './cross-sections.js';
import type { Judgement } from './judgement.js';

/** A round about halves the bundles of each line, so this only bounds forks that split and merge by turns. */
const MOST_ROUNDS = 60;

/** The share of the work that is left after a round, for showing progress. */
const LEFT_AFTER_ROUND = 0.6;

/** Loops and then longer bundles come first, and are the hosts of those after them. */
function byPrecedence(a: Bundle, b: Bundle): number {
  return (
    Number(b.closed) - Number(a.closed) || lengthOf(b) - lengthOf(a) || a.x[0] - b.x[0] || a.y[0] - b.y[0]
  );
}

/**
 * Makes the merges that the `active` bundles are in, as far as they do not get in each other's way. Gives all the
 * bundles, and those among them that are new or must wait for another round.
 */
function* mergeOnce(
  bundles: readonly Bundle[],
  active: ReadonlySet<Bundle>,
  judgement: Judgement,
): Steps<{ bundles: Bundle[]; unsettled: Bundle[] }> {
  const sections = new CrossSections(bundles);
  const blends = new Map<Bundle, Blend>();
  const merged = new Set<Bundle>();
  // A bundle whose surest merge cannot be made in this round makes no other.
  const waiting = new Set<Bundle>();
  const made: Bundle[] = [];
  const candidates = yield* findCandidates(bundles, active, sections, judgement);
  for (const candidate of candidates) {
    const { guest, host } = candidate.overlap;
    if (merged.has(guest) || waiting.has(guest)) continue;
    if (blends.has(guest) || merged.has(host)) waiting.add(guest);
    else if (!judgement.confirms(candidate, sections)) continue;
    else if (guest === host) {
      made.push(...closeLaps(candidate.overlap));
      merged.add(guest);
    } else {
      const blend = blends.get(host) ?? new Blend(host);
      blends.set(host, blend);
      (blend.add(candidate.overlap) ? merged : waiting).add(guest);
    }
    yield 0;
  }
  for (const blend of blends.values()) for (const bundle of blend.finish()) made.push(bundle);
  const kept = bundles.filter((bundle) => !merged.has(bundle) && !blends.has(bundle));
  return { bundles: kept.concat(made), unsettled: made.concat(kept.filter((bundle) => waiting.has(bundle))) };
}

/** One bundle for each line that the given ones go over. */
export function* gatherBundles(passes: readonly Bundle[], judgement: Judgement): Steps<Bundle[]> {
  let bundles = passes.slice();
  let active = new Set(bundles);
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const next = yield* mergeOnce(bundles.sort(byPrecedence), active, judgement);
    const isSettled = next.unsettled.length === 0;
    if (isSettled && active.size === bundles.length) break;
    bundles = next.bundles;
    // A pair is also judged by its neighbours, so all are looked at again once those have settled.
    active = new Set(isSettled ? bundles : next.unsettled);
    yield 1 - LEFT_AFTER_ROUND ** round;
  }
  return bundles;
}
