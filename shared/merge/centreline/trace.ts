// From a shape's medial axis to its lines, dots and solid parts, as dense polylines.
import { sumOf } from '../../base/numbers.js';
import type { Steps } from '../../base/steps.js';
import type { Point } from '../../geometry/cubic.js';
import { completeHiddenLines } from './hidden-lines.js';
import { splitAtJunctions } from './junctions.js';
import type { Disc, MedialAxis, ShapePart } from './medial-axis.js';
import type { SampledOutline } from './outline.js';
import { type PenSize, penOf, penOfPart, radiusAtShare, type WidthReading, readingsOf } from './pen.js';
import { distance, flat, last, lengthsAlong } from './points.js';
import { CLOSED_RING, cutOutSolid, isSolid } from './solids.js';
import { capOf, placeTip, type StrokeStyle, type CappedEnd, tipsOf } from './style.js';
import { concatenate, type CentreTrack, type Junction } from './track.js';
import type { Ring } from './union.js';
import { addVisibleLines, withoutCovered } from './visible-lines.js';
import { type Offset, offsetsOf, wallsOf } from './walls.js';

export interface TracedShape {
  readonly pen: PenSize;
  readonly lines: CentreTrack[];
  readonly dots: Point[];
  /** The rings of each solid part. */
  readonly solids: Ring[][];
  readonly cap?: StrokeStyle['cap'];
  /** The widths between which nine tenths of the lines' length lie. */
  readonly widths: readonly [number, number];
}

/** A disc's outline stays within this factor of its radius. At 1.06 or 1.24, no shape got better or worse. */
const ROUNDNESS = 1.12;

/** A disc within this factor of the pen is a dot. At 1.07 or 1.3, no shape got better or worse. */
const DOT_SIZE = 1.15;

/**
 * A part is a stroke by itself if its axis is this many of its largest radii long. At 0.75, 1 outlined icon got better;
 * at 3, 2 outlined icons and 1 traced icon got worse, and 2 outlined icons and 3 traced icons better.
 */
const LEAST_LENGTH = 1.5;

/** Beside an even pen, a part this many times as wide is solid. At 1.3 or 2.2, no shape got better or worse. */
const SOLID_WIDTH = 1.6;

const axisLength = ({ branches }: ShapePart): number => sumOf(branches, ({ along }) => last(along));
const isLong = (part: ShapePart): boolean => axisLength(part) >= LEAST_LENGTH * part.largest.radius;

/** Whether a part that is too short to show its own pen is all the same a line with round caps. */
function isDash({ discs, branches }: ShapePart): boolean {
  const isRound = ({ links, centre, farthest, radius }: Disc): boolean =>
    links.length === 0 || distance(centre, farthest) < ROUNDNESS * radius;
  return branches.length > 0 && discs.every(isRound);
}

function isDisc({ outline }: MedialAxis, { rings, largest }: ShapePart): boolean {
  const isNear = (point: Point): boolean => distance(point, largest.centre) < ROUNDNESS * largest.radius;
  return rings.length === 1 && outline.rings[rings[0]].every(isNear);
}

/** The pen of the parts that are not `filled`. A shape of two or more dots alone, such as an ellipsis, has theirs. */
export function commonPen(axis: MedialAxis, filled: ReadonlySet<ShapePart>): PenSize | undefined {
  const parts = axis.parts.filter((part) => !filled.has(part));
  const readings = flat(parts.filter(isLong).map((part) => readingsOf(axis.outline, part)));
  if (readings.length > 0) return penOf(readings);
  const discs = parts.filter((part) => isDisc(axis, part));
  return discs.length > 1
    ? penOf(discs.map(({ largest }) => ({ radius: largest.radius, length: 1, isParallel: true })))
    : undefined;
}

function* tracePart(
  outline: SampledOutline,
  part: ShapePart,
  pen: PenSize,
  solids: Ring[][],
): Steps<CentreTrack[]> {
  const { tracks, junctions } = splitAtJunctions(outline, part, pen);
  const shown = new Map<Junction, Offset[]>();
  for (const junction of pen.isEven ? junctions : []) {
    const walls = wallsOf(outline, junction);
    const offsets = flat(walls.map((wall) => offsetsOf(outline, wall, pen)));
    if (isSolid(junction, offsets, pen)) solids.push(cutOutSolid(outline, junction, walls, pen));
    else shown.set(junction, offsets);
    yield 0;
  }
  const visible = concatenate(addVisibleLines(tracks, shown, pen, outline.spacing));
  yield* completeHiddenLines(visible, outline, pen);
  return withoutCovered(concatenate(visible), pen);
}

/** What a part is, and for strokes the pen that drew it. */
function classify(
  axis: MedialAxis,
  part: ShapePart,
  readings: readonly WidthReading[],
  common: PenSize,
): PenSize | 'dot' | 'solid' {
  const size = part.largest.radius / common.radius;
  const isPenWide = Math.max(size, 1 / size) < DOT_SIZE;
  if (isDisc(axis, part)) {
    if (isPenWide) return 'dot';
    return common.isEven && size >= CLOSED_RING ? common : 'solid';
  }
  if (!isLong(part)) return isPenWide && common.isEven && isDash(part) ? common : 'solid';
  const pen = penOfPart(readings, common);
  return common.isEven && pen.radius > SOLID_WIDTH * common.radius ? 'solid' : pen;
}

export function* traceShape(
  axis: MedialAxis,
  common: PenSize,
  filled: ReadonlySet<ShapePart>,
): Steps<TracedShape> {
  const { outline, parts } = axis;
  const lines: CentreTrack[] = [];
  const solids: Ring[][] = [];
  const discs: ShapePart[] = [];
  const tips: CappedEnd[] = [];
  const widths: WidthReading[][] = [];
  const keepFilled = ({ rings }: ShapePart): unknown =>
    rings.length > 0 && solids.push(rings.map((r) => outline.rings[r]));
  for (const [i, part] of Array.from(parts.entries())) {
    const readings = readingsOf(outline, part);
    const pen = filled.has(part) ? 'solid' : classify(axis, part, readings, common);
    if (pen === 'dot') discs.push(part);
    else if (pen === 'solid') keepFilled(part);
    else {
      const solidCount = solids.length;
      const tracks = (yield* tracePart(outline, part, pen, solids)).filter(
        ({ points }) => last(lengthsAlong(points)) > 0,
      );
      if (tracks.length === 0 && solids.length === solidCount) keepFilled(part);
      if (tracks.length > 0)
        widths.push(
          pen.isEven ? [{ radius: pen.radius, length: axisLength(part), isParallel: true }] : readings,
        );
      for (const track of tracks) {
        lines.push(track);
        tips.push(...tipsOf(track, outline, pen));
      }
    }
    yield (i + 1) / parts.length;
  }
  const cap = capOf(tips) ?? (discs.length > 0 ? 'round' : undefined);
  for (const tip of tips) placeTip(tip, cap ?? 'round', outline.spacing);
  // Only a round cap draws a dot.
  if (cap === 'butt') discs.splice(0).forEach(keepFilled);
  const [thinnest, widest] = [0.05, 0.95].map(
    (share) => 2 * (radiusAtShare(flat(widths), share) || common.radius),
  );
  return {
    pen: common,
    lines,
    dots: discs.map(({ largest }) => largest.centre),
    solids,
    cap,
    widths: [thinnest, widest],
  };
}
