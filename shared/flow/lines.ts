// From strands to the curves that the user gets.
import type { Chain } from '../geometry/chain.js';
import {
  chord,
  type Cubic,
  endDirection,
  isLine,
  line,
  pointAt,
  startDirection,
  turnBetween,
} from '../geometry/cubic.js';
import { SMOOTH_TURN } from '../geometry/chain.js';
import { flatten, lengthOf } from '../geometry/polyline.js';
import { sampleEvenly } from '../geometry/samples.js';
import { simplifyChainsSteps } from '../pipeline/simplify.js';
import type { Report } from '../report.js';
import { toCubics } from '../spline/beziers.js';
import { asPart, type Steps } from '../steps.js';
import { hostsOf } from './attach.js';
import { NearestPoints } from './nearest.js';
import { refine } from './refine.js';
import { quantile } from './statistics.js';
import type { Strand, Tracing } from './strand.js';

/** Sparse points have a band as wide as their spacing, yet are exact: precision stays under this share of a line. */
const COARSEST_PRECISION = 1 / 400;

/** Bounds the search for the nearest point of a finished curve. */
const HOST_SAMPLES = 500;

/** The same run as one line, if it stays within `precision` of that and never turns back. */
function straighten(run: readonly Cubic[], precision: number): readonly Cubic[] {
  const last = run[run.length - 1];
  const straight = line(run[0][0], run[0][1], last[6], last[7]);
  const [dx, dy] = startDirection(straight);
  const isOn = (c: Cubic, t: number): boolean => {
    const [x, y] = pointAt(c, t);
    const along = (x - straight[0]) * dx + (y - straight[1]) * dy;
    const across = (y - straight[1]) * dx - (x - straight[0]) * dy;
    return Math.abs(across) <= precision && along >= -precision && along <= chord(straight) + precision;
  };
  const holds =
    chord(straight) > precision && run.every((c) => [0, 0.25, 0.5, 0.75].every((t) => isOn(c, t)));
  return holds ? [straight] : run;
}

/** Makes a line of each stretch from corner to corner that was meant to be one. */
function straightenRuns(cubics: readonly Cubic[], precision: number): Cubic[] {
  const segments: Cubic[] = [];
  for (let from = 0, to = 1; from < cubics.length; to++) {
    const isSmooth =
      to < cubics.length &&
      Math.abs(turnBetween(endDirection(cubics[to - 1]), startDirection(cubics[to]))) < SMOOTH_TURN;
    if (isSmooth) continue;
    for (const c of straighten(cubics.slice(from, to), precision)) segments.push(c);
    from = to;
  }
  return segments;
}

/** Moves one end of the segments, with its handle, to the nearest point of `host`. */
function snapEnd(segments: Cubic[], side: number, host: Chain, precision: number): void {
  const trace = flatten(host.segments, false, precision / 20);
  const at = side ? segments.length - 1 : 0;
  const c = segments[at];
  const [anchor, handle] = side ? [6, 4] : [0, 2];
  const foot = new NearestPoints([sampleEvenly(trace, HOST_SAMPLES, 0)]).find(
    { x: c[anchor], y: c[anchor + 1] },
    chord(c) / 2,
  );
  if (!foot) return;
  const moved: [...Cubic] = [...c];
  moved[handle] = isLine(c) ? foot.x : c[handle] + foot.x - c[anchor];
  moved[handle + 1] = isLine(c) ? foot.y : c[handle + 1] + foot.y - c[anchor + 1];
  moved[anchor] = foot.x;
  moved[anchor + 1] = foot.y;
  segments[at] = moved;
}

function precisionOf({ members, spine }: Strand, share: number): number {
  const size = quantile(
    members.map((member) => member.size),
    0.5,
  );
  return Number(
    Math.min(share * size, Math.max(COARSEST_PRECISION * lengthOf(spine), (share * size) / 4)).toPrecision(2),
  );
}

/** Fits each strand for the last time and reduces it to few Béziers, longest first. */
export function* drawLines(
  { strands: found, precision: share }: Tracing,
  tolerance: number | 'auto',
): Steps<{ chains: Chain[]; reports: Report[] }> {
  const strands = found.slice().sort((a, b) => lengthOf(b.spine) - lengthOf(a.spine));
  const precisions = strands.map((strand) => precisionOf(strand, share));
  const chains: Chain[] = [];
  const part = (step: number): [number, number] => [
    step / (2 * strands.length),
    (step + 1) / (2 * strands.length),
  ];
  for (let i = 0; i < strands.length; i++) {
    const spline = yield* asPart(refine(strands[i], precisions[i]), ...part(i));
    chains.push({ segments: straightenRuns(toCubics(spline), 1.5 * precisions[i]), closed: spline.closed });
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
