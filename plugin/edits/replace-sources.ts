// Puts new layers in the place of others, which are hidden and can be restored.
import type { Network } from '../../shared/network/network.js';
import { translation } from '../../shared/geometry/transform.js';
import { transformNetwork } from '../../shared/network/transform.js';
import { discard, insertAt, InsertionFinder, type InsertionPoint } from '../document/insert.js';
import { ancestorsOf, obstacleTo, type PathNode } from '../document/tree.js';
import { explicitNetwork, guarded, writeNetwork } from '../document/write.js';
import { anchorOrigin } from '../storage/match.js';
import { markSource, type MergedLayer, saveMerge } from '../storage/merges.js';
import { checkpoint } from '../storage/records.js';

/** A layer to be made. */
export interface Replacement {
  readonly name: string;
  /** In page coordinates. */
  readonly network: Network;
  create(): PathNode;
  style?(layer: PathNode): Promise<void>;
}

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
function hideSources(nodes: readonly SceneNode[], curve: SceneNode): void {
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

async function draw(node: PathNode, wanted: Replacement, place: InsertionPoint): Promise<MergedLayer> {
  const origin = anchorOrigin(wanted.network);
  node.name = wanted.name;
  insertAt(node, place, translation(origin));
  await wanted.style?.(node);
  const local = transformNetwork(translation({ x: -origin.x, y: -origin.y }), wanted.network);
  let result: Network = explicitNetwork(node, local);
  await writeNetwork(node, result as VectorNetwork, { onLanded: (actual) => (result = actual ?? result) });
  return { node, result };
}

/**
 * Makes `curve`, with `solids` just below it, and hides every source. It changes nothing if it throws, or if a source
 * can no longer be changed, and then gives nothing.
 */
export async function replaceSources(
  sources: readonly SceneNode[],
  curve: Replacement,
  solids?: Replacement,
): Promise<PathNode[] | undefined> {
  const made: PathNode[] = [];
  const make = (wanted: Replacement): Promise<MergedLayer> => {
    const place = placeAbove(sources);
    made.push(wanted.create());
    return draw(made[made.length - 1], wanted, place);
  };
  const build = async (): Promise<boolean> => {
    const lines = await make(curve);
    if (sources.some(obstacleTo)) return false;
    const filled = solids && (await make(solids));
    if (sources.some(obstacleTo)) return false;
    saveMerge(sources, lines, filled);
    hideSources(sources, lines.node);
    return true;
  };

  let built = false;
  try {
    built = await guarded(build, () => made.forEach(discard));
  } finally {
    if (!built) made.forEach(discard);
  }
  return built ? made : undefined;
}
