// Keeps seams shut. A tracer fills the seam between two colours with slivers, so taking them out would show what lies
// behind. As a printer does, the lower colour is then spread under the upper one, by moving anchors that it has. Only a
// stroked figure is spread: unstroked neighbours meet exactly, and would part if one side moved. Where spreading does
// not shut the gap, the sliver stays.
import { flatMap } from '../base/lists.js';
import type { Steps } from '../base/steps.js';
import { signedArea, sizeOf } from '../geometry/chain.js';
import {
  endDirection,
  isLine,
  line,
  moveEnd,
  moveStart,
  type Point,
  startDirection,
  unit,
} from '../geometry/cubic.js';
import { edgeAt, flatten, lengthOf, pointAlong } from '../geometry/polyline.js';
import { type Contour, holdsAny, meanWidth, type Path, type Speck } from './figure.js';
import { type Foot, Paint } from './paint.js';
import { flatnessFor } from './thinness.js';

/** A speck is looked at every so many widths along its outline, and at no more places than the second. */
const PROBE_STEP = 1 / 3;
const MOST_PROBES = 200;

/** A fill under this share of the width covers a twentieth of a pixel, and its loss cannot be seen. */
const UNSEEN = 1 / 30;

/**
 * The outer part of a stroke, this share of the width, does not count as cover, since the fit which follows may move it.
 * 0.25 px is about Auto's tolerance for a trace of 300 px. A spread goes as far again past a gap.
 */
const OVERLAP = 1 / 6;

/** Two edges face each other across a place if the directions to them are over 120° apart. This is the cosine. */
const FACING = -0.5;

/** A curve moves less in its middle than at its anchors, so a spread may have to be repeated. */
const MOST_SPREADS = 3;

/** An anchor at a sharp corner moves along the bisector by at most this many times as far as its edges do. */
const LONGEST_MITER = 2;

/** Places at even steps round a ring, each moved by all of `offsets`. A positive one leads inward. */
function placesRound(ring: Path, offsets: readonly number[], width: number, most: number): Point[] {
  const trace = flatten(ring, true, flatnessFor(width, sizeOf([{ segments: ring, closed: true }])));
  const count = Math.min(most, Math.ceil(lengthOf(trace) / (PROBE_STEP * width)));
  const inward = signedArea(ring) < 0 ? -1 : 1;
  return flatMap(Array.from({ length: count }), (_, i) => {
    const along = ((i + 0.5) * lengthOf(trace)) / count;
    const [[x, y], at] = [pointAlong(trace, along), edgeAt(trace, along)];
    const [dx, dy] = unit(trace.x[at + 1] - trace.x[at], trace.y[at + 1] - trace.y[at]);
    return offsets.map((offset): Point => [x - inward * offset * dy, y + inward * offset * dx]);
  });
}

/** How far a place is beyond what an edge surely covers. */
function clearance({ contour, distance }: Foot, width: number): number {
  return distance - Math.max(0, contour.figure.strokeWeight / 2 - OVERLAP * width);
}

/** The edges on the two sides of a place that nothing covers, the lower first. */
type Gap = readonly Foot[];

/**
 * The gap at a place where paint of this level is wanted. There is none where a neighbour shows there, nor where the
 * place lies in the open and not between two edges.
 */
function gapAt(paint: Paint, place: Point, level: number, width: number): Gap | undefined {
  const feet = paint.near(place, width).sort((a, b) => clearance(a, width) - clearance(b, width));
  if (feet.length < 2 || clearance(feet[0], width) < 0) return undefined;
  const below = paint.fillAt(place);
  if (below >= level || feet.some(({ contour }) => contour.level === below)) return undefined;
  const [first, ...others] = feet.filter(({ contour }) => contour.filled && contour.level > below);
  const second = others.find(
    ({ offset, distance, contour }) =>
      (contour.level !== level || first.contour.level !== level) &&
      offset[0] * first.offset[0] + offset[1] * first.offset[1] < FACING * distance * first.distance,
  );
  return second && [first, second].sort((a, b) => a.contour.level - b.contour.level);
}

function gapsAt(paint: Paint, places: readonly Point[], level: number, width: number): Gap[] {
  return flatMap(places, (place) => {
    const gap = gapAt(paint, place, level, width);
    return gap ? [gap] : [];
  });
}

/** The gaps that a speck leaves, along its middle and along the rim of its stroke. */
function gapsOf(paint: Paint, { contour, outline }: Speck, width: number, most = MOST_PROBES): Gap[] {
  const [mean, rim] = [meanWidth(outline), contour.figure.strokeWeight / 2];
  if (rim === 0 && mean < UNSEEN * width) return [];
  const places = placesRound(outline, rim > 0 ? [mean / 2, -rim] : [mean / 2], width, most);
  return gapsAt(paint, places, contour.level, width);
}

