// Cuts the axis into plain stretches, where it is the centreline, and junctions, where it is not: at a fork or a
// corner the largest disc swells and slides off the lines that meet there.
import {
  type Branch,
  chordBetween,
  type Disc,
  flood,
  parallelLength,
  type ShapePart,
} from './medial-axis.js';
import type { SampledOutline } from './outline.js';
import type { PenSize } from './pen.js';
import { distance, last, runsOf, thinned } from './points.js';
import type { CentreTrack, Junction, Port, TrackEnd } from './track.js';

/**
 * Under an even pen, a disc this many times too large is on no single stroke. At 1.1, 1 traced icon got worse; at 1.4,
 * there was no difference.
 */
const TOO_WIDE = 1.2;

/**
 * A swelling has died away once the radius falls by less than this share of itself in the next radius of length. At
 * 0.008, 1 outlined icon got worse; at 0.002, there was no difference.
 */
const EVEN_FALL = 0.004;
/**
 * At 0.015, 1 letter and 1 traced icon got worse, and 1 traced icon better; at 0.06, 1 letter got worse and 1 better.
 */
const UNEVEN_FALL = 0.03;
/** At 1 or 4, no shape got better or worse. */
const NOISE_FALL = 2;

/**
 * A shape of varying width may go on narrowing, so its junctions end after this many radii, or this share of a stretch.
 * At 0.75, 4 letters and 1 traced icon got worse, and 1 letter and 2 traced icons better; at 3, 2 traced icons got
 * worse, and 1 letter better.
 */
const UNEVEN_REACH = 1.5;
/**
 * At 0.175, 5 letters got worse, and 3 letters and 4 traced icons better; at 0.7, 3 letters and 1 traced icon got
 * worse, and 2 traced icons better.
 */
const UNEVEN_SHARE = 0.35;

/**
 * There, a notch is at a corner if the outline reaches this many radii from a disc that touches it. At 1.3, 3 letters
 * got worse, and 1 letter and 1 traced icon better; at 1.07, there was no difference.
 */
const CORNER_TIP = 1.15;

/**
 * A plain stretch is at least this many radii long. A shorter one has no direction to speak of. At 0.6, 1 outlined icon
 * and 1 traced icon got worse; at 0.15, there was no difference.
 */
const SHORTEST_STRETCH = 0.3;

/**
 * In a shape of varying width, two forks are one crossing if they are nearer than these multiples of the sum of their
 * radii. At 1.6, 1 letter and 3 traced icons got worse; at 0.4, there was no difference.
 */
const SHORTEST_BRIDGE = 0.8;
/** At 1.5 or 6, no shape got better or worse. */
const LONGEST_CROSSING = 3;

/**
 * Whether the discs that touch a notch, in a shape of varying width, are at a fork or a corner and not just at a
 * dent.
 */
function isForkOrCorner({ discs, along }: Branch, from: number, to: number): boolean {
  const run = discs.slice(from, to + 1);
  const radius = Math.max(discs[from].radius, discs[to].radius);
  const isInCap =
    (discs[0].links.length === 1 && along[from] < radius / 2) ||
    (last(discs).links.length === 1 && last(along) - along[to] < radius / 2);
  const isAtOne = ({ links, centre, farthest, radius }: Disc): boolean =>
    links.length > 2 || distance(centre, farthest) > CORNER_TIP * radius;
  return !isInCap && run.some(isAtOne);
}

/** Which discs of a branch are surely in a junction. */
function seedsOf(outline: SampledOutline, branch: Branch, pen: PenSize): boolean[] {
  const { discs } = branch;
  const seeds = discs.map(
    ({ links, radius }) => links.length > 2 || (pen.isEven && radius > TOO_WIDE * pen.radius),
  );
  const touchesNotch = (i: number): boolean => discs[i].contacts.some((c) => outline.isNotch(c, pen.radius));
  for (const [from, to] of runsOf(discs.length, touchesNotch)) {
    if (pen.isEven || isForkOrCorner(branch, from, to)) seeds.fill(true, from, to + 1);
  }
  return seeds;
}

