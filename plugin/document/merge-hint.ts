// Tells when a selection is work for Merge and not for Simplify. It runs on every change of selection, so it looks
// only at boxes and at a bounded number of points, and it is stricter than Merge's own choice of source.
import type { MergeSource } from '../../shared/merge/merge.js';
import { FEWEST_DOTS, isTap, largestDotAmong, sizeOf } from './merge-sources.js';
import { showsPaint } from './appearance.js';
import { isPathNode } from './tree.js';

/** A dot's box is no longer than this many times its width, which tells it from most letters and leaves. */
const LONGEST_DOT = 1.25;
/** The share of the layers that must be dots. */
const DOT_SHARE = 0.8;

function looksLikeDots(leaves: readonly SceneNode[]): boolean {
  if (leaves.length < FEWEST_DOTS) return false;
  const largest = largestDotAmong(leaves);
  const isDot = (node: SceneNode): boolean => {
    const size = sizeOf(node);
    if (size > largest || node.type === 'TEXT') return false;
    if (isPathNode(node) && !showsPaint(node.fills)) return isTap(node);
    return size <= LONGEST_DOT * Math.min(node.width, node.height);
  };
  return leaves.filter(isDot).length >= Math.max(FEWEST_DOTS, DOT_SHARE * leaves.length);
}

export function mergeHintFor(leaves: readonly SceneNode[]): MergeSource | undefined {
  return looksLikeDots(leaves.filter((node) => !node.removed)) ? 'dots' : undefined;
}
