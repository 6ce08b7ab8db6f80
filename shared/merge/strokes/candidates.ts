// Finds the pairs of bundles that may be one line: each bundle walks along its nearest neighbours.
import type { Steps } from '../../base/steps.js';
import { edgeAt } from '../../geometry/polyline.js';
import type { Bundle } from './bundle.js';
import type { CrossSections, Neighbour } from './cross-sections.js';
import type { MergeCandidate, Judgement } from './judgement.js';
import { type PointMatch, matchesFrom, overlapOf, type Seed } from './overlaps.js';

/** A bundle looks for neighbours at every so many of its points, and next to each end. */
const PROBE_STRIDE = 4;

/** The first and last matches of a stretch that has been walked. */
interface Walked {
  readonly sense: number;
  readonly first: PointMatch;
  readonly last: PointMatch;
}

function covers({ sense, first, last }: Walked, seed: Seed, reach: number): boolean {
  if (sense !== seed.sense || seed.point < first.point - 1 || seed.point > last.point + 1) return false;
  const [from, to] = [Math.min(first.along, last.along), Math.max(first.along, last.along)];
  return seed.host.closed || (seed.along >= from - reach && seed.along <= to + reach);
}

function probesOf({ count }: Bundle): number[] {
  const probes: number[] = [];
  for (let point = 1; point < count - 2; point += PROBE_STRIDE) probes.push(point);
  return probes.concat(Math.max(0, count - 2));
}

function seedOf(own: Bundle, point: number, { bundle, along, sense }: Neighbour, isGuest: boolean): Seed {
  if (isGuest) return { guest: own, host: bundle, sense, point, along };
  const edge = edgeAt(bundle, along);
  return {
    guest: bundle,
    host: own,
    sense,
    point: edge,
    along: own.arc[point] - sense * (along - bundle.arc[edge]),
  };
}

/** The candidates that the `active` bundles are in, the surest first. Of a pair, the earlier in `bundles` is the host. */
export function* findCandidates(
  bundles: readonly Bundle[],
  active: ReadonlySet<Bundle>,
  sections: CrossSections,
  judgement: Judgement,
): Steps<MergeCandidate[]> {
  const ranks = new Map(bundles.map((bundle, i) => [bundle, i]));
  const rank = (bundle: Bundle): number => ranks.get(bundle) as number;
  const walkedByPair = new Map<number, Walked[]>();
  const found: { candidate: MergeCandidate; order: number }[] = [];

  const consider = (seed: Seed): void => {
    const pair = rank(seed.guest) * bundles.length + rank(seed.host);
    const walked = walkedByPair.get(pair) ?? [];
    const reach = judgement.reach(seed.guest, seed.host);
    if (walked.some((stretch) => covers(stretch, seed, reach))) return;
    const matches = matchesFrom(seed, reach);
    if (matches.length < 2) return;
    walkedByPair.set(
      pair,
      walked.concat({ sense: seed.sense, first: matches[0], last: matches[matches.length - 1] }),
    );
    const overlap = overlapOf(seed, matches, reach);
    const candidate = overlap && judgement.assess(overlap);
    if (candidate) found.push({ candidate, order: found.length });
  };

  for (const own of bundles) {
    if (!active.has(own)) continue;
    const reach = judgement.reach(own, own);
    for (const point of probesOf(own)) {
      for (const neighbour of sections.nearestAt(own, point, reach)) {
        consider(seedOf(own, point, neighbour, rank(own) >= rank(neighbour.bundle)));
      }
    }
    yield 0;
  }
  return found
    .sort((a, b) => a.candidate.doubt - b.candidate.doubt || a.order - b.order)
    .map(({ candidate }) => candidate);
}
