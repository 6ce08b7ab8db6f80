// From strands to the curves that the user gets.
import { quantileOf } from '../../base/quantile.js';
import { asPart, type Steps } from '../../base/steps.js';
import type { Chain } from '../../geometry/chain.js';
import { chord, type Cubic, line, moveEnd, moveStart } from '../../geometry/cubic.js';
import { flatten, lengthOf } from '../../geometry/polyline.js';
import { sampleEvenly } from '../../geometry/samples.js';
import type { Report } from '../../simplify/report.js';
import { simplifyChainsSteps } from '../../simplify/simplify.js';
import { toCubics } from '../../spline/beziers.js';
import { hostsOf } from './attach.js';
import { idealise } from './exact-shapes.js';
import { NearestPoints } from './nearest.js';
import { refine } from './refine.js';
import type { Strand, Tracing } from './strand.js';

/** Sparse points have a band as wide as their spacing, yet are exact: precision stays under this share of a line. */
const COARSEST_PRECISION = 1 / 400;

/** A line or a circle replaces what was found if it is within this many times the precision. */
const IDEAL_REACH = 1.5;

/** A dot is a line of this share of the stroke's weight, which its round caps make a disc. */
const SPOT_LENGTH = 0.01;

/** Bounds the search for the nearest point of a finished curve. */
const HOST_SAMPLES = 500;

/** Moves one end of the segments, with its handle, to the nearest point of `host`. */
export function snapEnd(segments: Cubic[], side: number, host: Chain, precision: number): void {
  const trace = flatten(host.segments, false, precision / 20);
  const at = side ? segments.length - 1 : 0;
  const c = segments[at];
  const end = { x: c[6 * side], y: c[6 * side + 1] };
  const foot = new NearestPoints([sampleEvenly(trace, HOST_SAMPLES, 0)]).find(end, chord(c) / 2);
  if (foot) segments[at] = (side ? moveEnd : moveStart)(c, foot.x, foot.y);
}

function precisionOf({ members, spine }: Strand, share: number, finest: number): number {
  const size = quantileOf(members, (member) => member.size);
  const capped = Math.min(share * size, Math.max(COARSEST_PRECISION * lengthOf(spine), (share * size) / 4));
  return Number(Math.max(capped, Math.min(finest, size / 2)).toPrecision(2));
}

/** Fits each strand for the last time and reduces it to few Béziers, longest first. */
export function* drawLines(
  { strands: found, precision: share, finest = 0, spots = [], strokeWeight = 0 }: Tracing,
  tolerance: number | 'auto',
): Steps<{ chains: Chain[]; reports: Report[] }> {
  const strands = found.slice().sort((a, b) => lengthOf(b.spine) - lengthOf(a.spine));
  const precisions = strands.map((strand) => precisionOf(strand, share, finest));
  const chains: Chain[] = [];
  const part = (step: number): [number, number] => [
    step / (2 * strands.length),
    (step + 1) / (2 * strands.length),
  ];
  for (let i = 0; i < strands.length; i++) {
    const spline = yield* asPart(refine(strands[i], precisions[i]), ...part(i));
    chains.push(idealise({ segments: toCubics(spline), closed: spline.closed }, IDEAL_REACH * precisions[i]));
  }
  const hosts = hostsOf(strands);
  const reports: Report[] = [];
  // A branch is usually shorter than the line that it meets, so it lands on that line as finally drawn.
  for (let i = 0; i < strands.length; i++) {
    const segments = chains[i].segments.slice();
    hosts[i].forEach((host, side) => {
      if (host && host.line !== i) snapEnd(segments, side, chains[host.line], precisions[i]);
    });
    const options = { tolerance: tolerance === 'auto' ? precisions[i] : tolerance };
    const reduced = yield* asPart(
      simplifyChainsSteps([{ ...chains[i], segments }], options),
      ...part(strands.length + i),
    );
    chains[i] = reduced.chains[0];
    reports.push(reduced.report);
  }
  for (const { x, y } of spots) {
    const half = (SPOT_LENGTH * strokeWeight) / 2;
    const spot = { segments: [line(x, y - half, x, y + half)], closed: false };
    chains.push(spot);
    reports.push(
      (yield* asPart(simplifyChainsSteps([spot], { tolerance: reports[0].tolerance }), 1, 1)).report,
    );
  }
  return { chains, reports };
}
