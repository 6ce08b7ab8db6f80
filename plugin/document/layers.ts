// The paths in a selection, as the commands and the panel need them.
import { MAX_POINTS_PER_SELECTION } from '../../shared/base/limits.js';
import type { Layer, Skipped } from '../../shared/protocol/messages.js';
import { compose, type Transform as Matrix, translation } from '../../shared/geometry/transform.js';
import { breathe, mapPaced } from '../base/pacer.js';
import { isSnapped } from '../storage/originals.js';
import { isHiddenSpeck } from '../storage/specks.js';
import { appearanceOf, hasVaryingWidth, showsPaint, strokeWeightOf } from './appearance.js';
import { isFreehand } from './freehand.js';
import { isPlainLine, lookOf } from './look.js';
import { type Reader, type Reading, sourceOf, withoutPaints } from './reader.js';
import { hasOwnPaints } from './region-paints.js';
import { LeftAlone, skip, WHY, whyOf } from './skips.js';
import { isPathNode, type Walk, whyNoPath } from './tree.js';

export interface Layers {
  readonly readings: readonly Reading[];
  readonly skipped: readonly Skipped[];
}

/** The layers that were hidden as specks are read only `withSpecks`: simplifying starts from the drawing as it was. */
export async function readLayers(
  reader: Reader,
  { leaves, skipped: obstructed }: Walk,
  { withSpecks = false } = {},
): Promise<Layers> {
  const readings: Reading[] = [];
  const skipped = [...obstructed];
  let points = 0;
  for (const node of leaves) {
    await breathe();
    if (node.removed || (!withSpecks && isHiddenSpeck(node))) continue;
    try {
      if (!isPathNode(node)) throw new LeftAlone(whyNoPath(node));
      if (points > MAX_POINTS_PER_SELECTION) throw new LeftAlone(WHY.selectionLimit);
      const reading = reader.read(node);
      if (reading.current.segments.length === 0) throw new LeftAlone(WHY.noPath);
      points += sourceOf(reading).vertices.length;
      if (points > MAX_POINTS_PER_SELECTION) throw new LeftAlone(WHY.selectionLimit);
      readings.push(reading);
    } catch (error) {
      skipped.push(skip(node, whyOf(error)));
    }
  }
  return { readings: readings.filter(({ node }) => !node.removed), skipped };
}

/** Leaves out the snapped layers. Simplifying starts from the original, and so would lose their shapes. */
export function withoutSnapped({ readings, skipped }: Layers): Layers {
  const snapped = readings.filter(({ original }) => isSnapped(original));
  return {
    readings: readings.filter(({ original }) => !isSnapped(original)),
    skipped: skipped.concat(snapped.map((reading) => skip(reading, WHY.snapped))),
  };
}

/** From the coordinates of `sourceOf(reading)` to the page. */
export function sourceTransform({ node, original }: Reading): Matrix {
  const { absoluteTransform } = node;
  return original.state === 'kept'
    ? compose(absoluteTransform, translation(original.shift))
    : absoluteTransform;
}

function describeLayer(reading: Reading): Layer {
  const { id, revision, name, node, current, original } = reading;
  return {
    id,
    revision,
    name,
    network: withoutPaints(sourceOf(reading)),
    transform: sourceTransform(reading),
    hasOriginal: original.state === 'kept',
    currentPoints: isHiddenSpeck(node) ? 0 : current.vertices.length,
    filled: showsPaint(node.fills),
    appearance: appearanceOf(node),
    keepStart: node.dashPattern.length > 0 || hasVaryingWidth(node),
    keepRegions: node.isMask || hasOwnPaints(reading),
    strokeWeight: strokeWeightOf(node),
    strokeCap: node.strokeCap === figma.mixed ? 'NONE' : node.strokeCap,
    source: isFreehand(node, sourceOf(reading)) ? 'hand' : undefined,
    look: isPlainLine(reading) && !node.isMask ? lookOf(node) : undefined,
    choices: original.state === 'kept' ? original.result.recipe?.choices : undefined,
  };
}

export function describeLayers(readings: readonly Reading[]): Promise<Layer[]> {
  return mapPaced(readings, (reading) => (reading.node.removed ? undefined : describeLayer(reading)));
}
