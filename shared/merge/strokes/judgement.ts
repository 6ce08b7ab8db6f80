// Whether two bundles that run side by side are one line. With a given distance only their gap counts. Otherwise the
// gap is weighed against the strokes' length and weight, how the two lie to each other, and what lies beside them.
// The constants were set on whole sketches from StrokeStrip (Pagurek van Mossel and others, 2021), by their labels.
import { clamp, sumOf } from '../../base/numbers.js';
import { quantileOf } from '../../base/quantile.js';
import { radians } from '../../geometry/cubic.js';
import { lengthOf } from '../../geometry/polyline.js';
import { type Bundle, chordBetween, type MeanPoint, meanPointAt } from './bundle.js';
import type { CrossSections } from './cross-sections.js';
import { lengthOfOverlap, type PointMatch, type Overlap, restsBeyond } from './overlaps.js';

/**
 * A hand misses its line by up to this share of the figure's size, times the cube root of the stroke's share of that
 * size: long strokes lie farther apart than short ones, but far less than in proportion.
 */
const MISS = 0.0305;

/** A figure of fewer strokes than this has little detail to lose, and is allowed more, by this power, up to this factor. */
const DETAILED_FIGURE = 40;
const SIMPLICITY_POWER = 0.4;
const MOST_FOR_SIMPLICITY = 1.4;

/** A bundle that is already wide reaches farther by this share of its scatter, up to this share of the miss. */
const SCATTER_GAIN = 0.5;
const MOST_GAIN = 0.4;

/** An overlap is at least this many times as long as it is wide, and its bundles meet at no more than this angle. */
const LEAST_ASPECT = 2.5;
const WIDEST_ANGLE = radians(23);

/** A stroke at a smaller angle than this to the end of a line is no barb of an arrow. */
const NARROWEST_BARB = radians(9);

/** Bundles that fork share a trunk if it is this many reaches and this many gaps long, or this much of the shorter one. */
const TRUNK_REACHES = 6;
const TRUNK_GAPS = 40;
const MOST_OF_GUEST = 0.7;

/** The gap allowed to two that touch and are parallel, in reaches. The factors below multiply it. */
const TOUCHING = 1.3;

/** It falls by a factor of e for this angle between them. */
const ANGLE_DECAY = radians(38);

/** The factor for two that keep an even gap, as lines that are meant to be parallel do. */
const EVEN_GAP = 0.55;

/** The factor for two that are each overdrawn, and lie this many times their scatter apart. */
const DISTINCT = 0.6;
const DISTINCT_DEVIATIONS = 4;
const OVERDRAWN_PASSES = 1.5;

/** The factors for two that fork, and for two of which one carries the other on, so that merging loses nothing. */
const FORKING = 0.5;
const CONTINUING = 1.4;

/** Two stand clear if their next neighbours are this many of their own gaps away. Less room counts by this power. */
const CLEAR_ROOM = 8;
const ROOM_POWER = 0.6;

/** Lines that follow at up to this many times the pair's gap form a row; one this many reaches wide is hatching. */
const ROW_SPACING = 2.1;
const WIDEST_ROW = 2.5;

/** Strokes that touch, and are within this share of the reach on the whole, are one line whatever lies beside them. */
const CERTAIN_GAP = 1 / 8;
const CERTAIN_EVENNESS = 0.3;

/** The neighbours are looked at in this many places along an overlap. */
const SECTIONS = 3;

/** In the order of merging, being short counts against an overlap this many times as much as being wide. */
const SHORTNESS_WEIGHT = 2;

/** An overlap in which two bundles may be one line. */
export interface MergeCandidate {
  readonly overlap: Overlap;
  /** Candidates are merged from the least doubt to the most. */
  readonly doubt: number;
  readonly gap: number;
  /** The gap allowed if the two stand clear of their neighbours. Absent if the neighbours have no say. */
  readonly allowed?: number;
}

