// Puts a merged curve in the place of its sources, in their style, and hides them.
import { countOf } from '../../shared/simplify/comparison.js';
import { networkToChains } from '../../shared/network/chains.js';
import { checkNetwork } from '../../shared/network/validate.js';
import type { MergedCurve } from '../../shared/protocol/messages.js';
import { type MergeSources, readMergeSources, sameMergeInput } from '../document/merge-sources.js';
import type { Reader } from '../document/reader.js';
import { obstacleTo, select } from '../document/tree.js';
import { type Outcome, refusal } from '../base/outcome.js';
import { copyOfStroke, fillLike, modelOf, notesOnStyle, strokeLike, strokeToCopy } from './merge-style.js';
import { type Replacement, replaceSources } from './replace-sources.js';

export const SOURCES_CHANGED = 'The layers changed meanwhile, so nothing was merged. Try again.';

function describe({ network, dots = 0 }: MergedCurve): string {
  const curves = networkToChains(network).length - dots;
  const parts = [curves > 0 && countOf(curves, 'curve'), dots > 0 && countOf(dots, 'dot')];
  return `${parts.filter(Boolean).join(' and ')}, ${countOf(network.vertices.length, 'point')}`;
}

/** Either makes the curve and hides every source, or changes nothing. */
export async function applyMerge(reader: Reader, read: MergeSources, merged: MergedCurve): Promise<Outcome> {
  const { network, stroke, solids } = merged;
  checkNetwork(network);
  if (solids) checkNetwork(solids);
  if (!read.input || network.segments.length === 0) return refusal('There is nothing to merge.');
  const { source } = read.input;
  const { nodes, skipped } = read;
  const now = await readMergeSources(reader, read.roots, source);
  if (!sameMergeInput(read, now) || nodes.some(obstacleTo)) return refusal(SOURCES_CHANGED);

  const model = modelOf(nodes, source);
  const copied = strokeToCopy(model, source);
  const curve: Replacement = {
    name: 'Merged curve',
    network,
    create: () => (copied ? copyOfStroke(copied) : figma.createVector()),
    style: copied ? undefined : (layer) => strokeLike(layer, model, stroke),
  };
  const filled: Replacement | undefined = solids && {
    name: 'Solid parts',
    network: solids,
    create: () => figma.createVector(),
    style: (layer) => fillLike(layer, model),
  };
  const notes = [...(merged.notes ?? []), ...notesOnStyle(nodes, model, source)];
  const made = await replaceSources(nodes, curve, filled);
  if (!made) return refusal(SOURCES_CHANGED);
  // A user who has turned to other layers during a long merge keeps that selection.
  const roots = new Set(read.roots.map(({ id }) => id));
  if (figma.currentPage.selection.every(({ id }) => roots.has(id))) select(made);
  const message = `Merged ${countOf(nodes.length, 'layer')} into ${describe(merged)}`;
  return { message, notes, changed: made.length, skipped };
}
