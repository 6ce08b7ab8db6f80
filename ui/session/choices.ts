// What the user has said about single layers: their sources, marks and picked readings. It waits for a layer that is
// deselected, is never carried over to another, and starts from what was stored with the layer.
import type { LayerRef, PackedLayer } from '../../shared/protocol/messages.js';
import { SEGMENT_BYTES } from '../../shared/protocol/packed-network.js';
import { type LayerMark, runsOf, segmentsOf } from '../../shared/protocol/recipe.js';
import type { Picks } from '../../shared/snap/snap.js';
import type { Source } from '../../shared/source/source.js';
import type { ChoicesById, Mark } from '../engine/protocol.js';
import { afterSelecting, marksOn, type MarkStore, NO_MARKS, withMarks } from '../marks/store.js';

export interface ChoiceStore {
  readonly markStore: MarkStore;
  /** By layer id. A layer has an entry once it has been selected. */
  readonly sources: Readonly<Record<string, Source | undefined>>;
  /** By `picksKey`. */
  readonly picks: Readonly<Record<string, Picks | undefined>>;
}

export const NO_CHOICES: ChoiceStore = { markStore: NO_MARKS, sources: {}, picks: {} };

/** Picks hold for a layer until its strokes change. */
export const picksKey = ({ id, revision }: LayerRef): string => `${id} ${revision}`;

function storedMarks({ id, network, choices }: PackedLayer): Mark[] {
  const count = network.segments.length / SEGMENT_BYTES;
  return (choices?.marks ?? [])
    .map((mark) => ({
      kind: mark.kind,
      places: segmentsOf(mark, count).map((segment) => ({ layerId: id, segment, share: mark.share })),
    }))
    .filter(({ places }) => places.length > 0);
}

/** The store once the selection has changed to `layers`. */
export function choicesAfterSelecting(store: ChoiceStore, layers: readonly PackedLayer[]): ChoiceStore {
  const fresh = layers.filter(({ id }) => !(id in store.sources));
  const marked = withMarks(store.markStore, fresh, fresh.flatMap(storedMarks));
  return {
    markStore: afterSelecting(marked, layers),
    sources: {
      ...store.sources,
      ...Object.fromEntries(fresh.map(({ id, choices }) => [id, choices?.source])),
    },
    picks: {
      ...store.picks,
      ...Object.fromEntries(fresh.map((each) => [picksKey(each), each.choices?.picks])),
    },
  };
}

/** A stretch that runs over several layers becomes a mark on each. */
function layerMarks(marks: readonly Mark[], layer: LayerRef): LayerMark[] {
  return marks.flatMap(({ kind, places }) => {
    const own = places.filter(({ layerId }) => layerId === layer.id);
    return own.length > 0
      ? { kind, runs: runsOf(own.map(({ segment }) => segment)), share: own[0].share }
      : [];
  });
}

/** Only the layers that have any. */
export function choicesOn(
  { markStore, sources, picks }: ChoiceStore,
  layers: readonly PackedLayer[],
): ChoicesById {
  const all = marksOn(markStore, layers);
  return Object.fromEntries(
    layers.flatMap((layer) => {
      const [source, marks, picked] = [
        sources[layer.id],
        layerMarks(all, layer),
        picks[picksKey(layer)] ?? {},
      ];
      const choices = {
        ...(source && { source }),
        ...(marks.length > 0 && { marks }),
        ...(Object.keys(picked).length > 0 && { picks: picked }),
      };
      return Object.keys(choices).length > 0 ? [[layer.id, choices]] : [];
    }),
  );
}
