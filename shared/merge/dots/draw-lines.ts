// From strands to the curves that the user gets.
import { quantileOf } from '../../base/quantile.js';
import { asPart, type Steps } from '../../base/steps.js';
import type { Chain } from '../../geometry/chain.js';
import { lengthOf } from '../../geometry/polyline.js';
import type { Report } from '../../simplify/report.js';
import { simplifyChainsSteps } from '../../simplify/simplify.js';
import { toCubics } from '../../spline/beziers.js';
import { hostsOf } from './attach.js';
import { idealise } from '../strands/exact-shapes.js';
import { refine } from '../strands/refine.js';
import { snapEnd } from '../strands/snap-end.js';
import type { Strand } from '../strands/strand.js';

/** The lines found among the dots, before their last fit. */
export interface Tracing {
  readonly strands: readonly Strand[];
  readonly distance: number;
  /** The share of a band's width to which the middle of the band is known. */
  readonly precision: number;
  /** In pixels: detail finer than this is not worth a segment, however thin the band. */
  readonly finest: number;
}

/** Sparse points have a band as wide as their spacing, yet are exact: precision stays under this share of a line. */
const COARSEST_PRECISION = 1 / 400;

/** A line or a circle replaces what was found if it is within this many times the precision. */
const IDEAL_REACH = 1.5;

function precisionOf({ members, spine }: Strand, share: number, finest: number): number {
  const size = quantileOf(members, (member) => member.size);
  const capped = Math.min(share * size, Math.max(COARSEST_PRECISION * lengthOf(spine), (share * size) / 4));
  return Number(Math.max(capped, Math.min(finest, size / 2)).toPrecision(2));
}

/** Fits each strand for the last time and reduces it to few Béziers, longest first. */
export function* drawLines(
  { strands: found, precision: share, finest }: Tracing,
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
  return { chains, reports };
}
