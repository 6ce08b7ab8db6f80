// The preview marks places by segment, which hold wherever a layer is moved. The engine takes them as points.
import { hullLength } from '../../shared/geometry/cubic.js';
import { pointOnSegment } from '../../shared/geometry/position.js';
import { segmentCubic } from '../../shared/network/segments.js';
import { jobItemOf } from '../../shared/protocol/layer-item.js';
import type { Layer } from '../../shared/protocol/messages.js';
import type { Brush, Pin } from '../../shared/simplify/options.js';
import type { NetworkItem } from '../../shared/simplify/simplify.js';
import type { Mark } from './protocol.js';

/** A dab on the middle of a segment has this share of its length as its radius, and so touches no neighbour. */
const DAB_SHARE = 1 / 100;

/** The layer as an item of a job, with those of `marks` that lie on it. */
export function markedItem(layer: Layer, marks: readonly Mark[]): NetworkItem {
  const { id, network } = layer;
  const pins: Pin[] = [];
  const keepAsDrawn: Brush[] = [];
  for (const { kind, places } of marks) {
    for (const { layerId, segment, share } of places) {
      if (layerId !== id) continue;
      const cubic = segmentCubic(network, network.segments[segment]);
      const at = pointOnSegment(cubic, share);
      if (kind === 'kept') keepAsDrawn.push({ along: [at], radius: DAB_SHARE * (hullLength(cubic) || 1) });
      else pins.push({ at, kind });
    }
  }
  const item = jobItemOf(layer);
  return { ...item, options: { ...item.options, pins, keepAsDrawn } };
}