/** The first disc from `from` toward `to` at which the swelling of the junction behind has died away. */
function pastSwelling({ discs, along }: Branch, from: number, to: number, pen: PenSize): number {
  const step = Math.sign(to - from);
  const gap = (i: number, j: number): number => Math.abs(along[i] - along[j]);
  for (let i = from; i !== to; i += step) {
    const { radius } = discs[i];
    if (
      !pen.isEven &&
      gap(i, from) > Math.min(UNEVEN_REACH * discs[from].radius, UNEVEN_SHARE * gap(from, to))
    )
      return i;
    let least = radius;
    for (let j = i; j !== to + step && gap(i, j) < radius; j += step)
      least = Math.min(least, discs[j].radius);
    const fall = pen.isEven ? Math.max(EVEN_FALL * radius, NOISE_FALL * pen.noise) : UNEVEN_FALL * radius;
    if (radius - least <= fall) return i;
  }
  return to;
}

/** Whether a branch is the inside of one crossing: its forks are close, or it is pinched between two notches. */
function isInsideCrossing(outline: SampledOutline, branch: Branch, pen: PenSize): boolean {
  const { discs, along } = branch;
  const forks = [discs[0], last(discs)];
  if (forks[0] === forks[1] || forks.some(({ links }) => links.length < 3)) return false;
  const length = last(along) / (forks[0].radius + forks[1].radius);
  const waist = discs
    .slice(1)
    .reduce((best, { radius }, i) => (radius < discs[best + 1].radius ? i : best), 0);
  const isPinched = chordBetween(discs[waist], discs[waist + 1]).every((i) => outline.isNotch(i, pen.radius));
  return (
    length <
    (isPinched && parallelLength(outline, branch) < discs[waist].radius ? LONGEST_CROSSING : SHORTEST_BRIDGE)
  );
}

/** The first and last disc of each plain stretch. */
function plainStretches(branch: Branch, seeds: readonly boolean[], pen: PenSize): [number, number][] {
  const { discs, along } = branch;
  return runsOf(discs.length, (i) => !seeds[i])
    .map(([from, to]): [number, number] => [
      from > 0 ? pastSwelling(branch, from, to, pen) : from,
      to < discs.length - 1 ? pastSwelling(branch, to, from, pen) : to,
    ])
    .filter(([from, to]) => {
      const isWhole = to - from === discs.length - 1;
      return isWhole || (pen.isEven ? along[to] - along[from] > SHORTEST_STRETCH * pen.radius : to > from);
    });
}

export function splitAtJunctions(
  outline: SampledOutline,
  part: ShapePart,
  pen: PenSize,
): { tracks: CentreTrack[]; junctions: Junction[] } {
  const tracks: CentreTrack[] = [];
  const entries: { port: Port; outside: Disc; inside: Disc }[] = [];
  for (const branch of part.branches) {
    if (!pen.isEven && isInsideCrossing(outline, branch, pen)) continue;
    const { discs } = branch;
    const seeds = seedsOf(outline, branch, pen);
    const isLoop = discs[0].links.length === 2;
    if (isLoop && seeds.includes(true)) seeds[0] = seeds[discs.length - 1] = true;
    for (const [from, to] of plainStretches(branch, seeds, pen)) {
      const kept = discs.slice(from, to + 1);
      const points = thinned(
        kept.map(({ centre }) => centre),
        outline.spacing,
      );
      const ends: TrackEnd[] =
        isLoop && !seeds[0] ? [] : [kept[0], last(kept)].map(({ radius }) => ({ radius }));
      const track = { points, ends };
      tracks.push(track);
      ends.forEach((end, side) => {
        const [outside, inside] = side ? [discs[to], discs[to + 1]] : [discs[from], discs[from - 1]];
        if (!inside) Object.assign(end, { isTip: true, capChord: chordBetween(outside, outside.links[0]) });
        else
          entries.push({
            port: { track, end, point: outside.centre, chord: chordBetween(inside, outside) },
            outside,
            inside,
          });
      });
    }
  }
  const outsides = new Set(entries.map(({ outside }) => outside));
  const junctionOf = new Map<Disc, Junction>();
  const junctions: Junction[] = [];
  const seen = new Set<Disc>();
  const junctionAt = (first: Disc): Junction => {
    const discs = flood(first, seen, (_, to) => outsides.has(to));
    const junction = {
      ports: [],
      discs,
      radius: discs.reduce((most, { radius }) => Math.max(most, radius), 0),
    };
    for (const disc of discs) junctionOf.set(disc, junction);
    junctions.push(junction);
    return junction;
  };
  for (const { port, inside } of entries) {
    port.end.junction = junctionOf.get(inside) ?? junctionAt(inside);
    port.end.junction.ports.push(port);
  }
  if (tracks.length === 0) junctionAt(part.largest);
  return { tracks, junctions };
}