function meanOver(matches: readonly PointMatch[], pick: (match: PointMatch) => number): number {
  return sumOf(matches, pick) / matches.length;
}

/** How far the outermost stroke is from the mean, if the strokes are evenly spaced. */
function halfWidthOf({ passes, variance }: MeanPoint): number {
  return Math.sqrt((3 * variance * Math.max(0, passes - 1)) / (passes + 1));
}

/** Across a pair at one match: the width of the row that it is in, and its room as a share of standing clear. */
function surroundingsAt(
  { guest, host, sense }: Overlap,
  { point, offset }: PointMatch,
  gap: number,
  search: number,
  sections: CrossSections,
): { row: number; room: number } {
  const middle = (-sense * offset) / 2;
  const others = sections
    .at(guest, point, search)
    .filter((other) => other.bundle !== host || Math.abs(other.offset - 2 * middle) > Math.abs(middle));
  let [row, room] = [0, 1];
  for (const side of [-1, 1]) {
    let edge = Math.abs(middle);
    const beyond = others
      .map((other) => side * (other.offset - middle))
      .filter((away) => away > edge)
      .sort((a, b) => a - b);
    room *= Math.sqrt(clamp(((beyond[0] ?? Infinity) - edge) / gap, 1, CLEAR_ROOM) / CLEAR_ROOM);
    for (const away of beyond) if (away - edge <= ROW_SPACING * gap) edge = away;
    row += edge;
  }
  return { row, room };
}

/** How the lie of two bundles, apart from their gap and their neighbours, scales the gap that they may have. */
function likeness(overlap: Overlap, gap: number, angle: number, evenness: number): number {
  const { guest, host, matches, forks } = overlap;
  const passes = Math.min(
    meanOver(matches, ({ point }) => guest.points[point].passes),
    meanOver(matches, ({ along }) => meanPointAt(host, along).passes),
  );
  let factor = TOUCHING * Math.exp(-angle / ANGLE_DECAY) * EVEN_GAP ** evenness;
  if (passes > OVERDRAWN_PASSES && gap > DISTINCT_DEVIATIONS * (guest.scatter + host.scatter))
    factor *= DISTINCT;
  if (forks[0] || forks[1]) factor *= FORKING;
  else if (lengthOf(guest) > 1.5 * lengthOfOverlap(overlap)) factor *= CONTINUING;
  // A thin stroke beside a thick one was made with another pen, as shading is beside an outline.
  const weights = [guest.pen.weight, host.pen.weight].sort((a, b) => a - b);
  return weights[0] > 0 ? (factor * weights[0]) / weights[1] : factor;
}

export class Judgement {
  constructor(
    readonly distance: number | 'auto',
    private readonly scale: number,
  ) {}

  /** The gap up to which the ink of two bundles runs together. */
  private inkGap(a: Bundle, b: Bundle): number {
    return (this.scale * (a.pen.weight + b.pen.weight)) / 2;
  }

  /** The widest mean gap at which two bundles could be one line. */
  reach(guest: Bundle, host: Bundle): number {
    // No stroke of an even row is farther from its mean than √3 deviations.
    if (this.distance !== 'auto') return this.distance + Math.sqrt(3) * (guest.scatter + host.scatter);
    const size = Math.min(guest.pen.strokeSize, host.pen.strokeSize, 2 * lengthOf(guest));
    const { figureSize, figureStrokes } = guest.pen;
    const simplicity = clamp((DETAILED_FIGURE / figureStrokes) ** SIMPLICITY_POWER, 1, MOST_FOR_SIMPLICITY);
    const miss = this.scale * MISS * simplicity * figureSize * Math.cbrt(size / figureSize);
    const gain = Math.min(MOST_GAIN * miss, SCATTER_GAIN * Math.max(guest.scatter, host.scatter));
    return Math.max(miss + gain, this.inkGap(guest, host));
  }

