import { sumOf } from '../../base/numbers.js';
import type { Steps } from '../../base/steps.js';
import { withoutDuplicates } from './duplicates.js';
import { joinStrands } from './join.js';
import type { Weighted } from '../strands/statistics.js';
import { slenderness, type Strand } from '../strands/strand.js';
import { analyse } from './cloud.js';
import { growStrands } from './grow.js';

/** A curve shorter than this many band widths is a clump, or a spur of another curve. */
const SHORTEST_STRAND = 1.5;

/** A curve that holds less than this share of the heaviest one's weight is made of strays. */
const STRAY_SHARE = 0.02;

/** Ends join across a gap of this many distances. */
export const WIDEST_GAP = 2.5;

/** Steps 2 to 5: the lines of the points at one distance. */
export function* traceCloud(points: readonly Weighted[], distance: number): Steps<Strand[]> {
  const cloud = analyse(points, distance);
  yield 0;
  const strands = yield* joinStrands(withoutDuplicates(yield* growStrands(cloud)), WIDEST_GAP * distance);
  const weights = strands.map((strand) => sumOf(strand.members, (member) => member.weight));
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  return strands.filter(
    (strand, i) => slenderness(strand) >= SHORTEST_STRAND && weights[i] >= STRAY_SHARE * heaviest,
  );
}
