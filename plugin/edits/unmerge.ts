// Takes back a merge: shows its sources again, and removes what stood in for them.
import { setShownBy } from '../document/placement.js';
import type { FoundMerge } from '../document/replacements.js';
import { attempt } from '../document/write.js';
import { deleteMerge, unmarkSource } from '../storage/merges.js';

/** The new layers go only if nothing is lost with them. */
export function unmerge({ sources, layers, isIntact }: FoundMerge): void {
  for (const source of sources) source.visible = true;
  for (const source of sources) {
    const shownBy = unmarkSource(source);
    // The property may have been deleted since, or the layers copied out of their component.
    if (shownBy !== undefined) attempt(() => setShownBy(source, shownBy));
  }
  for (const node of layers) {
    if (isIntact) node.remove();
    else deleteMerge(node);
  }
}
