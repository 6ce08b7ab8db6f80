// The style that a merged curve takes from its sources.
import type { MergeSource } from '../../shared/merge/merge.js';
import type { Appearance, FoundStroke } from '../../shared/protocol/messages.js';
import { appearanceOf, showsPaint } from '../document/appearance.js';
import { discard } from '../document/insert.js';
import { type MergeSources, sizeOf } from '../document/merge-sources.js';
import { isPathNode, type PathNode } from '../document/tree.js';
import { blankClone } from '../document/write.js';

/** Dots of no size still need a line that shows. */
const THINNEST_STROKE = 0.1;

const JOINS = { miter: 'MITER', bevel: 'BEVEL', round: 'ROUND' } as const;

/** The source whose style the curve takes: the dot of median size, or else the largest layer. */
export function modelOf(nodes: readonly SceneNode[], source: MergeSource): SceneNode {
  const bySize = nodes.map((node) => ({ node, size: sizeOf(node) })).sort((a, b) => a.size - b.size);
  return bySize[source === 'dots' ? bySize.length >> 1 : bySize.length - 1].node;
}

/** The model, if the curve is to be a copy of it. Only a copy can have a custom brush, which no plugin can set. */
export function strokeToCopy(model: SceneNode, source: MergeSource): PathNode | undefined {
  if (!isPathNode(model)) return undefined;
  return source === 'strokes' || (source === 'dots' && !showsPaint(model.fills)) ? model : undefined;
}

/** A result that is made again from the same source keeps the name and the style that the user may have given it. */
export function layersToCopy(
  { earlier }: MergeSources,
  source: MergeSource,
): readonly PathNode[] | undefined {
  return earlier?.merge.recipe?.tool === source ? earlier.layers : undefined;
}

/** A copy of the model, without what suited only its own shape. */
export function copyOfStroke(model: PathNode): PathNode {
  const curve = blankClone(model);
  try {
    if (curve.strokeCap === figma.mixed) curve.strokeCap = 'ROUND';
    if (curve.targetAspectRatio) curve.unlockAspectRatio();
    return curve;
  } catch (error) {
    discard(curve);
    throw error;
  }
}

function blendLike(layer: PathNode, model: SceneNode): void {
  if (!('effects' in model)) return;
  layer.opacity = model.opacity;
  layer.blendMode = model.blendMode;
  if (model.effects.length > 0) layer.effects = model.effects;
}

/** What fills the model, if that shows, and the id of its style or else ''. */
function fillOf(model: SceneNode): { paints: readonly Paint[]; style: string } | undefined {
  if (!('fills' in model)) return undefined;
  const paints =
    model.type === 'TEXT' && model.fills === figma.mixed ? model.getRangeFills(0, 1) : model.fills;
  if (paints === figma.mixed || !showsPaint(paints)) return undefined;
  return { paints, style: model.fillStyleId === figma.mixed ? '' : model.fillStyleId };
}

/** Strokes a new vector with what fills the model: as a centreline was found to be, or as wide as the model is. */
export async function strokeLike(curve: PathNode, model: SceneNode, found?: FoundStroke): Promise<void> {
  curve.strokeWeight = found?.weight ?? Math.max(THINNEST_STROKE, sizeOf(model));
  curve.strokeCap = found?.cap === 'butt' ? 'NONE' : 'ROUND';
  curve.strokeJoin = JOINS[found?.join ?? 'round'];
  if (found?.join === 'miter') curve.strokeMiterLimit = found.miterLimit;
  blendLike(curve, model);
  const fill = fillOf(model);
  // Only the asynchronous setters take a pattern.
  if (fill) {
    await curve.setStrokesAsync(fill.paints);
    if (fill.style !== '') await curve.setStrokeStyleIdAsync(fill.style);
  } else if ('strokes' in model && showsPaint(model.strokes)) {
    await curve.setStrokesAsync(model.strokes);
  }
}

/** Fills a new vector as the model is filled, and gives it no stroke. */
export async function fillLike(layer: PathNode, model: SceneNode): Promise<void> {
  blendLike(layer, model);
  const fill = fillOf(model);
  // A model whose regions differ in colour has no one fill. Its solid parts then match the lines' default black.
  await layer.setFillsAsync(fill?.paints ?? layer.strokes);
  if (fill?.style) await layer.setFillStyleIdAsync(fill.style);
  layer.strokes = [];
}

/** A sentence for each part of the sources' look that the curve lacks. */
export function notesOnStyle(nodes: readonly SceneNode[], model: SceneNode, source: MergeSource): string[] {
  if (source === 'dots') return [];
  const differ = (value: (node: PathNode) => unknown): boolean => {
    const wanted = JSON.stringify(value(model as PathNode));
    return nodes.some((node) => JSON.stringify(value(node as PathNode)) !== wanted);
  };
  if (source === 'strokes') {
    const isMixed = differ(({ strokes, strokeWeight }) => [strokes, strokeWeight]);
    return isMixed ? ['All take the colour and weight of the largest layer.'] : [];
  }
  const isOutlined = nodes.some((node) => 'strokes' in node && showsPaint(node.strokes));
  return [
    ...(differ(({ fills }) => fills) ? ['All take the colour of the largest layer.'] : []),
    ...(isOutlined ? ['The stroke around the shape is left out.'] : []),
  ];
}

/** How the curve will look, for the preview. A centreline's stroke is known only once it is found. */
export function mergedAppearance(sources: MergeSources, source: MergeSource): Appearance {
  const [earlier] = layersToCopy(sources, source) ?? [];
  if (earlier && !earlier.removed) return appearanceOf(earlier);
  const model = modelOf(
    sources.nodes.filter((node) => !node.removed),
    source,
  );
  const appearance = appearanceOf(model);
  if (strokeToCopy(model, source)) return appearance;
  const colour = appearance.fill ?? appearance.stroke?.colour ?? '#000000ff';
  const weight = Math.max(THINNEST_STROKE, sizeOf(model));
  return {
    stroke: { colour, weight, cap: 'round', join: 'round', dashes: [] },
    backdrop: appearance.backdrop,
  };
}
