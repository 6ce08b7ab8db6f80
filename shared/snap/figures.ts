// A figure is a loop of strokes whose ends meet, such as a box drawn a side at a time. It is read as one stroke, and
// each of its strokes then takes its part of the shape.
import { flatMap } from '../base/lists.js';
import { sumOf, wrap } from '../base/numbers.js';
import type { Chain } from '../geometry/chain.js';
import type { Cubic } from '../geometry/cubic.js';
import { nearestPosition, reverseSegments, sliceSegments } from '../geometry/position.js';
import { findWalks } from '../geometry/walks.js';
import type { EndId } from './meetings.js';

/**
 * Strokes that meet within this share of a segment from one of the shape's anchors meet on it. At 0.1 or 0.4, no
 * drawing got better or worse.
 */
const NEAR_ANCHOR = 0.2;

/** The ends by which a walk round the figure enters each stroke. It starts along the first stroke. */
export type Figure = readonly EndId[];

export function findFigures(partners: ReadonlyMap<EndId, EndId>, shapeCount: number): Figure[] {
  return findWalks(shapeCount, (end) => partners.get(end))
    .filter(({ closed }) => closed)
    .map(({ entries }) => entries);
}

const walked = (entry: EndId, segments: readonly Cubic[]): readonly Cubic[] =>
  entry & 1 ? reverseSegments(segments) : segments;

export function ringOf(figure: Figure, shapes: readonly Chain[]): Chain {
  return { segments: flatMap(figure, (entry) => walked(entry, shapes[entry >> 1].segments)), closed: true };
}

/** The part of a closed shape that stands for each of a figure's strokes; nothing if one would have none. */
export function shareOut(figure: Figure, shapes: readonly Chain[], { segments }: Chain): Chain[] | undefined {
  const count = segments.length;
  const starts = figure.map((entry) => {
    const [x, y] = walked(entry, shapes[entry >> 1].segments)[0];
    const { position } = nearestPosition(segments, [x, y]);
    return Math.abs(position - Math.round(position)) <= NEAR_ANCHOR ? Math.round(position) : position;
  });
  const spans = starts.map((start, i) => wrap(starts[(i + 1) % starts.length] - start, count));
  if (spans.includes(0) || Math.round(sumOf(spans, (span) => span)) !== count) return undefined;
  return figure.map((entry, i) => ({
    segments: walked(entry, sliceSegments(segments, [starts[i], starts[i] + spans[i]])),
    closed: false,
  }));
}
