// Tells when a selection is work for Merge and not for Simplify. It runs on every change of selection, so it looks
// only at boxes and at a bounded number of points, and it is stricter than Merge's own choice of source.
import { transformNetwork } from '../../shared/network/transform.js';
import type { Layer } from '../../shared/protocol/messages.js';
import type { Outcome } from '../base/outcome.js';
import { mapNodes, mapPaced, runPaced } from '../base/pacer.js';
import { showsPaint } from './appearance.js';
import { FEWEST_DOTS, isTap, largestDotAmong, sizeOf } from './merge-sources.js';
import { isOverdrawn } from './overdrawn.js';
import type { Reading } from './reader.js';
import { runsAcrossLayers } from './touching-layers.js';
import { isPathNode } from './tree.js';

/** A dot's box is no longer than this many times its width, which tells it from most letters and leaves. */
const LONGEST_DOT = 1.25;
/** The share of the layers that must be dots. */
const DOT_SHARE = 0.8;
/** A selection with more segments than this is not searched for overdrawn strokes, since the panel would wait. */
const MOST_SEGMENTS = 3000;
/** A layer with more segments than this has enough of its own to simplify. */
const LONGEST_PIECE = 4;

export const MERGE_ADVICE = {
  dots: 'These look like dots. Merge into curves draws a line through them.',
  strokes: 'These strokes overlap. Merge into curves makes single lines of them.',
  pieces: 'These layers are pieces of longer lines. Choose Join layers in the panel.',
} as const;

export type MergeHint = keyof typeof MERGE_ADVICE;

async function looksLikeDots(leaves: readonly SceneNode[]): Promise<boolean> {
  if (leaves.length < FEWEST_DOTS) return false;
  const largest = await largestDotAmong(leaves);
  const isDot = (node: SceneNode): boolean => {
    const size = sizeOf(node);
    if (size > largest || node.type === 'TEXT') return false;
    if (isPathNode(node) && !showsPaint(node.fills)) return isTap(node);
    return size <= LONGEST_DOT * Math.min(node.width, node.height);
  };
  const verdicts = await mapNodes(leaves, isDot);
  return verdicts.filter(Boolean).length >= Math.max(FEWEST_DOTS, DOT_SHARE * verdicts.length);
}

async function looksOverdrawn(layers: readonly Layer[]): Promise<boolean> {
  const lines = layers.filter(({ appearance, filled }) => appearance.stroke && !filled);
  const segments = lines.reduce((sum, { network }) => sum + network.segments.length, 0);
  if (segments > MOST_SEGMENTS) return false;
  return runPaced(
    isOverdrawn(await mapPaced(lines, ({ transform, network }) => transformNetwork(transform, network))),
  );
}

/** `readings` are the paths among `leaves`, and `layers` describe them. */
export async function mergeHintFor(
  leaves: readonly SceneNode[],
  readings: readonly Reading[],
  layers: readonly Layer[],
): Promise<MergeHint | undefined> {
  if (await runsAcrossLayers(readings.filter(({ current }) => current.segments.length <= LONGEST_PIECE)))
    return 'pieces';
  if (await looksLikeDots(leaves)) return 'dots';
  return (await looksOverdrawn(layers)) ? 'strokes' : undefined;
}

/** What to add to the toast of a simplification. Pieces are worth joining even if each has lost some points. */
export function adviceAfter({ changed }: Outcome, hint: MergeHint | undefined): string | undefined {
  return hint && (changed === 0 || hint === 'pieces') ? MERGE_ADVICE[hint] : undefined;
}
