// Gives text, shapes and boolean operations a path to work on: a flattened copy takes the place of each, which is
// hidden. It is recorded as a merge, and restored as one.
import type { Skipped } from '../../shared/protocol/messages.js';
import { countOf } from '../../shared/simplify/comparison.js';
import { type Outcome, refusal } from '../base/outcome.js';
import { breathe, mapNodes } from '../base/pacer.js';
import { discard, insertAt, InsertionFinder, placeOnPage } from '../document/insert.js';
import { placementOf, takePlacement } from '../document/placement.js';
import { LeftAlone, skip, whyOf } from '../document/skips.js';
import { isFlattenable, isPathNode, obstacleTo, select, walk } from '../document/tree.js';
import { saveMerge } from '../storage/merges.js';
import { hideSources, type Replaced } from './replace-sources.js';
import type { Progress } from './write-results.js';

/** A boolean operation of vectors alone needs no flattening, since those are simplified where they are. */
function needsFlattening(node: SceneNode): boolean {
  if (node.type !== 'BOOLEAN_OPERATION') return isFlattenable(node);
  return node.findOne((part) => part.visible && !isPathNode(part) && !('children' in part)) !== null;
}

export async function findFlattenable(roots: readonly SceneNode[]): Promise<SceneNode[]> {
  const { leaves } = await walk(roots, true);
  return mapNodes(leaves, (node) => (needsFlattening(node) ? node : undefined));
}

/** It makes no pause, so it is done whole or not at all. */
function replaceByCopy(source: SceneNode): Replaced {
  const obstacle = obstacleTo(source);
  if (obstacle) throw new LeftAlone(obstacle);
  const point = new InsertionFinder([]).above(source);
  const placement = placementOf([source], point.parent);
  let copy = source.clone();
  try {
    // Flattening consumes what it is given. The clone stays where Figma put it, as moving text would need its fonts.
    placeOnPage(copy, source.absoluteTransform);
    const flat = (copy = figma.flatten([copy], copy.parent ?? figma.currentPage));
    flat.name = source.name;
    insertAt(flat, point, flat.absoluteTransform);
    saveMerge([source], { tool: 'flatten', settings: {} }, { node: flat, result: flat.vectorNetwork });
    hideSources([source], flat);
    return { layers: [flat], note: takePlacement([flat], placement) };
  } catch (error) {
    discard(copy);
    throw error;
  }
}

/** Afterwards each copy is selected if its source was. */
export async function flatten(roots: readonly SceneNode[], progress?: Progress): Promise<Outcome> {
  const sources = (await findFlattenable(roots)).map((node) => ({ node, id: node.id, name: node.name }));
  const copies = new Map<string, SceneNode>();
  const skipped: Skipped[] = [];
  const notes = new Set<string>();
  for (const [done, source] of sources.entries()) {
    if (await breathe()) progress?.(done, sources.length);
    try {
      const { layers, note } = replaceByCopy(source.node);
      copies.set(source.id, layers[0]);
      if (note) notes.add(note);
    } catch (error) {
      skipped.push(skip(source, whyOf(error, 'flattened')));
    }
  }
  if (copies.size === 0) return refusal('Nothing was flattened.', skipped);
  select(roots.map((root) => copies.get(root.id) ?? root));
  const them = copies.size === 1 ? 'it' : 'them';
  return {
    message: `Flattened a copy of ${countOf(copies.size, 'layer')}. Restore original brings ${them} back.`,
    notes: Array.from(notes),
    changed: copies.size,
    skipped,
  };
}
