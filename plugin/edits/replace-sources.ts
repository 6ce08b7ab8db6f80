// Puts new layers in the place of others, which are hidden and can be restored.
import type { Network } from '../../shared/network/network.js';
import { compose, invert, translation } from '../../shared/geometry/transform.js';
import { transformNetwork } from '../../shared/network/transform.js';
import type { ReplacementRecipe } from '../../shared/protocol/recipe.js';
import { discard, insertAt, InsertionFinder, type InsertionPoint } from '../document/insert.js';
import { placementOf, setShownBy, shownByOf, takePlacement } from '../document/placement.js';
import type { FoundMerge } from '../document/replacements.js';
import { ancestorsOf, obstacleTo, type PathNode } from '../document/tree.js';
import { explicitNetwork, guarded, writeNetwork } from '../document/write.js';
import { anchorOrigin } from '../storage/match.js';
import { markSource, type MergedLayer, saveMerge } from '../storage/merges.js';
import { checkpoint } from '../storage/records.js';

/** A layer to be made. */
export interface NewLayer {
  readonly name: string;
  /** In page coordinates. */
  readonly network: Network;
  create(): PathNode;
  style?(layer: PathNode): Promise<void>;
}

export interface Replacement {
  readonly sources: readonly SceneNode[];
  readonly recipe: ReplacementRecipe;
  readonly curve: NewLayer;
  /** It goes just below the curve. */
  readonly solids?: NewLayer;
  /** The merge that stands in for the sources now. Its layers give way to the new ones. */
  readonly earlier?: FoundMerge;
}

/** The place above the topmost layer, in the innermost one that holds them all, so that nothing clips it. */
function placeAbove(nodes: readonly SceneNode[]): InsertionPoint {
  const all = nodes.map((node) => [...ancestorsOf(node).reverse(), node]);
  // Nothing can lie between slides, so the last one takes what is made of several.
  const slideOf = (path: readonly SceneNode[]): string | undefined =>
    path.find(({ type }) => type === 'SLIDE')?.id;
  const slide = slideOf(all[all.length - 1]);
  const paths = all.filter((path) => slideOf(path) === slide);
  let depth = 0;
  while (paths.every((path) => depth + 1 < path.length && path[depth].id === paths[0][depth].id)) depth++;
  // The curve stays in a repeat group that holds all its sources, or the repeats would vanish with them.
  const finder = new InsertionFinder(['BOOLEAN_OPERATION']);
  return paths.map((path) => finder.above(path[depth])).reduce((a, b) => (b.index > a.index ? b : a));
}

/** All of them or none. */
export function hideSources(nodes: readonly SceneNode[], curve: SceneNode): void {
  const undo: (() => void)[] = [];
  try {
    for (const node of nodes) {
      undo.push(checkpoint(node, 'merged-into'));
      const shownBy = shownByOf(node);
      markSource(node, curve, shownBy);
      // While a property governs it, it would show again in every instance that turns the property on.
      if (shownBy !== undefined) {
        setShownBy(node, undefined);
        undo.push(() => setShownBy(node, shownBy));
      }
      if (!node.visible) continue;
      node.visible = false;
      undo.push(() => (node.visible = true));
    }
  } catch (error) {
    for (const step of undo) step();
    throw error;
  }
}

async function draw(
  node: PathNode,
  wanted: NewLayer,
  point: InsertionPoint,
  { sources, earlier }: Replacement,
): Promise<MergedLayer> {
  const origin = anchorOrigin(wanted.network);
  const onSources = translation(origin);
  const place = compose(invert(sources[0].absoluteTransform), onSources);
  node.name = wanted.name;
  insertAt(node, point, earlier?.moved ? compose(earlier.moved, onSources) : onSources);
  await wanted.style?.(node);
  const local = transformNetwork(invert(onSources), wanted.network);
  let result: Network = explicitNetwork(node, local);
  await writeNetwork(node, result as VectorNetwork, { onLanded: (actual) => (result = actual ?? result) });
  return { node, result, place };
}

export interface Replaced {
  readonly layers: readonly PathNode[];
  /** A sentence on what they could not take over of their sources' placement. */
  readonly note?: string;
}

/**
 * Makes the new layers, and hides every source. It changes nothing if it throws, or if what it replaces can no longer
 * be changed, and then gives nothing.
 */
export async function replaceSources(replacement: Replacement): Promise<Replaced | undefined> {
  const { sources, recipe, curve, solids, earlier } = replacement;
  const shown: readonly SceneNode[] = earlier?.layers ?? sources;
  const isBlocked = (): boolean => shown.some(obstacleTo) || sources.some(({ removed }) => removed);
  const made: PathNode[] = [];
  const make = (wanted: NewLayer): Promise<MergedLayer> => {
    const point = placeAbove(shown);
    made.push(wanted.create());
    return draw(made[made.length - 1], wanted, point, replacement);
  };
  const build = async (): Promise<Replaced | undefined> => {
    if (isBlocked()) return undefined;
    const lines = await make(curve);
    if (isBlocked()) return undefined;
    const filled = solids && (await make(solids));
    if (isBlocked()) return undefined;
    const placement = placementOf(shown, lines.node.parent ?? figma.currentPage);
    saveMerge(sources, recipe, lines, filled);
    hideSources(sources, lines.node);
    earlier?.layers.forEach(discard);
    return { layers: made, note: takePlacement(made, placement) };
  };

  let built: Replaced | undefined;
  try {
    built = await guarded(build, () => made.forEach(discard));
  } finally {
    if (!built) made.forEach(discard);
  }
  return built;
}
