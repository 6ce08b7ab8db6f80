// What a stroke may be read as, and the words for it.
import type { Chain } from '../geometry/chain.js';
import type { Point } from '../geometry/cubic.js';
import type { Bounds } from '../geometry/bounds-index.js';

/** What a summary calls each kind of shape, in the order that it lists equal counts. */
const NOUNS = {
  rectangle: 'rectangle',
  square: 'square',
  'rounded-rectangle': 'rounded rectangle',
  circle: 'circle',
  ellipse: 'ellipse',
  triangle: 'triangle',
  polygon: 'polygon',
  star: 'star',
  arrow: 'arrow',
  line: 'line',
  polyline: 'angled line',
  arc: 'arc',
} as const;

/** A 'free' stroke is only simplified, and a 'drawn' one is not touched. */
export type ShapeKind = keyof typeof NOUNS | 'free' | 'drawn';

export interface Reading {
  /** Unique among a stroke's readings, and the same at any eagerness. */
  readonly id: string;
  readonly kind: ShapeKind;
  /** For users, such as "Regular hexagon". */
  readonly name: string;
}

export const FREE: Reading = { id: 'free', kind: 'free', name: 'Free curve' };
export const AS_DRAWN: Reading = { id: 'drawn', kind: 'drawn', name: 'As drawn' };

export function readingOf(kind: ShapeKind, name: string): Reading {
  return { id: name.toLowerCase().replace(/ /g, '-'), kind, name };
}

export interface Head {
  /** The end of the shaft that it is on: 0 for the start, and 1 for the end. */
  readonly end: number;
  /** Where on the shaft's line it was drawn. */
  readonly tip: Point;
  readonly length: number;
  /** The angle between the shaft and each barb. */
  readonly spread: number;
  /** For each barb, which piece of ink drew it. The shaft's own is number 0. */
  readonly owners: readonly number[];
}

/** A shaft of straight sides or one arc, with a head at one end or both. */
export interface Arrow {
  readonly shaft: Chain;
  readonly heads: readonly Head[];
}

/** A reading with its geometry. */
export interface Candidate {
  readonly reading: Reading;
  readonly shape: Chain;
  /** The forms of one shape have this in common, as an ellipse and a circle do, or all shapes of four sides. */
  readonly family: string;
  /** How far the stroke is from the shape, by the worst of its measures. At 1, a hand could just have meant it. */
  readonly doubt: number;
  /** The parts of an arrow that was drawn in one stroke. */
  readonly arrow?: Arrow;
}

/**
 * No reading with more doubt than this is offered. At 4.8, 1 simulated stroke got better; at 1.2, there was no
 * difference.
 */
export const MOST_DOUBT = 2.4;

/**
 * A frame round a label, or a shaft with a head, may have this many times the doubt of a shape by itself. At 1, 6
 * symbols got worse; at 2.4, there was no difference.
 */
export const EXPECTED_DOUBT = 1.6;

/** The first that a hand could have meant, or else the least doubtful. */
export function likeliest(candidates: readonly Candidate[]): Candidate | undefined {
  const least = Math.max(1, Math.min(...candidates.map(({ doubt }) => doubt)));
  return candidates.find(({ doubt }) => doubt <= least);
}

export interface SnappedStroke {
  /** Its number among the subpaths or chains of its path or network. */
  readonly index: number;
  /** What it became. */
  readonly reading: Reading;
  /** All that may be picked for it. The last two are 'free' and 'drawn'. */
  readonly readings: readonly Reading[];
  /** The reading was picked by the caller. */
  readonly picked: boolean;
  /** False for the later strokes of a shape that was drawn in several. */
  readonly counted: boolean;
  /** Of the stroke as drawn, on the page. */
  readonly bounds: Bounds;
  /** The largest distance between the stroke and its shape, either way; 0 if it became none. */
  readonly distance: number;
}

/** Such as "3 rectangles, 1 circle, 2 left free". */
export function summariseSnap(strokes: readonly SnappedStroke[]): string {
  const countOf = (kind: string): number =>
    strokes.filter(({ reading, counted }) => counted && reading.kind === kind).length;
  const parts = Object.entries(NOUNS)
    .map(([kind, noun], order) => ({ noun, order, count: countOf(kind) }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count || a.order - b.order)
    .map(({ noun, count }) => `${count} ${noun}${count > 1 ? 's' : ''}`);
  if (countOf('free') > 0) parts.push(`${countOf('free')} left free`);
  if (countOf('drawn') > 0) parts.push(`${countOf('drawn')} left as drawn`);
  return parts.join(', ') || 'No strokes';
}
