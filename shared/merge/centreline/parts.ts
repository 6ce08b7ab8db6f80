// Which separate parts of a shape stay filled because no stroke of the common weight looks like them.
import { sumOf } from '../../base/numbers.js';
import type { Point } from '../../geometry/cubic.js';
import type { MedialAxis, ShapePart } from './medial-axis.js';
import { penOf, readingsOf } from './pen.js';
import { last, lengthsAlong } from './points.js';
import { areaOf, type Ring } from './union.js';

/** A ring is compact if it has this share of the area of a disc with its perimeter, as a box of three by one has. */
const LEAST_COMPACT = 0.58;

/**
 * A badge's cut-outs take up at most this share of it. Compact ones that take up over the second share are the counters
 * of a letter, such as a bold O. These are definitions, not tunings.
 */
const CUT_OUTS = { most: 0.4, leastCounters: 0.12 };

const isCompact = (ring: Ring): boolean =>
  4 * Math.PI * Math.abs(areaOf(ring)) >= LEAST_COMPACT * last(lengthsAlong(ring)) ** 2;

/** The place in `axis.parts` of the part that each ring belongs to. */
export function partsOfRings({ outline, parts }: MedialAxis): number[] {
  const owners = outline.rings.map(() => 0);
  parts.forEach(({ rings }, part) => rings.forEach((ring) => (owners[ring] = part)));
  return owners;
}

/** The places in `axis.parts` of the parts that some points lie in. */
export function partsAt(axis: MedialAxis, points: readonly Point[]): number[] {
  const owners = partsOfRings(axis);
  const { edges, spacing } = axis.outline;
  return points.map(
    (point) => owners[edges.nearest(point, edges.distanceTo(point, spacing) + spacing)!.edge.owner],
  );
}

/** Whether a part that matches poorly is a compact solid with holes in it. Its axis only runs round those. */
export function isBadge({ outline }: MedialAxis, part: ShapePart): boolean {
  const rings = part.rings.map((ring) => outline.rings[ring]);
  const outer = rings.find((ring) => areaOf(ring) > 0);
  if (!outer || rings.length === 1) return false;
  const cutOut = 1 - sumOf(rings, areaOf) / areaOf(outer);
  const isLetter = cutOut >= CUT_OUTS.leastCounters && rings.every(isCompact);
  return isCompact(outer) && cutOut <= CUT_OUTS.most && !isLetter;
}

/** A part of varying width may have set the weight, and so have made good strokes match poorly. It goes before them. */
export function firstToFill(axis: MedialAxis, poor: readonly ShapePart[]): readonly ShapePart[] {
  const uneven = poor.filter((part) => !penOf(readingsOf(axis.outline, part)).isEven);
  return uneven.length > 0 ? uneven : poor;
}
