// Which strokes go over the same line, from their directions and from where they begin and end.
import KDBush from 'kdbush';
import { quantile } from '../../base/quantile.js';
import type { Steps } from '../../base/steps.js';
import { distanceBetween, type Place } from '../strands/statistics.js';

/** One of the even samples of a stroke. A stroke's samples are consecutive in their list. */
export interface Sample extends Place {
  readonly tx: number;
  readonly ty: number;
  readonly stroke: number;
  /** The length of stroke that it stands for, and the lengths before it and after it. */
  readonly step: number;
  readonly before: number;
  readonly after: number;
}

/** A stretch along which two strokes run side by side: sample `first[k]` lies across from `second[k]`. */
export interface Overlap {
  readonly first: number[];
  readonly second: number[];
  readonly gaps: number[];
  /** 1 if the strokes were drawn the same way, and -1 if not. */
  readonly sense: number;
}

/** Strokes at more than 35° to each other cross. */
const PARALLEL_COSINE = 0.82;

/** Strokes within the distance on the whole may part by this many distances on the way. */
export const WIDEST_PARTING = 2;

/** A stroke ends with an overlap if it has no more than this many distances left: a flick, or a hook. */
export const END_SLACK = 2;

/** An overlap goes on through this many distances where the strokes wobble out of parallel. */
const LONGEST_LAPSE = 1.5;

/** An overlap is at least this many times as long as it is wide. */
const LEAST_ASPECT = 2;

/** Strokes that part are one line only if they share this many distances, or this much of the shorter one. */
const LONG_OVERLAP = 12;
const MOST_OF_STROKE = 0.6;

export function indexOf(samples: readonly Place[]): KDBush {
  const index = new KDBush(samples.length);
  for (const { x, y } of samples) index.add(x, y);
  return index.finish();
}

/** The samples, one for each pass of a stroke, that lie across from sample `i` within `reach` and run its way. */
export function samplesAcross(samples: readonly Sample[], index: KDBush, i: number, reach: number): number[] {
  const here = samples[i];
  return index.within(here.x, here.y, reach).filter((j) => {
    const there = samples[j];
    const ahead = (here.x - there.x) * there.tx + (here.y - there.y) * there.ty;
    if (j === i || Math.abs(ahead) > there.step) return false;
    if (Math.abs(here.tx * there.tx + here.ty * there.ty) < PARALLEL_COSINE) return false;
    const gap = distanceBetween(here, there);
    if (there.before > 0 && distanceBetween(here, samples[j - 1]) <= gap) return false;
    return !(there.after > 0 && distanceBetween(here, samples[j + 1]) < gap);
  });
}

/** The distance from a sample to the line of a parallel one. */
export function gapBetween(here: Sample, there: Sample): number {
  return Math.abs((here.y - there.y) * there.tx - (here.x - there.x) * there.ty);
}

/** Every stretch along which two different strokes are parallel and near. */
function* parallelStretches(samples: readonly Sample[], distance: number): Steps<Overlap[]> {
  const index = indexOf(samples);
  const stretches: Overlap[] = [];
  let running = new Map<number, Overlap[]>();
  for (let i = 0; i < samples.length; i++) {
    const here = samples[i];
    if (here.before === 0) running = new Map();
    for (const j of samplesAcross(samples, index, i, WIDEST_PARTING * distance)) {
      const there = samples[j];
      if (there.stroke <= here.stroke) continue;
      const sense = Math.sign(here.tx * there.tx + here.ty * there.ty);
      const lapse = LONGEST_LAPSE * distance + here.step + there.step;
      const isRecent = ({ first }: Overlap): boolean =>
        here.before - samples[first[first.length - 1]].before <= lapse;
      const recent = (running.get(there.stroke) ?? []).filter(isRecent);
      let stretch = recent.find(({ second, sense: its }) => {
        const advance = sense * (there.before - samples[second[second.length - 1]].before);
        return its === sense && advance >= -there.step && advance <= lapse;
      });
      if (!stretch) {
        stretch = { first: [], second: [], gaps: [], sense };
        recent.push(stretch);
        stretches.push(stretch);
      }
      running.set(there.stroke, recent);
      stretch.first.push(i);
      stretch.second.push(j);
      stretch.gaps.push(gapBetween(here, there));
    }
    if (i % 128 === 0) yield i / samples.length;
  }
  return stretches;
}

/**
 * The part of a stretch in which the strokes are one line, if any. Strokes that go over one line run together
 * until one of them ends. Lines that cross, touch or branch both go on, each its own way.
 */
function asOverlap(samples: readonly Sample[], stretch: Overlap, distance: number): Overlap | undefined {
  const { first, second, gaps, sense } = stretch;
  let [from, to] = [0, gaps.length - 1];
  const [a0, b0, a1, b1] = [first[from], second[from], first[to], second[to]].map((i) => samples[i]);
  const shorter = Math.min(a0.before + a0.after, b0.before + b0.after);
  const slack = Math.min(END_SLACK * distance, Math.max(shorter / 8, (a1.before - a0.before) / 2));
  const partsAtStart = Math.min(a0.before, sense > 0 ? b0.before : b0.after) > slack;
  const partsAtEnd = Math.min(a1.after, sense > 0 ? b1.after : b1.before) > slack;
  const usual = Math.max(distance / 4, 1.25 * quantile(gaps, 0.5));
  while (partsAtStart && gaps[from] > usual) from++;
  while (partsAtEnd && gaps[to] > usual) to--;
  const kept = gaps.slice(from, to + 1);
  const gap = kept.reduce((sum, value) => sum + value, 0) / kept.length;
  const length = samples[first[to]].before - samples[first[from]].before;
  if (gap > distance || length <= LEAST_ASPECT * gap) return undefined;
  if ((partsAtStart || partsAtEnd) && length < Math.min(LONG_OVERLAP * distance, MOST_OF_STROKE * shorter)) {
    return undefined;
  }
  return { first: first.slice(from, to + 1), second: second.slice(from, to + 1), gaps: kept, sense };
}

/** The overlaps in which two strokes are one line, the longest and closest first. */
export function* findOverlaps(samples: readonly Sample[], distance: number): Steps<Overlap[]> {
  const ranked: { overlap: Overlap; strength: number; order: number }[] = [];
  const stretches = yield* parallelStretches(samples, distance);
  for (const stretch of stretches) {
    const overlap = asOverlap(samples, stretch, distance);
    if (!overlap) continue;
    const closeness = overlap.gaps.reduce((sum, gap) => sum + 1 / (1 + ((2 * gap) / distance) ** 2), 0);
    ranked.push({ overlap, strength: closeness * samples[overlap.first[0]].step, order: ranked.length });
  }
  return ranked.sort((a, b) => b.strength - a.strength || a.order - b.order).map(({ overlap }) => overlap);
}
