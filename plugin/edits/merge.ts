// Puts a merged curve in the place of its sources, in their style, and hides them.
import { countOf } from '../../shared/simplify/comparison.js';
import { networkToChains } from '../../shared/network/chains.js';
import type { Network } from '../../shared/network/network.js';
import { checkNetwork } from '../../shared/network/validate.js';
import { translation } from '../../shared/geometry/transform.js';
import { transformNetwork } from '../../shared/network/transform.js';
import { discard, insertAt, InsertionFinder, type InsertionPoint } from '../document/insert.js';
import { type MergeSources, readMergeSources, sameMergeInput } from '../document/merge-sources.js';
import type { Reader } from '../document/reader.js';
import { ancestorsOf, obstacleTo, type PathNode, select } from '../document/tree.js';
import { blankClone, explicitNetwork, guarded, writeNetwork } from '../document/write.js';
import { type Outcome, refusal } from '../base/outcome.js';
import { anchorOrigin } from '../storage/match.js';
import { markSource, saveMerge } from '../storage/merges.js';
import { checkpoint } from '../storage/records.js';
import { adaptCopy, modelOf, strokeLike, strokeToCopy } from './merge-style.js';

export interface MergedCurve {
  /** In page coordinates. */
  readonly network: Network;
  readonly strokeWeight?: number;
}

export const SOURCES_CHANGED = 'The layers changed meanwhile, so nothing was merged. Try again.';

/** The place above the topmost source, in the innermost layer that holds them all, so that nothing clips it. */
function placeAbove(nodes: readonly SceneNode[]): InsertionPoint {
  const paths = nodes.map((node) => [...ancestorsOf(node).reverse(), node]);
  let depth = 0;
  while (paths.every((path) => depth + 1 < path.length && path[depth].id === paths[0][depth].id)) depth++;
  // The curve stays in a repeat group that holds all its sources, or the repeats would vanish with them.
  const finder = new InsertionFinder(['BOOLEAN_OPERATION']);
  return paths.map((path) => finder.above(path[depth])).reduce((a, b) => (b.index > a.index ? b : a));
}

/** All of them or none. */
function hideSources(nodes: readonly SceneNode[], curve: PathNode): void {
  const undo: (() => void)[] = [];
  try {
    for (const node of nodes) {
      undo.push(checkpoint(node, 'merged-into'));
      markSource(node, curve);
      node.visible = false;
      undo.push(() => (node.visible = true));
    }
  } catch (error) {
    for (const step of undo) step();
    throw error;
  }
}

/** Either makes the curve and hides every source, or changes nothing. */
export async function applyMerge(reader: Reader, read: MergeSources, merged: MergedCurve): Promise<Outcome> {
  checkNetwork(merged.network);
  if (!read.input || merged.network.segments.length === 0) return refusal('There is nothing to merge.');
  const { source } = read.input;
  const { nodes, skipped } = read;
  const now = await readMergeSources(reader, read.roots, source);
  if (!sameMergeInput(read, now) || nodes.some(obstacleTo)) return refusal(SOURCES_CHANGED);

  const model = modelOf(nodes, source);
  const copied = strokeToCopy(model, source);
  const curve = copied ? blankClone(copied) : figma.createVector();
  const build = async (): Promise<boolean> => {
    const origin = anchorOrigin(merged.network);
    curve.name = 'Merged curve';
    insertAt(curve, placeAbove(nodes), translation(origin));
    if (copied) adaptCopy(curve);
    else await strokeLike(curve, model, merged.strokeWeight);
    const local = transformNetwork(translation({ x: -origin.x, y: -origin.y }), merged.network);
    let stored: Network = explicitNetwork(curve, local);
    await writeNetwork(curve, stored as VectorNetwork, { onLanded: (actual) => (stored = actual ?? stored) });
    if (nodes.some(obstacleTo)) return false;
    saveMerge(curve, nodes, stored);
    hideSources(nodes, curve);
    return true;
  };

  let built = false;
  try {
    built = await guarded(build, () => discard(curve));
  } finally {
    if (!built) discard(curve);
  }
  if (!built) return refusal(SOURCES_CHANGED);
  select([curve]);
  const curves = countOf(networkToChains(merged.network).length, 'curve');
  const points = countOf(merged.network.vertices.length, 'point');
  return {
    message: `Merged ${countOf(nodes.length, 'layer')} into ${curves}, ${points}`,
    changed: 1,
    skipped,
  };
}