/** The places along a ring where it barely meets another figure, or just fails to. */
function leaksOf(paint: Paint, { result, figure, level }: Contour, width: number): Gap[] {
  const rim = Math.max(0, figure.strokeWeight / 2 - OVERLAP * width) + UNSEEN * width;
  const places = placesRound(result, [rim, -rim], width, MOST_PROBES * result.length);
  return gapsAt(paint, places, level, width).filter(([a, b]) => a.contour.level !== b.contour.level);
}

function maySpread({ contour: { figure, result }, segment }: Foot): boolean {
  const moved = [-1, 0, 1].map((step) => result[(segment + step + result.length) % result.length]);
  return !figure.fixed && figure.strokeWeight > 0 && !holdsAny(figure, moved);
}

/** The ring with each anchor moved inward by its entry in `shifts`, or outward by a negative one. */
function shifted(ring: Path, shifts: Float64Array): Path {
  const inward = signedArea(ring) < 0 ? -1 : 1;
  const anchors = ring.map((c, s): Point => {
    if (shifts[s] === 0) return [c[0], c[1]];
    const [arriving, leaving] = [endDirection(ring[(s || ring.length) - 1]), startDirection(c)];
    const [dx, dy] = unit(arriving[0] + leaving[0], arriving[1] + leaving[1], leaving);
    const shift = (inward * shifts[s]) / Math.max(dx * leaving[0] + dy * leaving[1], 1 / LONGEST_MITER);
    return [c[0] - shift * dy, c[1] + shift * dx];
  });
  return ring.map((c, s) => {
    const next = (s + 1) % ring.length;
    if (shifts[s] === 0 && shifts[next] === 0) return c;
    const [start, end] = [anchors[s], anchors[next]];
    return isLine(c) ? line(...start, ...end) : moveEnd(moveStart(c, ...start), ...end);
  });
}

/** Moves each foot's edge over its place. The nearer anchor takes the most of it, and none goes past `width` in all. */
function spread(paint: Paint, feet: readonly Foot[], width: number, spent: Map<Contour, Float64Array>): void {
  const wanted = new Map<Contour, Float64Array>();
  const entryOf = (map: typeof wanted, contour: Contour): Float64Array =>
    map.get(contour) ?? map.set(contour, new Float64Array(contour.result.length)).get(contour)!;
  for (const foot of feet) {
    const { contour, segment, share, place } = foot;
    // The side of the nearest edge would mislead beyond the tip of a sharp corner.
    const side = paint.encloses(contour, place) ? 1 : -1;
    const [shifts, used] = [entryOf(wanted, contour), entryOf(spent, contour)];
    const need = (clearance(foot, width) + OVERLAP * width) / (share * share + (1 - share) * (1 - share));
    [1 - share, share].forEach((weight, end) => {
      const anchor = (segment + end) % shifts.length;
      const shift = Math.min(weight * need, width - used[anchor]);
      if (shift > Math.abs(shifts[anchor])) shifts[anchor] = side * shift;
    });
  }
  wanted.forEach((shifts, contour) => {
    contour.result = shifted(contour.result, shifts);
    shifts.forEach((shift, anchor) => (entryOf(spent, contour)[anchor] += Math.abs(shift)));
  });
}

const canShut = (gaps: readonly Gap[]): boolean => gaps.every((sides) => sides.some(maySpread));

/** Spreads `contours` over the gaps that the specks leave in their results, and gives the specks that must stay. */
export function* shutSeams(
  contours: readonly Contour[],
  specks: readonly Speck[],
  width: number,
): Steps<Speck[]> {
  const spent = new Map<Contour, Float64Array>();
  const needed: Speck[] = [];
  const leaky = new Set<Contour>();
  for (let round = 0, open = specks; ; round++) {
    const paint = new Paint(contours, width);
    const feet: Foot[] = [];
    const waiting: Speck[] = [];
    for (const speck of open) {
      yield 0;
      const gaps = gapsOf(paint, speck, width);
      if (gaps.length === 0) continue;
      const goes = round < MOST_SPREADS && canShut(gaps);
      (goes ? waiting : needed).push(speck);
      for (const sides of goes ? gaps : []) {
        feet.push(sides.find(maySpread)!);
        for (const { contour } of sides) leaky.add(contour);
      }
    }
    // Rings that needed slivers meet badly all along, and fitting each on its own would open more than the slivers hid.
    for (const contour of round < MOST_SPREADS ? leaky : []) {
      yield 0;
      for (const sides of leaksOf(paint, contour, width)) feet.push(...sides.filter(maySpread).slice(0, 1));
    }
    if (feet.length === 0) return needed;
    spread(paint, feet, width, spent);
    open = waiting;
  }
}

/** A quick guess at what `shutSeams` would give, from two places of each speck. It moves nothing. */
export function guessNeeded(paint: Paint, specks: readonly Speck[], width: number): Speck[] {
  return specks.filter((speck) => !canShut(gapsOf(paint, speck, width, 2)));
}
