// Makes a symmetric shape's result symmetric: one half is kept, and its image takes the place of the other.
// Every part of an image is verified against the input that it stands for, and if one fails, nothing changes.
import type { Steps } from '../../base/steps.js';
import { findMirrors } from '../../features/symmetry.js';
import { gainsCorner } from '../../verify/smoothness.js';
import { type ChainWork, type DrawnPart, outcomesOf } from '../draw-chain.js';
import { joined } from '../outcome.js';
import { fold } from './fold.js';
import { mirrorOnto, priceOf } from './mirror.js';

/** Gives a chain these parts if they can stand for it: no more segments than it has, its own corners, and no new one. */
function adopt(work: ChainWork, parts: DrawnPart[] | undefined): boolean {
  const { evidence } = work.description;
  const cubics = joined(outcomesOf(parts ?? []));
  const fewEnough = evidence.gainsBy(cubics) || work.target.options.extremes;
  if (!parts || !fewEnough || !evidence.keepsCorners(cubics)) return false;
  if (evidence.smooth && gainsCorner(evidence.chain, { ...evidence.chain, segments: cubics })) return false;
  work.parts = parts;
  return true;
}

export function* makeSymmetric(works: readonly ChainWork[]): Steps<void> {
  const changed = ({ parts }: ChainWork): boolean => !!parts?.some(({ outcome }) => outcome.deviation);
  // The fewest lines are seldom symmetric.
  if (!works.some(changed) || works[0].target.options.linesOnly) return;
  const pairs = findMirrors(works.map(({ description }) => description.evidence));
  for (const { axis, chains, isOwn } of pairs) {
    const [a, b] = chains.map((i) => works[i]);
    if (!a.parts || !b.parts || !(changed(a) || changed(b))) continue;
    // A whole circle is symmetric already, and a move onto its own axis would part it from those with its centre.
    if (isOwn && a.parts[0].closed && !a.parts[0].outcome.fitted) continue;
    if (a === b) {
      yield* fold(a.parts, axis, a.target, (parts) => adopt(a, parts));
    } else {
      const [better, worse] = priceOf(b.parts) < priceOf(a.parts) ? [b, a] : [a, b];
      if (!adopt(worse, mirrorOnto(better.parts!, axis, worse.target)))
        adopt(better, mirrorOnto(worse.parts!, axis, better.target));
    }
    yield 0;
  }
}
