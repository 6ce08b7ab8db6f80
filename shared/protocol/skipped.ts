import type { Skipped } from './messages.js';

/** Gathers the layers that were skipped for one reason, in the order in which the reasons first occur. */
export function groupSkipped(skipped: readonly Skipped[]): Skipped[][] {
  const groups = new Map<string, Skipped[]>();
  for (const layer of skipped) {
    const key = `${layer.reason}. ${layer.remedy}`;
    const group = groups.get(key);
    if (group) group.push(layer);
    else groups.set(key, [layer]);
  }
  return Array.from(groups.values());
}
