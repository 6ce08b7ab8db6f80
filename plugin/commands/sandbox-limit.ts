// Tells the fits that the sandbox does itself from those that it hands over.
import { mergeWorkload } from '../../shared/merge/merge.js';
import { networkToChains } from '../../shared/network/chains.js';
import type { Layer, QuickCommand, Subject } from '../../shared/protocol/messages.js';
import { optionsFor, type Settings } from '../../shared/protocol/settings.js';
import { workloadOf } from '../../shared/simplify/workload.js';

export const SANDBOX_WORKLOAD = 200;

/** Reading, storing and writing a layer, however small, takes as long as fitting this many points. */
const WORKLOAD_PER_LAYER = 30;

/** Looking for the shape of a stroke takes as long as fitting this many points. */
const WORKLOAD_PER_STROKE = 40;

/** Shutting the seams between stroked fills takes time by their length, which no count of points foretells. */
function mayHaveSeams(layers: readonly Layer[]): boolean {
  const stroked = layers.filter(({ filled, strokeWeight }) => filled && strokeWeight > 0);
  return stroked.length > 0 && (layers.length > 1 || (layers[0].network.regions?.length ?? 0) > 1);
}

function workloadOfLayer(command: QuickCommand, settings: Settings, { network }: Layer): number {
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

export function suitsSandbox(command: QuickCommand, settings: Settings, subject: Subject<Layer>): boolean {
  if ('merge' in subject) return mergeWorkload(subject.merge) <= SANDBOX_WORKLOAD;
  if (command === 'simplify' && settings.removeSpecks && mayHaveSeams(subject.layers)) return false;
  let workload = 0;
  return subject.layers.every((layer) => {
    workload += WORKLOAD_PER_LAYER + workloadOfLayer(command, settings, layer);
    return workload <= SANDBOX_WORKLOAD;
  });
}
