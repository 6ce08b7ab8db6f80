// Writes results into their layers, or into copies of them, and keeps the originals.
import { DisjointSets } from '../../shared/base/disjoint-sets.js';
import type { FittedLayer, LayerRef, Skipped } from '../../shared/protocol/messages.js';
import type { PathRecipe } from '../../shared/protocol/recipe.js';
import type { Network } from '../../shared/network/network.js';
import { type Reader, type Reading, sourceOf } from '../document/reader.js';
import { LeftAlone, skip, WHY, type Why, whyOf } from '../document/skips.js';
import { discard, insertAt, InsertionFinder, type InsertionPoint } from '../document/insert.js';
import { type PathNode, select } from '../document/tree.js';
import { withPaintsOf } from '../document/region-paints.js';
import { blankClone, explicitNetwork, guarded, writeNetwork } from '../document/write.js';
import { breathe } from '../base/pacer.js';
import { matchNetworks } from '../storage/match.js';
import { beginOriginal, type Making, type PendingOriginal, updateMaking } from '../storage/originals.js';
import { hideSpeck, showSpeck } from '../storage/specks.js';

export type Progress = (done: number, total: number) => void;

/** Writes `fitted` into `target`, which is the layer that was read or a copy of it, and keeps the original. */
async function replaceNetwork(
  target: PathNode,
  reading: Reading,
  fitted: Network,
  making: Making,
): Promise<void> {
  const kept = reading.original.state === 'kept' ? reading.original : undefined;
  const network = explicitNetwork(target, fitted);
  let pending: PendingOriginal;
  try {
    pending = beginOriginal(
      target,
      sourceOf(reading),
      { ...making, network },
      target === reading.node ? kept : undefined,
    );
  } catch {
    throw new LeftAlone(WHY.storageFull);
  }
  try {
    await writeNetwork(target, network, { shift: kept?.shift, onLanded: pending.commit });
  } catch (error) {
    if (!target.removed) pending.rollBack();
    throw error;
  }
}

const isAllSpecks = ({ segments }: Network): boolean => segments.length === 0;

/** Tells whether the layer had to change. */
async function applyInPlace(reading: Reading, fitted: Network, making: Making): Promise<boolean> {
  const { node, original, current } = reading;
  if (isAllSpecks(fitted)) return hideSpeck(node);
  const differs = !matchNetworks(fitted, current);
  if (!differs && original.state === 'kept') updateMaking(node, original, making);
  // A choice may be the very reason that a layer stays as it is, so it is kept then too.
  else if (differs || making.recipe.choices) await replaceNetwork(node, reading, fitted, making);
  return showSpeck(node) || differs;
}

async function applyToCopy(
  reading: Reading,
  fitted: Network,
  making: Making,
  place: InsertionPoint,
): Promise<PathNode> {
  const copy = blankClone(reading.node);
  try {
    copy.name = `${reading.name} (simplified)`;
    insertAt(copy, place, reading.node.absoluteTransform);
    await guarded(
      () => replaceNetwork(copy, reading, fitted, making),
      () => discard(copy),
    );
    return copy;
  } catch (error) {
    discard(copy);
    throw error;
  }
}

/** Each layer with the place for its copy, topmost first, so that no insertion shifts a place still to be used. */
function withPlaces<Result extends LayerRef>(
  reader: Reader,
  layers: readonly Result[],
): { layer: Result; place?: InsertionPoint }[] {
  // A boolean operation would take the copy as an operand, and a repeat group would repeat it.
  const finder = new InsertionFinder(['BOOLEAN_OPERATION', 'TRANSFORM_GROUP']);
  return layers
    .map((layer) => {
      const node = reader.nodeOf(layer.id);
      return { layer, place: node && finder.above(node) };
    })
    .reverse()
    .sort((a, b) => (b.place?.index ?? 0) - (a.place?.index ?? 0));
}

/** The layer as it is now. Throws `LeftAlone` unless it can take its result. */
function confirm(reader: Reader, layer: FittedLayer, asCopy: boolean): Reading {
  const reading = reader.confirm(layer);
  const { state } = reading.original;
  if (!asCopy && (state === 'damaged' || state === 'newer')) throw new LeftAlone(WHY[state]);
  return reading;
}

