// Takes back a merge: shows its sources again, and removes what stood in for them.
import type { FoundMerge } from '../document/replacements.js';
import { deleteMerge, unmarkSource } from '../storage/merges.js';

/** The new layers go only if nothing is lost with them. */
export function unmerge({ sources, layers, isIntact }: FoundMerge): void {
  for (const source of sources) source.visible = true;
  for (const source of sources) unmarkSource(source);
  for (const node of layers) {
    if (isIntact) node.remove();
    else deleteMerge(node);
  }
}
