// Growth for strokes. A sample is introduced by its neighbour on the stroke, and a stroke by its best overlap.
import type { Steps } from '../../base/steps.js';
import type { Member } from '../strands/approximate.js';
import { distanceBetween } from '../strands/statistics.js';
import { settle, type Strand } from '../strands/strand.js';
import { crossSections } from './cross-sections.js';
import { END_SLACK, type Overlap, type Sample, WIDEST_PARTING } from './overlaps.js';

// Lengths are in merge distances.

/** Two strokes agree on a sample's place along the line if they differ by no more than this. */
const AGREEMENT = 1.5;

/** A stroke fades in over this length, so that the line does not jump where one begins. */
const FADE_LENGTH = 10;

/** The weight at the very end of a stroke, which only counts where there is no other. */
export const FAINTEST = 0.01;

/** A small figure, such as an eye, has a band no wider than this share of its length. */
const WIDEST_BAND = 1 / 12;

/** The samples from `from` to `to` of one stroke, both included. */
type SampleRange = readonly [from: number, to: number];

const FREE = -1;

/** Lays strokes along lines, one line at a time, like a spanning tree grown from its longest stroke. */
class Bundler {
  /** For each sample, the number of the line that took it, and its length along that line. */
  private readonly owner: Int32Array;
  private readonly t: Float64Array;
  /** For each stroke, the ranks of its overlaps. */
  private readonly ranksOf: number[][] = [];
  /** The line being laid: its number, pieces and extent, and its samples by their whole distances along it. */
  private line = FREE;
  private pieces: SampleRange[] = [];
  private extent = [0, 0];
  private readonly stations = new Map<number, number[]>();
  /** For each stroke, 1 or -1: whether it ran with the line or against it when last laid. */
  private readonly heading: number[] = [];

  constructor(
    private readonly samples: readonly Sample[],
    private readonly overlaps: readonly Overlap[],
    private readonly distance: number,
  ) {
    this.owner = new Int32Array(samples.length).fill(FREE);
    this.t = new Float64Array(samples.length);
    for (const { stroke } of samples) this.ranksOf[stroke] ??= [];
    overlaps.forEach(({ first, second }, rank) => {
      this.ranksOf[samples[first[0]].stroke].push(rank);
      this.ranksOf[samples[second[0]].stroke].push(rank);
    });
  }

  /** The stretches of strokes that no line has taken, longest first, without the stubs that lines left over. */
  freePieces(): SampleRange[] {
    const { samples, owner } = this;
    const pieces: SampleRange[] = [];
    const lengthOf = ([from, to]: SampleRange): number => samples[to].before - samples[from].before;
    for (let from = 0, to = 0; from < samples.length; from = ++to) {
      if (owner[from] !== FREE) continue;
      while (samples[to].after > 0 && owner[to + 1] === FREE) to++;
      const whole = samples[from].before === 0 && samples[to].after === 0;
      if (whole || lengthOf([from, to]) > (END_SLACK + 1) * this.distance) pieces.push([from, to]);
    }
    return pieces.sort((a, b) => lengthOf(b) - lengthOf(a) || a[0] - b[0]);
  }

  isFree([from, to]: SampleRange): boolean {
    return this.owner.subarray(from, to + 1).every((line) => line === FREE);
  }

  /** Starts a line on a free piece, and lays along it every stroke that overlaps it, best overlap first. */
  *grow([seed]: SampleRange): Steps<Strand> {
    this.line++;
    this.pieces = [];
    this.extent = [0, 0];
    this.stations.clear();
    let waiting = this.lay(seed, 0, 1);
    while (waiting.length > 0) {
      const { first, second, sense } = this.overlaps[waiting.pop() as number];
      for (const [laid, free] of [
        [first, second],
        [second, first],
      ]) {
        const usable = laid
          .map((_, k) => k)
          .filter((k) => this.owner[laid[k]] === this.line && this.owner[free[k]] === FREE);
        if (usable.length <= laid.length / 3) continue;
        const k = usable[usable.length >> 1];
        const heading = sense * this.heading[this.samples[laid[k]].stroke];
        waiting = waiting.concat(this.lay(free[k], this.t[laid[k]], heading)).sort((a, b) => b - a);
        yield 0;
      }
    }
    return this.strand();
  }