/** By id, the layers that must wait because they, or a layer joined to them by borders, cannot take a result. */
export async function findHeldBack(
  reader: Reader,
  { layers, asCopy }: Omit<Results, 'recipe'>,
): Promise<Map<string, Why>> {
  const places = new Map(layers.map(({ id }, i) => [id, i]));
  const groups = new DisjointSets(layers.length);
  const heldBack = new Map<string, Why>();
  const blocked: number[] = [];
  for (const [i, layer] of layers.entries()) {
    if (!layer.neighbours?.length) continue;
    await breathe();
    for (const id of layer.neighbours) groups.unite(i, places.get(id) ?? i);
    try {
      confirm(reader, layer, asCopy);
    } catch (error) {
      heldBack.set(layer.id, whyOf(error));
      blocked.push(i);
    }
  }
  const blockedGroups = new Set(blocked.map((i) => groups.find(i)));
  layers.forEach(({ id }, i) => {
    if (blockedGroups.has(groups.find(i)) && !heldBack.has(id)) heldBack.set(id, WHY.neighbour);
  });
  return heldBack;
}

interface LayerResult extends FittedLayer {
  /** It holds shapes that Snap found, which simplifying from the original would undo. */
  readonly snapped?: boolean;
}

export interface Results<Result = LayerResult> {
  readonly layers: readonly Result[];
  readonly asCopy: boolean;
  /** What the layers' recipes have in common. */
  readonly recipe: Pick<PathRecipe, 'tool' | 'settings'>;
}

export interface Written<Result = LayerResult> {
  /** Those that now hold their result, whether or not they had to change. */
  readonly layers: Result[];
  readonly skipped: Skipped[];
  changed: number;
  /** Those of `layers` that are hidden, being all specks. */
  hidden: number;
  pointsBefore: number;
  points: number;
}

/** A layer that fails is left as it was. It stops no others but its neighbours, and those only if it fails early. */
export async function writeResults<Result extends LayerResult>(
  reader: Reader,
  results: Results<Result>,
  progress?: Progress,
): Promise<Written<Result>> {
  const { layers, asCopy } = results;
  const heldBack = await findHeldBack(reader, results);
  const copies: PathNode[] = [];
  const written: Written<Result> = {
    layers: [],
    skipped: [],
    changed: 0,
    hidden: 0,
    pointsBefore: 0,
    points: 0,
  };
  const jobs = asCopy ? withPlaces(reader, layers) : layers.map((layer) => ({ layer, place: undefined }));
  for (const [done, { layer, place }] of jobs.entries()) {
    if (await breathe()) progress?.(done, layers.length);
    try {
      const why = heldBack.get(layer.id);
      if (why) throw new LeftAlone(why);
      const reading = confirm(reader, layer, asCopy);
      const fitted = withPaintsOf(reading, layer.network);
      const { snapped = false, choices, maxError } = layer;
      const making = { snapped, recipe: { ...results.recipe, layerCount: layers.length, choices, maxError } };
      if (asCopy && !place) throw new LeftAlone(WHY.deleted);
      if (!place) {
        if (await applyInPlace(reading, fitted, making)) written.changed++;
        if (isAllSpecks(fitted)) written.hidden++;
      } else if (!isAllSpecks(fitted)) {
        copies.push(await applyToCopy(reading, fitted, making, place));
        written.changed++;
      }
      written.layers.push(layer);
      written.pointsBefore += sourceOf(reading).vertices.length;
      written.points += fitted.vertices.length;
    } catch (error) {
      written.skipped.push(skip({ id: layer.id, name: reader.nameOf(layer.id) }, whyOf(error)));
    }
  }
  select(copies);
  return written;
}

/** Figma can refuse a write when the layer's neighbours have had theirs. */
export function noteOnParting({ layers, skipped, changed }: Written): string | undefined {
  const left = new Set(skipped.map(({ id }) => id));
  const hasParted =
    changed > 0 && layers.some(({ neighbours = [] }) => neighbours.some((id) => left.has(id)));
  return hasParted ? 'A skipped layer may no longer meet its neighbours. Undo takes that back.' : undefined;
}
