// Two outlines that share a border would be torn apart if each were snapped by itself.
import type { Steps } from '../base/steps.js';
import { type Chain, isRing } from '../geometry/chain.js';
import type { Cubic } from '../geometry/cubic.js';

/** Anchors that agree to this many parts of a pixel are one. This is a definition, not a tuning. */
const PARTS_OF_PIXEL = 100;

/**
 * A border is this many anchors or more. Outlines that share them all are copies, and snap alike. This is a definition,
 * not a tuning.
 */
const FEWEST_ANCHORS = 4;

const keyOf = (c: Cubic): string =>
  `${Math.round(PARTS_OF_PIXEL * c[0])} ${Math.round(PARTS_OF_PIXEL * c[1])}`;

/** Those of the `suspects` that are rings and share a border with another ring among `all`, which includes them. */
export function* findBordered(suspects: readonly Chain[], all: readonly Chain[]): Steps<Set<Chain>> {
  const [rings, others] = [suspects.filter(isRing), all.filter(isRing)];
  const bordered = new Set<Chain>();
  if (rings.length === 0 || others.length < 2) return bordered;
  const owners = new Map<string, Chain[]>();
  for (const ring of rings) {
    for (const key of new Set(ring.segments.map(keyOf)))
      if (!owners.get(key)?.push(ring)) owners.set(key, [ring]);
    yield 0;
  }
  for (const other of others) {
    const shared = new Map<Chain, number>();
    for (const c of other.segments)
      for (const ring of owners.get(keyOf(c)) ?? []) shared.set(ring, (shared.get(ring) ?? 0) + 1);
    shared.forEach((count, ring) => {
      if (count >= FEWEST_ANCHORS && count < ring.segments.length) bordered.add(ring);
    });
    yield 0;
  }
  return bordered;
}
