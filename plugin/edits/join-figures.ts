// Makes one layer of each shape that was drawn in several, so that it can be filled. The new layer first holds the
// strokes as they were drawn, and is then snapped like any other. So it can be adjusted by itself, and restored.
import { flatMap } from '../../shared/base/lists.js';
import { compose, invert } from '../../shared/geometry/transform.js';
import { transformNetwork } from '../../shared/network/transform.js';
import type { SnappedLayer } from '../../shared/protocol/messages.js';
import { sourceTransform } from '../document/layers.js';
import { type Reader, sourceOf } from '../document/reader.js';
import { LeftAlone, WHY } from '../document/skips.js';
import { combine } from '../document/touching-layers.js';
import { copyOfStroke } from './merge-style.js';
import { replaceSources } from './replace-sources.js';

/** The results of each such shape's layers. The first holds the shape, and the others are empty. */
export function figuresAmong(layers: readonly SnappedLayer[]): SnappedLayer[][] {
  const figures = new Map(layers.map((layer) => [layer.id, [layer]]));
  for (const layer of layers) if (layer.joinedTo !== undefined) figures.get(layer.joinedTo)?.push(layer);
  return Array.from(figures.values()).filter(({ length }) => length > 1);
}

/** Gives the result that the new layer is to take. It changes nothing if it throws. */
export async function joinFigure(reader: Reader, parts: readonly SnappedLayer[]): Promise<SnappedLayer> {
  const readings = parts.map((part) => reader.confirm(part));
  const transforms = readings.map(sourceTransform);
  const drawn = readings.map((reading, i) => transformNetwork(transforms[i], sourceOf(reading)));
  const strokes = flatMap(parts, (part) => part.strokes);
  const { id: shape, name } = strokes[0].reading;
  const replaced = await replaceSources({
    sources: readings.map(({ node }) => node),
    recipe: { tool: 'figure', settings: {} },
    curve: {
      name,
      network: combine(drawn).network,
      create: () => copyOfStroke(readings[0].node),
      // Open strokes are drawn centred whatever this says.
      style: async (layer) => void (layer.strokeAlign = 'CENTER'),
    },
  });
  if (!replaced) throw new LeftAlone(WHY.changed);
  const made = reader.read(replaced.layers[0]);
  return {
    id: made.id,
    revision: made.revision,
    network: transformNetwork(compose(invert(sourceTransform(made)), transforms[0]), parts[0].network),
    strokes,
    choices: strokes.some(({ picked }) => picked) ? { picks: { 0: shape } } : undefined,
  };
}
