// Writes fitted networks into their layers, or into copies of them.
import { countOf, formatPixels } from '../../shared/simplify/comparison.js';
import { formatCount } from '../../shared/base/limits.js';
import type { FittedLayer, Skipped } from '../../shared/protocol/messages.js';
import type { Network } from '../../shared/network/network.js';
import { type Reader, type Reading, sourceOf } from '../document/reader.js';
import { LeftAlone, skip, WHY, whyOf } from '../document/skips.js';
import { discard, insertAt, InsertionFinder, type InsertionPoint } from '../document/insert.js';
import { type PathNode, select } from '../document/tree.js';
import { blankClone, explicitNetwork, guarded, withPaintsOf, writeNetwork } from '../document/write.js';
import { type Outcome, refusal } from '../base/outcome.js';
import { Pacer } from '../base/pacer.js';
import { matchNetworks } from '../storage/match.js';
import { beginOriginal, type PendingOriginal } from '../storage/originals.js';

export interface Application {
  readonly layers: readonly FittedLayer[];
  readonly asCopy: boolean;
  readonly maxError: number;
}

export type Progress = (done: number, total: number) => void;

/** Writes `fitted` into `target`, which is the layer that was read or a copy of it, and keeps the original. */
async function replaceNetwork(target: PathNode, reading: Reading, fitted: Network): Promise<void> {
  const kept = reading.original.state === 'kept' ? reading.original : undefined;
  const network = explicitNetwork(target, fitted);
  let pending: PendingOriginal;
  try {
    pending = beginOriginal(target, sourceOf(reading), network, target === reading.node ? kept : undefined);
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

/** Tells whether the layer had to change. */
async function applyInPlace(reading: Reading, fitted: Network): Promise<boolean> {
  const { state } = reading.original;
  if (state === 'damaged' || state === 'newer') throw new LeftAlone(WHY[state]);
  if (matchNetworks(fitted, reading.current)) return false;
  await replaceNetwork(reading.node, reading, fitted);
  return true;
}

async function applyToCopy(reading: Reading, fitted: Network, place: InsertionPoint): Promise<PathNode> {
  const copy = blankClone(reading.node);
  try {
    copy.name = `${reading.name} (simplified)`;
    insertAt(copy, place, reading.node.absoluteTransform);
    await guarded(
      () => replaceNetwork(copy, reading, fitted),
      () => discard(copy),
    );
    return copy;
  } catch (error) {
    discard(copy);
    throw error;
  }
}

/** Each layer with the place for its copy, topmost first, so that no insertion shifts a place still to be used. */
function withPlaces(
  reader: Reader,
  layers: readonly FittedLayer[],
): { layer: FittedLayer; place?: InsertionPoint }[] {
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

/** A layer that fails is left as it was, and does not stop the others. */
export async function apply(reader: Reader, application: Application, progress?: Progress): Promise<Outcome> {
  const { layers, asCopy, maxError } = application;
  const pacer = new Pacer();
  const skipped: Skipped[] = [];
  const copies: PathNode[] = [];
  const total = { layers: 0, changed: 0, before: 0, after: 0 };
  const jobs = asCopy ? withPlaces(reader, layers) : layers.map((layer) => ({ layer, place: undefined }));
  for (const { layer, place } of jobs) {
    if (await pacer.breathe()) progress?.(total.layers + skipped.length, layers.length);
    try {
      const reading = reader.confirm(layer);
      const fitted = withPaintsOf(reading.current, layer.network);
      if (place) copies.push(await applyToCopy(reading, fitted, place));
      else if (asCopy) throw new LeftAlone(WHY.deleted);
      if (place || (await applyInPlace(reading, fitted))) total.changed++;
      total.layers++;
      total.before += sourceOf(reading).vertices.length;
      total.after += fitted.vertices.length;
    } catch (error) {
      skipped.push(skip({ id: layer.id, name: reader.nameOf(layer.id) }, whyOf(error)));
    }
  }
  select(copies);

  if (total.layers === 0) return refusal('Nothing was simplified.', skipped);
  if (total.changed === 0 && total.before === total.after) {
    return refusal(`Already as simple as this tolerance allows: ${countOf(total.after, 'point')}`, skipped);
  }
  const counts = `${formatCount(total.before)} → ${countOf(total.after, 'point')}`;
  const where = total.layers > 1 ? ` in ${countOf(total.layers, 'layer')}` : '';
  return { message: `${counts}${where}, within ${formatPixels(maxError)}`, changed: total.changed, skipped };
}
