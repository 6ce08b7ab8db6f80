// Puts a merged curve in the place of its sources, in their style, and hides them.
import { countOf } from '../../shared/simplify/comparison.js';
import { networkToChains } from '../../shared/network/chains.js';
import { checkNetwork } from '../../shared/network/validate.js';
import type { MergeSource } from '../../shared/merge/merge.js';
import type { MergedCurve } from '../../shared/protocol/messages.js';
import { type Settings, settingsSavedOn } from '../../shared/protocol/settings.js';
import { type MergeSources, readMergeSources, sameMergeInput } from '../document/merge-sources.js';
import type { Reader } from '../document/reader.js';
import { type PathNode, select } from '../document/tree.js';
import { type Outcome, refusal, withNote } from '../base/outcome.js';
import {
  copyOfStroke,
  fillLike,
  layersToCopy,
  modelOf,
  notesOnStyle,
  strokeLike,
  strokeToCopy,
} from './merge-style.js';
import { type NewLayer, type Replacement, replaceSources } from './replace-sources.js';

export const SOURCES_CHANGED = 'The layers changed meanwhile, so nothing was merged. Try again.';

type NewLayers = Pick<Replacement, 'curve' | 'solids'>;

function describe({ network, dots = 0 }: MergedCurve): string {
  const curves = networkToChains(network).length - dots;
  const parts = [curves > 0 && countOf(curves, 'curve'), dots > 0 && countOf(dots, 'dot')];
  return `${parts.filter(Boolean).join(' and ')}, ${countOf(network.vertices.length, 'point')}`;
}

/** The layers to make, in the style of the sources. */
function newLayers({ nodes }: MergeSources, source: MergeSource, merged: MergedCurve): NewLayers {
  const { network, stroke, solids } = merged;
  const model = modelOf(nodes, source);
  const copied = strokeToCopy(model, source);
  return {
    curve: {
      name: source === 'centreline' ? `${model.name} (strokes)` : 'Merged curve',
      network,
      create: () => (copied ? copyOfStroke(copied) : figma.createVector()),
      style: copied ? undefined : (layer) => strokeLike(layer, model, stroke),
    },
    solids: solids && {
      name: 'Solid parts',
      network: solids,
      create: () => figma.createVector(),
      style: (layer) => fillLike(layer, model),
    },
  };
}

function inStyleOf([lines, filled]: readonly PathNode[], { curve, solids }: NewLayers): NewLayers {
  const like = (model: PathNode, { network }: NewLayer): NewLayer => ({
    name: model.name,
    network,
    create: () => copyOfStroke(model),
  });
  return { curve: like(lines, curve), solids: solids && filled ? like(filled, solids) : solids };
}

/** Either makes the curve and hides every source, or changes nothing. */
export async function applyMerge(
  reader: Reader,
  read: MergeSources,
  merged: MergedCurve,
  settings: Settings,
): Promise<Outcome> {
  const { network, solids } = merged;
  checkNetwork(network);
  if (solids) checkNetwork(solids);
  if (!read.input || network.segments.length === 0) return refusal('There is nothing to merge.');
  const { source } = read.input;
  const now = await readMergeSources(reader, read.roots, read.offered, source);
  if (!sameMergeInput(read, now) || now.nodes.some(({ removed }) => removed)) return refusal(SOURCES_CHANGED);

  const { nodes, skipped, earlier } = now;
  const fresh = newLayers(now, source, merged);
  const models = layersToCopy(now, source);
  const notes = [
    ...(merged.notes ?? []),
    ...(models ? [] : notesOnStyle(nodes, modelOf(nodes, source), source)),
  ];
  const made = await replaceSources({
    ...(models ? inStyleOf(models, fresh) : fresh),
    sources: nodes,
    recipe: {
      tool: source,
      settings:
        source === 'centreline'
          ? { strokeAll: settings.strokeAll }
          : settingsSavedOn('apply-merge', settings),
    },
    earlier,
  });
  if (!made) return refusal(SOURCES_CHANGED);
  // A user who has turned to other layers during a long merge keeps that selection.
  const roots = new Set(read.roots.map(({ id }) => id));
  if (figma.currentPage.selection.every(({ id }) => roots.has(id))) select(made.layers);
  const message = `${source === 'centreline' ? 'Turned' : 'Merged'} ${countOf(nodes.length, 'layer')} into ${describe(merged)}`;
  return withNote({ message, notes, changed: made.layers.length, skipped }, made.note);
}
