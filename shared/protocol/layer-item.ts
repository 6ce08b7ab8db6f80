// A layer as an item of the engine's jobs, so that the sandbox and the panel fit it alike.
import type { NetworkItem } from '../simplify/simplify.js';
import type { SnapNetworkItem } from '../snap/snap.js';
import type { Layer } from './messages.js';

/** The job's tolerance and reports are then in the page's pixels. */
export function jobItemOf(layer: Layer): NetworkItem {
  const {
    network,
    transform,
    keepStart,
    strokeWeight,
    strokeCap,
    filled,
    keepRegions,
    source = 'auto',
  } = layer;
  return { network, transform, strokeCap, filled, keepRegions, options: { keepStart, strokeWeight, source } };
}

export function snapItemOf({ network, transform, strokeCap }: Layer): SnapNetworkItem {
  return { network, transform, strokeCap };
}

/** Whether two readings of a layer give the same item. */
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
    String(a.transform) === String(b.transform)
  );
}