  /** The overlap as a candidate for merging; nothing if the two bundles show by themselves that they are two lines. */
  assess(overlap: Overlap): MergeCandidate | undefined {
    const { guest, host, matches, forks } = overlap;
    const reach = this.reach(guest, host);
    const length = lengthOfOverlap(overlap);
    const gap = meanOver(matches, ({ offset }) => Math.abs(offset));
    const angle = meanOver(matches, ({ cosine }) => Math.acos(Math.min(1, cosine)));
    if (gap > reach || length < LEAST_ASPECT * gap || angle > WIDEST_ANGLE) return undefined;
    if (angle > NARROWEST_BARB && isBarb(overlap)) return undefined;
    if (forks[0] || forks[1]) {
      const trunk = Math.min(
        MOST_OF_GUEST * lengthOf(guest),
        Math.max(TRUNK_REACHES * reach, TRUNK_GAPS * gap),
      );
      if (length < trunk || guest === host || guest.closed) return undefined;
    }
    const doubt = gap / reach + SHORTNESS_WEIGHT * Math.min(1, reach / length);
    if (this.distance !== 'auto')
      return isWithin(overlap, gap, this.distance) ? { overlap, doubt, gap } : undefined;
    const evenness = gap > 0 ? quantileOf(matches, ({ offset }) => Math.abs(offset), 0) / gap : 0;
    if (gap <= CERTAIN_GAP * reach && evenness <= CERTAIN_EVENNESS) return { overlap, doubt, gap };
    const allowed = reach * likeness(overlap, gap, angle, evenness);
    return gap <= Math.max(allowed, this.inkGap(guest, host)) ? { overlap, doubt, gap, allowed } : undefined;
  }

  /** Whether a candidate still holds beside its neighbours. This costs the most, so it is asked last. */
  confirms({ overlap, gap, allowed }: MergeCandidate, sections: CrossSections): boolean {
    if (allowed === undefined) return true;
    const { guest, host, matches } = overlap;
    const widestRow = WIDEST_ROW * this.reach(guest, host);
    const search = Math.max(CLEAR_ROOM * gap, widestRow + 2 * ROW_SPACING * gap);
    const around = Array.from({ length: SECTIONS }, (_, k) =>
      surroundingsAt(
        overlap,
        matches[Math.floor(((k + 0.5) * matches.length) / SECTIONS)],
        gap,
        search,
        sections,
      ),
    );
    if (quantileOf(around, ({ row }) => row) > widestRow) return false;
    const room = quantileOf(around, (it) => it.room);
    return gap <= Math.max(allowed * room ** ROOM_POWER, this.inkGap(guest, host));
  }
}

/** Whether the guest opens from the very end of a much longer host, as a barb does from the tip of an arrow. */
function isBarb(overlap: Overlap): boolean {
  const { guest, host, matches } = overlap;
  const ends = [matches[0], matches[matches.length - 1]];
  const [narrow, wide] = Math.abs(ends[0].offset) < Math.abs(ends[1].offset) ? [0, 1] : [1, 0];
  const spread = Math.abs(ends[wide].offset);
  const isAtTip = restsBeyond(overlap, ends[narrow], narrow)[1] < lengthOf(guest) / 3;
  // The guest may turn back at the tip, as the other barb, but one that goes on carries the line on.
  const span = chordBetween(guest, guest.arc[ends[wide].point], narrow * lengthOf(guest));
  const stops = span < 1.4 * lengthOfOverlap(overlap);
  return (
    isAtTip && stops && lengthOf(host) > 1.5 * lengthOf(guest) && spread > 2 * Math.abs(ends[narrow].offset)
  );
}

/** Whether the nearest strokes of two bundles, whose means are `gap` apart, are within a given distance. */
function isWithin({ guest, host, matches }: Overlap, gap: number, distance: number): boolean {
  const widths = meanOver(
    matches,
    ({ point, along }) => halfWidthOf(guest.points[point]) + halfWidthOf(meanPointAt(host, along)),
  );
  return gap - widths <= distance;
}