  /** Lays the stroke of sample `start` outward from there. Returns the ranks of its overlaps, best last. */
  private lay(start: number, t: number, heading: number): number[] {
    const { stroke } = this.samples[start];
    const guides = this.guidesFor(stroke);
    this.t[start] = t;
    const piece: SampleRange = [this.walk(start, -1, -heading, guides), this.walk(start, 1, heading, guides)];
    for (let i = piece[0]; i <= piece[1]; i++) {
      this.owner[i] = this.line;
      this.extent = [Math.min(this.extent[0], this.t[i]), Math.max(this.extent[1], this.t[i])];
      const key = Math.floor(this.t[i] / this.distance);
      if (!this.stations.get(key)?.push(i)) this.stations.set(key, [i]);
    }
    this.pieces.push(piece);
    this.heading[stroke] = heading;
    return this.ranksOf[stroke].slice().reverse();
  }

  /** For samples of a stroke, the parameters of the laid samples that lie across from them. */
  private guidesFor(stroke: number): Map<number, number[]> {
    const guides = new Map<number, number[]>();
    for (const rank of this.ranksOf[stroke]) {
      const { first, second } = this.overlaps[rank];
      const [own, other] = this.samples[first[0]].stroke === stroke ? [first, second] : [second, first];
      own.forEach((i, k) => {
        if (this.owner[other[k]] !== this.line) return;
        if (!guides.get(i)?.push(this.t[other[k]])) guides.set(i, [this.t[other[k]]]);
      });
    }
    return guides;
  }

  /** Gives parameters to the samples from `start` on, until the stroke ends or branches off. Returns the last. */
  private walk(start: number, step: number, heading: number, guides: Map<number, number[]>): number {
    const { samples, t, distance } = this;
    const edge = this.extent[heading > 0 ? 1 : 0];
    let lastGuided = start;
    let i = start;
    while ((step > 0 ? samples[i].after : samples[i].before) > 0 && this.owner[i + step] === FREE) {
      const previous = t[i];
      i += step;
      t[i] = previous + heading * samples[i].step;
      const agreeing = (guides.get(i) ?? []).filter(
        (guide) => Math.abs(guide - t[i]) <= AGREEMENT * distance,
      );
      if (agreeing.length > 0) {
        const mean = agreeing.reduce((sum, guide) => sum + guide, 0) / agreeing.length;
        t[i] = previous + heading * Math.max(0, (heading * (mean + t[i] - 2 * previous)) / 2);
        lastGuided = i;
      } else if (heading * (edge - t[i]) > 0 && heading * (edge - t[lastGuided]) > END_SLACK * distance) {
        if (!this.isOnLine(i)) return lastGuided;
      }
    }
    return i;
  }

  /** Whether a sample is near the line at its own parameter. */
  private isOnLine(i: number): boolean {
    const key = Math.floor(this.t[i] / this.distance);
    const isNear = (j: number): boolean =>
      distanceBetween(this.samples[i], this.samples[j]) <= WIDEST_PARTING * this.distance;
    return [key, key - 1, key + 1].some((near) => this.stations.get(near)?.some(isNear));
  }

  private strand(): Strand {
    const { samples, t, distance, extent } = this;
    const size = Math.min(distance, WIDEST_BAND * (extent[1] - extent[0]));
    const members: Member[] = [];
    const spare = (end: number): number => {
      const short = Math.min(t[end] - extent[0], extent[1] - t[end]);
      return FADE_LENGTH * Math.max(0, size - short);
    };
    const blocked: [boolean, boolean] = [false, false];
    for (const [from, to] of this.pieces) {
      for (let i = from; i <= to; i++) {
        const { x, y, step, before, after } = samples[i];
        // A stroke that ends with the line does not fade, or the longest would have the end to itself.
        const fromEnd = Math.min(step * (i - from) + spare(from), step * (to - i) + spare(to));
        const weight = step * fadeAt(fromEnd / size);
        members.push({ x, y, t: t[i], weight, size, reach: Infinity });
        // A piece that ends before its stroke does has branched from another line.
        const branches = (i === from && before > 0) || (i === to && after > 0);
        if (branches && extent.includes(t[i])) blocked[extent.indexOf(t[i])] = true;
      }
    }
    return settle(crossSections(members, size), blocked);
  }
}

function fadeAt(fromEnd: number): number {
  const share = Math.min(1, fromEnd / FADE_LENGTH);
  return FAINTEST + share * share * (3 - 2 * share);
}

/** One open strand for each line that the strokes go over. A loop comes out unrolled. */
export function* bundleStrokes(
  samples: readonly Sample[],
  overlaps: readonly Overlap[],
  distance: number,
): Steps<Strand[]> {
  const bundler = new Bundler(samples, overlaps, distance);
  const strands: Strand[] = [];
  // Every pass takes at least one piece; later ones take the branches that it left.
  for (let pieces = bundler.freePieces(); pieces.length > 0; pieces = bundler.freePieces()) {
    for (const piece of pieces) {
      if (bundler.isFree(piece)) strands.push(yield* bundler.grow(piece));
      yield 0;
    }
  }
  return strands;
}
