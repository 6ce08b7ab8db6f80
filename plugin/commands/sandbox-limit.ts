// Tells the fits that the sandbox does itself from those that it hands over.
import { networkToChains } from '../../shared/network/chains.js';
import type { Layer, QuickCommand } from '../../shared/protocol/messages.js';
import { optionsFor, type Settings } from '../../shared/protocol/settings.js';
import { workloadOf } from '../../shared/simplify/workload.js';

/**
 * The most work that the sandbox takes on, in the unit of `workloadOf`. A larger size would spare more jobs the
 * wait for the panel to load, but would hold the editor up for longer. It was set in QuickJS, on real strokes and
 * pencil curves near this size: most took 0.1 s in all, and the slowest under 0.3 s.
 */
export const SANDBOX_WORKLOAD = 200;

/** Reading, storing and writing a layer, however small, takes as long as fitting this many points. */
const WORKLOAD_PER_LAYER = 30;

/** Looking for the shape of a stroke takes as long as fitting this many points, or less. */
const WORKLOAD_PER_STROKE = 40;

function workloadOfLayer(command: QuickCommand, settings: Settings, { network, filled }: Layer): number {
  // No count of points foretells the time of a fill. It may be a trace of a picture, of which one with 36 points
  // ran for 0.36 s without a pause, and Remove specks shuts the seams between fills in a time set by their length.
  if (filled) return Infinity;
  // Each segment counts for one or more, and weighing very many would itself hold the editor up.
  if (network.segments.length > SANDBOX_WORKLOAD) return Infinity;
  try {
    return command === 'snap'
      ? workloadOf(network, { tolerance: 'auto' }) + WORKLOAD_PER_STROKE * networkToChains(network).length
      : workloadOf(network, optionsFor(settings));
  } catch {
    // The fit will refuse this layer at once, and say why.
    return 0;
  }
}

export function suitsSandbox(command: QuickCommand, settings: Settings, layers: readonly Layer[]): boolean {
  let workload = 0;
  return layers.every((layer) => {
    workload += WORKLOAD_PER_LAYER + workloadOfLayer(command, settings, layer);
    return workload <= SANDBOX_WORKLOAD;
  });
}
