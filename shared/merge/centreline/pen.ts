// The stroke's radius, and whether it is even, from the stretches of the axis whose sides are parallel.
import { sumOf } from '../../base/numbers.js';
import { radians } from '../../geometry/cubic.js';
import { isParallel, type ShapePart } from './medial-axis.js';
import type { SampledOutline } from './outline.js';

export interface PenSize {
  /** Half the weight. */
  readonly radius: number;
  /** Whether one weight explains the shape, so that whatever is wider is strokes that overlap, or solid. */
  readonly isEven: boolean;
  /** The typical distance of the outline from that of a perfect stroke. */
  readonly noise: number;
}

/** A radius, and the length of axis that has it. */
export interface WidthReading {
  readonly radius: number;
  readonly length: number;
  /** Whether the sides there are parallel, as they are not in junctions and tapers. */
  readonly isParallel: boolean;
}

/**
 * Radii within this share of each other are the same. Icons traced from pixels vary by half of it. At 0.02, 3 traced
 * icons got worse, and 2 outlined icons better; at 0.08, 2 letters and 1 traced icon got worse.
 */
export const SAME_RADIUS = 0.04;

/**
 * An even pen has this share of the length at its radius. Overlaps only add width, so it has little that is thinner;
 * nor has it much that is wider, as the stems of a letter are beside its bars. At 0.1 or 0.775, no shape got better or
 * worse.
 */
const EVEN_SHARE = 0.55;
/** At 0.0125 or 0.05, no shape got better or worse. */
const THINNER_SHARE = 0.025;
/** At 0.1, 4 traced icons got worse; at 0.4, 3 traced icons got better. */
const WIDER_SHARE = 0.2;

/**
 * A part of an evenly drawn shape may be mostly junctions, and needs only this share at the common radius. At 0.1 or
 * 0.4, no shape got better or worse.
 */
const COMMON_SHARE = 0.2;

/**
 * The sides of one stroke are parallel to within this angle, and those of two that overlap seldom are. At 4°, 1 traced
 * icon got worse and 1 better; at 16°, 2 traced icons got worse, and 1 outlined icon better.
 */
const PARALLEL = radians(8);

/** Discs slip between the samples, and so come out too large by up to this share. */
const SAMPLING_ERROR = 0.003;

/**
 * The radius is read once in this many samples of the outline. At 1, 1 traced icon got worse and 1 better; at 4, 1
 * traced icon got worse and 2 better.
 */
const READING_STEP = 2;

/** A tracer's straight edges hide its noise from the median, so it is read from this quantile, at so many sigmas. */
const NOISE_QUANTILE = 0.8;
const NOISE_DEVIATIONS = 1.28;

export function readingsOf(outline: SampledOutline, { branches }: ShapePart): WidthReading[] {
  const readings: WidthReading[] = [];
  for (const { discs, along } of branches) {
    for (let [i, read] = [1, 0]; i < discs.length; i++) {
      const length = along[i] - read;
      if (length < READING_STEP * outline.spacing) continue;
      read = along[i];
      readings.push({
        radius: discs[i].radius,
        length,
        isParallel: isParallel(outline, discs[i - 1], discs[i], PARALLEL),
      });
    }
  }
  return readings;
}

const parallelOf = (readings: readonly WidthReading[]): WidthReading[] =>
  readings.filter((reading) => reading.isParallel);
const totalOf = (readings: readonly WidthReading[]): number => sumOf(readings, ({ length }) => length);

/** The radius that a share of the length is thinner than; 0 for no readings. */
export function radiusAtShare(readings: readonly WidthReading[], share: number): number {
  let left = share * totalOf(readings);
  const sorted = readings.slice().sort((a, b) => a.radius - b.radius);
  return sorted.find(({ length }) => (left -= length) <= 0)?.radius ?? 0;
}

function shareBetween(readings: readonly WidthReading[], low: number, high: number): number {
  return totalOf(readings.filter(({ radius }) => radius >= low && radius < high)) / totalOf(readings) || 0;
}

/**
 * The shares of the length that are thinner than a radius, and of the parallel length that are the same, or up to
 * three times as wide.
 */
function sharesAround(all: readonly WidthReading[], radius: number): number[] {
  const parallel = parallelOf(all);
  return [
    shareBetween(all, 0, (1 - 2 * SAME_RADIUS) * radius),
    shareBetween(parallel, (1 - SAME_RADIUS) * radius, (1 + SAME_RADIUS) * radius),
    shareBetween(parallel, (1 + 2 * SAME_RADIUS) * radius, 3 * radius),
  ];
}

export function penOf(all: readonly WidthReading[]): PenSize {
  const readings = parallelOf(all);
  const median = radiusAtShare(readings, 0.5);
  const near = readings.filter(({ radius }) => Math.abs(radius / median - 1) < 2 * SAME_RADIUS);
  const radius = radiusAtShare(near, 0.5);
  const [thinner, same, wider] = sharesAround(all, radius);
  const deviations = near.map((reading) => ({ ...reading, radius: Math.abs(reading.radius - radius) }));
  const noise = radiusAtShare(deviations, NOISE_QUANTILE) / NOISE_DEVIATIONS;
  const isEven =
    same >= EVEN_SHARE &&
    thinner <= THINNER_SHARE &&
    wider <= WIDER_SHARE &&
    noise <= (SAME_RADIUS * radius) / 2;
  // The median leaves the least area between the stroke and a shape of varying width.
  return isEven ? { radius, isEven, noise } : { radius: radiusAtShare(all, 0.5), isEven, noise: 0 };
}

/** The pen of the whole shape if a part agrees with it, and otherwise the part's own. */
export function penOfPart(readings: readonly WidthReading[], common: PenSize): PenSize {
  const [thinner, same] = sharesAround(readings, common.radius);
  return common.isEven && same >= COMMON_SHARE && thinner <= THINNER_SHARE ? common : penOf(readings);
}

/** The weight as a designer would have typed it: in two digits if the measurement allows, and otherwise in three. */
export function weightOf({ radius, noise }: PenSize): number {
  const [round, fine] = [2, 3].map((digits) => Number((2 * radius).toPrecision(digits)));
  return Math.abs(round / 2 - radius) <= SAMPLING_ERROR * radius + 2 * noise ? round : fine;
}
