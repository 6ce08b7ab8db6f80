// A loop that was drawn round more than once. Lengths are in band widths.
import { lengthOf } from '../../geometry/polyline.js';
import { sampleEvenly, type Samples } from '../../geometry/samples.js';
import { norm } from '../../geometry/cubic.js';
import { FAINTEST } from './bundle.js';
import { WIDEST_PARTING } from './overlaps.js';
import { settle, type Strand } from '../strands/strand.js';

const SAMPLES_PER_BAND = 3;

/** Laps farther apart than this share of their length are the turns of a spiral. */
const WIDEST_LAP_GAP = 1 / 14;

/** A lead-in or a tail, which leaves the loop and is dropped, may be this share of the loop. */
const LONGEST_TAIL = 0.18;

/** Laps at more than 45° to each other cross. */
const PARALLEL_COSINE = 0.7;

function gapOf({ x, y }: Samples, i: number, j: number): number {
  return norm(x[i] - x[j], y[i] - y[j]);
}

function areAlongside(samples: Samples, i: number, j: number, reach: number): boolean {
  const { tx, ty } = samples;
  return gapOf(samples, i, j) <= reach && tx[i] * tx[j] + ty[i] * ty[j] >= PARALLEL_COSINE;
}

/** The first later sample that passes sample `start` again, going the same way. */
function returnTo(samples: Samples, start: number, reach: number): number | undefined {
  for (let i = start + 2; i < samples.count - 1; i++) {
    const gap = gapOf(samples, start, i);
    const isNearest = gap < gapOf(samples, start, i - 1) && gap <= gapOf(samples, start, i + 1);
    if (isNearest && areAlongside(samples, start, i, reach)) return i;
  }
  return undefined;
}

/** For each sample from `again` on, the one a lap before it, for as long as the two laps keep together. */
function followLap(samples: Samples, start: number, again: number, reach: number): number[] {
  const earlier: number[] = [];
  for (let i = again, j = start; i < samples.count; i++) {
    while (j + 2 < i && gapOf(samples, i, j + 1) < gapOf(samples, i, j)) j++;
    if (gapOf(samples, i, j) > reach) break;
    earlier.push(j);
  }
  return earlier;
}

/** The strand as a closed one, if it goes on over its own beginning; otherwise as it is. */
export function foldLaps(strand: Strand, distance: number): Strand {
  const { members, spine } = strand;
  const length = lengthOf(spine);
  const count = Math.ceil((SAMPLES_PER_BAND * length) / members[0].size) + 1;
  const step = length / (count - 1);
  const samples = sampleEvenly(spine, count, step);
  for (let start = 0; start < LONGEST_TAIL * count; start += SAMPLES_PER_BAND) {
    const again = returnTo(samples, start, distance);
    if (again === undefined) continue;
    const period = (again - start) * step;
    const reach = Math.min(WIDEST_PARTING * distance, 2 * WIDEST_LAP_GAP * period);
    const earlier = followLap(samples, start, again, reach);
    const end = again + earlier.length - 1;
    const gap = earlier.reduce((sum, j, k) => sum + gapOf(samples, again + k, j), 0) / earlier.length;
    const tail = Math.max(start, count - 1 - end) * step;
    if (!(gap <= reach / 2) || tail > Math.min(LONGEST_TAIL * period, 2 * earlier.length * step)) continue;
    // The two ends fade across their overlap, so that the loop has no step at either.
    const overlap = Math.min(period, earlier.length * step);
    const fade = (t: number): number =>
      FAINTEST + Math.min(1, Math.min(t - start * step, end * step - t) / overlap);
    const folded = members
      .filter(({ t }) => t >= start * step && t <= end * step)
      .map((member) => {
        let i = Math.round(member.t / step);
        const rest = member.t - i * step;
        while (i >= again) i = earlier[i - again];
        return { ...member, t: (i - start) * step + rest, weight: member.weight * fade(member.t) };
      });
    return settle(folded, [false, false], period);
  }
  return strand;
}
