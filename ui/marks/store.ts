// The marks on the layers that the panel has met. They wait for a layer that is deselected, and go when its path is edited.
import type { PackedLayer } from '../../shared/protocol/messages.js';
import type { PackedNetwork } from '../../shared/protocol/packed-network.js';
import type { Mark } from '../engine/protocol.js';

export interface MarkStore {
  readonly marks: readonly Mark[];
  /** By layer id, the network whose segments the marks name. */
  readonly networks: ReadonlyMap<string, PackedNetwork>;
  /** What the undo key goes back to. */
  readonly before?: MarkStore;
}

export const NO_MARKS: MarkStore = { marks: [], networks: new Map() };

function liesOn(layers: readonly PackedLayer[]): (mark: Mark) => boolean {
  const ids = new Set(layers.map(({ id }) => id));
  return ({ places }) => places.some(({ layerId }) => ids.has(layerId));
}

export function marksOn({ marks }: MarkStore, layers: readonly PackedLayer[]): Mark[] {
  return marks.filter(liesOn(layers));
}

/** The store with `marks` in place of those on `layers`. */
export function withMarks(
  store: MarkStore,
  layers: readonly PackedLayer[],
  marks: readonly Mark[],
): MarkStore {
  const isReplaced = liesOn(layers);
  const marked = new Set(marks.flatMap(({ places }) => places.map(({ layerId }) => layerId)));
  const networks = new Map(store.networks);
  for (const { id, network } of layers) if (marked.has(id)) networks.set(id, network);
  return { marks: [...store.marks.filter((mark) => !isReplaced(mark)), ...marks], networks, before: store };
}

function samePath(a: PackedNetwork, b: PackedNetwork): boolean {
  const same = (one: Uint8Array, other: Uint8Array): boolean =>
    one === other || (one.length === other.length && one.every((byte, i) => byte === other[i]));
  return same(a.vertices, b.vertices) && same(a.segments, b.segments);
}

/** The store once the selection has changed to `layers`. The undo key is then the document's again. */
export function afterSelecting({ marks, networks }: MarkStore, layers: readonly PackedLayer[]): MarkStore {
  const isOutdated = liesOn(
    layers.filter(({ id, network }) => !samePath(networks.get(id) ?? network, network)),
  );
  return { marks: marks.filter((mark) => !isOutdated(mark)), networks };
}
