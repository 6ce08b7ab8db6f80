// Tells which layers may become one without looking different.
import { hasVaryingWidth, showsPaint } from './appearance.js';
import type { Reading } from './reader.js';
import type { PathNode } from './tree.js';

/**
 * Joining must not change how a layer looks. A fill would spread over the loop that its pieces close, and dashes, a
 * width profile or a gradient would run over the whole line and not over each piece.
 */
export function isPlainLine({ node, current }: Reading): boolean {
  const { strokes, fills, dashPattern } = node;
  const isEven =
    dashPattern.length === 0 &&
    !hasVaryingWidth(node) &&
    strokes.every(({ type, visible }) => type === 'SOLID' || visible === false);
  return isEven && showsPaint(strokes) && !showsPaint(fills) && !current.regions?.length;
}

/** Layers are joined only if this is the same for them. */
export function lookOf(node: PathNode): string {
  const { parent, strokes, strokeWeight, strokeMiterLimit, opacity, blendMode, effects } = node;
  const brush = node.type === 'VECTOR' ? node.complexStrokeProperties : node.type;
  return JSON.stringify([
    parent?.id,
    strokes,
    strokeWeight,
    strokeMiterLimit,
    brush,
    opacity,
    blendMode,
    effects,
  ]);
}
