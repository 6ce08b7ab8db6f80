// The style that a merged curve takes from its sources.
import type { MergeSource } from '../../shared/merge/merge.js';
import type { Appearance } from '../../shared/protocol/messages.js';
import { appearanceOf, showsPaint } from '../document/appearance.js';
import { sizeOf } from '../document/merge-sources.js';
import { isPathNode, type PathNode } from '../document/tree.js';

/** Dots of no size still need a line that shows. */
const THINNEST_STROKE = 0.1;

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

/** Drops what suited only the model's own shape from a copy of it. */
export function adaptCopy(curve: PathNode): void {
  if (curve.strokeCap === figma.mixed) curve.strokeCap = 'ROUND';
  if (curve.targetAspectRatio) curve.unlockAspectRatio();
}

/** Strokes a new vector with what fills the model, as wide as the model is. */
export async function strokeLike(
  curve: PathNode,
  model: SceneNode,
  strokeWeight = sizeOf(model),
): Promise<void> {
  curve.strokeWeight = Math.max(THINNEST_STROKE, strokeWeight);
  curve.strokeCap = 'ROUND';
  curve.strokeJoin = 'ROUND';
  if ('effects' in model) {
    curve.opacity = model.opacity;
    curve.blendMode = model.blendMode;
    if (model.effects.length > 0) curve.effects = model.effects;
  }
  if (!('fills' in model)) return;
  const fills =
    model.type === 'TEXT' && model.fills === figma.mixed ? model.getRangeFills(0, 1) : model.fills;
  // Only the asynchronous setter takes a pattern.
  if (fills !== figma.mixed && showsPaint(fills)) {
    const style = model.fillStyleId;
    await curve.setStrokesAsync(fills);
    if (style !== figma.mixed && style !== '') await curve.setStrokeStyleIdAsync(style);
  } else if ('strokes' in model && showsPaint(model.strokes)) {
    await curve.setStrokesAsync(model.strokes);
  }
}

/** How the curve will look, for the preview. A centreline's weight is known only once it is found. */
export function mergedAppearance(nodes: readonly SceneNode[], source: MergeSource): Appearance {
  const model = modelOf(nodes, source);
  const appearance = appearanceOf(model);
  if (strokeToCopy(model, source)) return appearance;
  const colour = appearance.fill ?? appearance.stroke?.colour ?? '#000000ff';
  const weight = Math.max(THINNEST_STROKE, sizeOf(model));
  return {
    stroke: { colour, weight, cap: 'round', join: 'round', dashes: [] },
    backdrop: appearance.backdrop,
  };
}
