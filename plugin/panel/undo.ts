// The document's Undo, for the panel's undo key. It is not known whether `triggerUndo` takes back edits that were not
// committed, nor whether it takes back those that were, so this tries the one and then the other.
import { findById, obstacleTo, select, walk } from '../document/tree.js';
import { mapNodes } from '../base/pacer.js';

/** Figma sends its events in batches. Several frames are enough for one to arrive. */
const EVENT_DELAY_MS = 100;

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, EVENT_DELAY_MS));

const selectedIds = (): string[] => figma.currentPage.selection.map(({ id }) => id);

/** Differs before and after any of Batten's edits to these layers. */
async function fingerprintOf(roots: readonly SceneNode[]): Promise<string> {
  const { leaves } = await walk(roots);
  const marks = await mapNodes(leaves, (node) => [node.id, node.visible, node.getPluginData('original')]);
  return JSON.stringify([figma.currentPage.children.length, marks]);
}

/** Tells whether that changed anything. A second try after a first that worked would cost the user a step. */
async function tryUndo(): Promise<boolean> {
  // The last edit's own events must have passed, or they would be taken for the undo's.
  await pause();
  const page = figma.currentPage;
  const roots = page.selection;
  const before = await fingerprintOf(roots);
  let wasHeard = false;
  const hear = (): void => void (wasHeard = true);
  page.on('nodechange', hear);
  figma.triggerUndo();
  await pause();
  page.off('nodechange', hear);
  return wasHeard || (await fingerprintOf(roots.filter(({ removed }) => !removed))) !== before;
}

export class History {
  /** The selection before each of the panel's edits, the latest first. */
  private readonly selections: string[][] = [];
  private hasUncommittedEdit = false;

  /** The commit comes before the edit and not after it: `triggerUndo` is documented to go back to the last one. */
  async record<Result extends { readonly changed: number }>(edit: () => Promise<Result>): Promise<Result> {
    figma.commitUndo();
    const selection = selectedIds();
    const result = await edit();
    this.hasUncommittedEdit = result.changed > 0;
    if (result.changed > 0) this.selections.unshift(selection);
    return result;
  }

  async undo(): Promise<void> {
    const selection = selectedIds();
    if (!this.hasUncommittedEdit) figma.triggerUndo();
    else if (!(await tryUndo())) {
      figma.commitUndo();
      figma.triggerUndo();
    }
    this.hasUncommittedEdit = false;
    if (selection.length > 0 && selectedIds().length === 0) await this.reselect(selection);
  }

  /** Figma may drop the selection. If the undo has removed or hidden it, the layers that it came from take its place. */
  private async reselect(dropped: readonly string[]): Promise<void> {
    for (const ids of [dropped, ...this.selections]) {
      const nodes = await Promise.all(ids.map(findById));
      const usable = nodes.filter((node): node is SceneNode => node !== undefined && !obstacleTo(node));
      if (usable.length > 0) return select(usable);
    }
  }
}
