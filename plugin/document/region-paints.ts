// Results and stored originals carry no paints, so their regions take those that the layer's have now.
import { BattenError } from '../../shared/base/errors.js';
import { flatMap } from '../../shared/base/lists.js';
import type { Bounds } from '../../shared/geometry/bounds-index.js';
import { boundsOf } from '../../shared/geometry/segment-index.js';
import type { Network, Region, Vector } from '../../shared/network/network.js';
import { segmentCubic } from '../../shared/network/segments.js';
import { checkNetwork } from '../../shared/network/validate.js';
import { type Reading, sourceOf } from './reader.js';
import type { PathNode } from './tree.js';

/** Equality of plain data, whatever the order of its keys. */
function sameData(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const others = new Map(Object.entries(b));
  const entries = Object.entries(a);
  return entries.length === others.size && entries.every(([key, value]) => sameData(value, others.get(key)));
}

/** A region reads back with the layer's fills. Written back, they might stop it from following the layer's. */
export function ownPaints(node: PathNode, { fills, fillStyleId }: Region): Partial<VectorRegion> {
  const repeatsLayer = sameData(fills, node.fills) && (!fillStyleId || fillStyleId === node.fillStyleId);
  return repeatsLayer
    ? {}
    : { ...(fills && { fills: fills as Paint[] }), ...(fillStyleId && { fillStyleId }) };
}

export function hasOwnPaints({ node, current }: Reading): boolean {
  return (current.regions ?? []).some((region) => Object.keys(ownPaints(node, region)).length > 0);
}

function boxOf(network: Network, { loops }: Region, { x, y }: Vector = { x: 0, y: 0 }): Bounds {
  const [left, top, right, bottom] = boundsOf(
    flatMap(loops, (loop) => loop.map((s) => segmentCubic(network, network.segments[s]))),
  );
  return [left + x, top + y, right + x, bottom + y];
}

/** For each region of a network that has its specks back, the one that stands for it in the layer, if one does. */
function counterparts({ current, original }: Reading, network: Network): (Region | undefined)[] {
  const shift = original.state === 'kept' ? original.shift : undefined;
  const boxes = (network.regions ?? []).map((region) => boxOf(network, region, shift));
  const found: (Region | undefined)[] = [];
  const regions = current.regions ?? [];
  regions.forEach((region, r) => {
    const own = boxOf(current, region);
    // The order is kept, so each looks after the last one found, and leaves enough for those to come.
    const gaps = boxes
      .slice(found.length, boxes.length - regions.length + r + 1)
      .map((box) => box.reduce((sum, side, i) => sum + Math.abs(side - own[i]), 0));
    found[found.length + gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0)] = region;
  });
  return found;
}

/**
 * Gives `network` the paints of the regions that it replaces. Fitting keeps the regions and their order, but for
 * specks, which go only from a layer of one paint.
 */
export function withPaintsOf(reading: Reading, network: Network): Network {
  checkNetwork(network);
  const { regions = [] } = network;
  const { regions: current = [] } = reading.current;
  const isSame = regions.length === current.length;
  const isPainted = !isSame && hasOwnPaints(reading);
  if (
    !isSame &&
    (regions.length > (sourceOf(reading).regions?.length ?? 0) ||
      (isPainted && regions.length < current.length))
  ) {
    throw new BattenError('The result does not have the same filled regions as the layer.');
  }
  const painted = isSame ? current : isPainted ? counterparts(reading, network) : [];
  return {
    ...network,
    regions: regions.map(({ windingRule, loops }, i) => ({ ...painted[i], windingRule, loops })),
  };
}
