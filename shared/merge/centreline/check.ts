// Judges how well a result matches its shape. Each separate part is judged by the area that differs and by its worst
// place, as a lost stem or a filled loop is little of a word's area.
import { sumOf } from '../../base/numbers.js';
import type { Steps } from '../../base/steps.js';
import type { Point } from '../../geometry/cubic.js';
import { pointAtPosition } from '../../geometry/position.js';
import type { MedialAxis, ShapePart } from './medial-axis.js';
import { type Drawing, measureParts, type Mismatch } from './mismatch.js';
import { partsAt } from './parts.js';

/** How the result, stroked and filled, differs from the shape. */
export interface CentrelineCheck {
  /** 'exact' looks the same, 'close' is the same drawing, and 'poor' should be pointed out. */
  readonly verdict: 'exact' | 'close' | 'poor';
  /** The area that only one of the two covers, as a share of the shape's. */
  readonly difference: number;
  /** The farthest that either reaches beyond the other, in pixels. */
  readonly maxDistance: number;
  /** Where that is. Absent if there is no difference. */
  readonly worstPoint?: Point;
}

/**
 * For each verdict, the most difference, the most distance in weights, and the most that differs in any square of one
 * weight a side. These are definitions, not tunings.
 */
const EXACT = { difference: 0.03, distance: 0.125, patch: 0.2 };
const CLOSE = { difference: 0.12, distance: 0.5, patch: 0.33 };

/** One letter of a word that is close may differ by this many times as much area. This is a definition, not a tuning. */
const PART_LEEWAY = 1.5;

/** A trace's edges are this many of its sigmas off in the mean, both together. No stroke should follow that. */
const EDGE_ERROR = 1.6;

export interface Checked {
  readonly check: CentrelineCheck;
  /** The parts that have lines and match poorly. */
  readonly poor: readonly ShapePart[];
}

/** `sigma` is the noise of the shape's edges, if it was traced. */
export function* checkResult(axis: MedialAxis, drawing: Drawing, sigma: number): Steps<Checked> {
  const { weight } = drawing.style;
  const lineParts = partsAt(
    axis,
    drawing.lines.map(({ segments }) => pointAtPosition(segments, segments.length / 2)),
  );
  const parts = yield* measureParts(axis, drawing, lineParts);
  const differenceOf = (some: readonly Mismatch[]): number =>
    sumOf(some, ({ differing }) => differing) / sumOf(some, ({ area }) => area) || 0;
  const isWithin = (some: readonly Mismatch[], most: typeof EXACT): boolean =>
    differenceOf(some) <= most.difference &&
    some.every(
      ({ worst, patch, losesHole }) =>
        !losesHole && worst.maxDistance <= most.distance * weight && patch <= most.patch,
    );
  const noise = (EDGE_ERROR * sigma) / weight;
  const close = { ...CLOSE, difference: CLOSE.difference + noise, patch: CLOSE.patch + noise };
  const stroked = new Set(lineParts);
  // Solids always match, so a large one must not hide poor strokes.
  const lines = parts.filter((_, i) => stroked.has(i));
  const leeway = differenceOf(lines) <= close.difference ? PART_LEEWAY : 1;
  const poor = axis.parts.filter(
    (_, i) => stroked.has(i) && !isWithin([parts[i]], { ...close, difference: leeway * close.difference }),
  );
  const { worst } = parts.reduce((a, b) => (b.worst.maxDistance > a.worst.maxDistance ? b : a));
  const verdict =
    poor.length > 0 || !isWithin(parts, close) ? 'poor' : isWithin(parts, EXACT) ? 'exact' : 'close';
  return { check: { verdict, difference: differenceOf(parts), ...worst }, poor };
}
