import type { LayerRef, PackedLayer } from '../../shared/protocol/messages.js';
import type { SnappedStroke } from '../../shared/snap/snap.js';
import type { SnapPreview } from '../engine/protocol.js';

/** A stroke as the list and the preview show it. */
export interface FoundStroke extends SnappedStroke {
  readonly key: string;
  readonly layer: LayerRef;
  /** Its layer's name, numbered if other strokes have that name too. */
  readonly label: string;
}

/** From back to front, which is the order in which they were drawn. */
export function foundStrokes(result: SnapPreview | undefined, layers: readonly PackedLayer[]): FoundStroke[] {
  const names = new Map(layers.map(({ id, name }) => [id, name.trim() || 'Unnamed layer']));
  const totals = new Map<string, number>();
  const numbered = (result?.layers ?? []).flatMap((layer) =>
    layer.strokes.map((stroke) => {
      const name = names.get(layer.id) ?? '';
      const number = (totals.get(name) ?? 0) + 1;
      totals.set(name, number);
      return { stroke, layer, name, number };
    }),
  );
  return numbered.map(({ stroke, layer, name, number }) => ({
    ...stroke,
    key: `${layer.id} ${stroke.index}`,
    layer,
    label: totals.get(name) === 1 ? name : `${name} (${number})`,
  }));
}
