import type { MergeSource } from '../../shared/merge/merge.js';
import {
  isMergeView,
  type Layer,
  type LayerUpdate,
  type ToPanel,
  type View,
} from '../../shared/protocol/messages.js';
import { packNetwork } from '../../shared/protocol/packed-network.js';
import { mapPaced } from '../base/pacer.js';
import { describeLayers, readLayers, withoutSnapped } from '../document/layers.js';
import { type MergeHint, mergeHintFor } from '../document/merge-hint.js';
import { type MergeSources, readMergeSources, sameMergeInput } from '../document/merge-sources.js';
import type { Reader } from '../document/reader.js';
import { isPathNode, walk } from '../document/tree.js';
import { findFlattenable } from '../edits/flatten.js';
import { mergedAppearance } from '../edits/merge-style.js';
import { isRestorable } from '../edits/restore.js';

/** A drag sends changes on every frame. The selection is read once they have stopped for this long. */
const SETTLE_MS = 60;

/** Follows the selection and the edits to it, and puts it into messages for the panel. */
export class Follower {
  /** What the last `selection` message said of Merge. */
  mergeHint?: MergeHint;
  /** Absent while the selection is being walked, when any change may matter. */
  private watched?: ReadonlySet<string> = new Set();
  /** The revisions whose networks the panel holds. */
  private sent = new Map<string, number>();
  private merge?: { readonly revision: number; readonly sources: MergeSources };
  private timer?: number;

  constructor(private readonly reader: Reader) {}

  /** Calls `onChange` whenever the selection may need to be read again. */
  listen(onChange: () => void): void {
    const changed = (): void => {
      if (this.timer !== undefined) clearTimeout(this.timer);
      this.timer = setTimeout(onChange, SETTLE_MS);
    };
    const matters = ({ id, node }: NodeChange): boolean =>
      !this.watched || this.watched.has(id) || (!node.removed && this.watched.has(node.parent?.id ?? ''));
    const onNodeChange = ({ nodeChanges }: NodeChangeEvent): void => {
      if (nodeChanges.some(matters)) changed();
    };
    let page = figma.currentPage;
    page.on('nodechange', onNodeChange);
    figma.on('selectionchange', changed);
    figma.on('currentpagechange', () => {
      if (!page.removed) page.off('nodechange', onNodeChange);
      page = figma.currentPage;
      page.on('nodechange', onNodeChange);
      changed();
    });
  }

  /** For a panel that has just loaded, and holds no networks. */
  startOver(): void {
    this.sent.clear();
  }

  async read(view: View, mergeSource?: MergeSource): Promise<ToPanel> {
    const roots = figma.currentPage.selection;
    this.watched = undefined;
    const tree = await walk(roots);
    this.watched = tree.ids;
    this.reader.keepOnly(tree.ids);
    const all = await readLayers(this.reader, tree, { withSpecks: view !== 'snap' });
    const { readings, skipped } = view === 'snap' ? all : withoutSnapped(all);
    const restorable = (
      await mapPaced(all.readings, (each) => !each.node.removed && isRestorable(each))
    ).filter(Boolean).length;
    if (!isMergeView(view)) {
      const described = await describeLayers(readings);
      const mergeHint = (this.mergeHint = await mergeHintFor(tree.leaves, readings, described));
      const layers = await this.updatesFor(described);
      const flattenable = tree.leaves.every(isPathNode) ? 0 : (await findFlattenable(roots)).length;
      return { type: 'selection', layers, skipped, restorable, flattenable, ...(mergeHint && { mergeHint }) };
    }

    const offered = view === 'merge' ? (['strokes', 'dots'] as const) : (['centreline'] as const);
    const sources = await readMergeSources(this.reader, roots, offered, mergeSource);
    const isSame = this.merge !== undefined && sameMergeInput(this.merge.sources, sources);
    const revision = (this.merge?.revision ?? 0) + (isSame ? 0 : 1);
    this.merge = { revision, sources };
    // The panel may drop its layers while it shows a merge.
    this.sent.clear();
    const { suggested, available, input, layerCount, earlier } = sources;
    const isRemerge = earlier !== undefined;
    const selection = { revision, suggested, available, layerCount, skipped: sources.skipped, isRemerge };
    const usable = input &&
      sources.nodes.some((node) => !node.removed) && {
        input,
        appearance: mergedAppearance(sources, input.source),
      };
    return { type: 'merge-selection', selection: { ...selection, ...usable }, restorable };
  }

  /** What the panel was sent at that revision, unless it has been sent another since. */
  mergeSourcesAt(revision: number): MergeSources | undefined {
    return this.merge?.revision === revision ? this.merge.sources : undefined;
  }

  private updatesFor(layers: readonly Layer[]): Promise<LayerUpdate[]> {
    const held = this.sent;
    this.sent = new Map(layers.map(({ id, revision }) => [id, revision]));
    return mapPaced(layers, ({ network, ...layer }) => {
      return held.get(layer.id) === layer.revision ? layer : { ...layer, network: packNetwork(network) };
    });
  }
}
