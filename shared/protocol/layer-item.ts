// A layer as an item of the engine's jobs, so that the sandbox and the panel fit it alike.
import { hullLength } from '../geometry/cubic.js';
import { pointOnSegment } from '../geometry/position.js';
import { segmentCubic } from '../network/segments.js';
import type { Brush, Pin } from '../simplify/options.js';
import type { NetworkItem } from '../simplify/simplify.js';
import type { SnapNetworkItem } from '../snap/snap.js';
import type { Layer } from './messages.js';
import { segmentsOf } from './recipe.js';

/** A dab on the middle of a segment has this share of its length as its radius, and so touches no neighbour. */
const DAB_SHARE = 1 / 100;

/** Marks name segments, which hold wherever a layer is moved. The engine takes them as points. */
function marksOf({ network, choices }: Layer): { pins: Pin[]; keepAsDrawn: Brush[] } {
  const pins: Pin[] = [];
  const keepAsDrawn: Brush[] = [];
  for (const mark of choices?.marks ?? []) {
    const { kind, share } = mark;
    for (const segment of segmentsOf(mark, network.segments.length)) {
      const cubic = segmentCubic(network, network.segments[segment]);
      const at = pointOnSegment(cubic, share);
      if (kind === 'kept') keepAsDrawn.push({ along: [at], radius: DAB_SHARE * (hullLength(cubic) || 1) });
      else pins.push({ at, kind });
    }
  }
  return { pins, keepAsDrawn };
}

/** The job's tolerance and reports are then in the page's pixels. */
export function jobItemOf(layer: Layer): NetworkItem {
  const { network, transform, keepStart, strokeWeight, strokeCap, filled, keepRegions } = layer;
  const source = layer.choices?.source ?? layer.source ?? 'auto';
  const options = { keepStart, strokeWeight, source, ...marksOf(layer) } as const;
  return { network, transform, strokeCap, filled, keepRegions, options };
}

export function snapItemOf({ network, transform, strokeCap, look, choices }: Layer): SnapNetworkItem {
  return { network, transform, strokeCap, group: look, picks: choices?.picks };
}

/** Whether two readings of a layer give the same item, under the same choices. */
export function sameJobItem<N>(a: Layer<N>, b: Layer<N>): boolean {
  return (
    a.id === b.id &&
    a.revision === b.revision &&
    a.network === b.network &&
    a.keepStart === b.keepStart &&
    a.filled === b.filled &&
    a.keepRegions === b.keepRegions &&
    a.strokeWeight === b.strokeWeight &&
    a.strokeCap === b.strokeCap &&
    a.source === b.source &&
    a.look === b.look &&
    String(a.transform) === String(b.transform)
  );
}
