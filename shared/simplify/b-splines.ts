// Section 5: B-splines of higher degree. They cannot be written as cubics, so only the library offers them.
import { BattenError, quote } from '../base/errors.js';
import { formatCount, MAX_POINTS_PER_LAYER } from '../base/limits.js';
import { finish } from '../base/steps.js';
import { type Cubic, line, norm, type Point } from '../geometry/cubic.js';
import { lengthOf } from '../geometry/polyline.js';
import type { Samples } from '../geometry/samples.js';
import { fitWithMeter } from '../methods/common/verified-fit.js';
import type { Run } from '../methods/method.js';
import { makeRun } from '../methods/run.js';
import { assemble } from '../methods/shape/assemble.js';
import { beziersOf, leg } from '../methods/shape/bezier.js';
import { fitC2 } from '../methods/shape/index.js';
import { sampleRun, samplesNeeded } from '../methods/shape/sampling.js';
import { parsePathData, type Subpath } from '../network/path-data.js';
import { Cursor } from '../spline/basis.js';
import type { BSpline } from '../spline/bspline.js';
import { fromBSpline, splineOver, toBSpline } from '../spline/spline.js';
import { FLATNESS_SHARE } from '../verify/deviation.js';
import { checkOptions } from './options.js';
import { treat } from './job/treatment.js';
import { checkWork } from './work-limit.js';

export interface BSplineOptions {
  /** From 3 to 7. Default 3. */
  readonly degree?: number;
  /** As for `simplifyPath`. Default 1. */
  readonly tolerance?: number | 'auto';
}

/** Past 7 a fitted control polygon zigzags so readily that nearly every piece falls back to the quadratic. */
const DEGREES = [3, 4, 5, 6, 7];

/** A whole subpath has corners, unlike a run, so it gets all the samples that those need, or a refusal. */
function samplesOf(run: Run, bound: number): Samples {
  const count = samplesNeeded(run.trace, bound);
  if (count <= MAX_POINTS_PER_LAYER) return sampleRun(run, bound, count);
  throw new BattenError(
    `Rounding this path's corners within the tolerance takes ${formatCount(count)} points, and the limit is ${formatCount(MAX_POINTS_PER_LAYER)}. Use a larger tolerance, or split the path at its corners.`,
  );
}

/** The spline as lines that are within `flatness` of it (Wang's bound), which is what the verifier can read. */
function linesOf(spline: BSpline, flatness: number): Cubic[] {
  const lines: Cubic[] = [];
  for (const { bezier } of beziersOf(fromBSpline(spline))) {
    const { degree } = bezier;
    let bend = 0;
    for (let i = 1; i < degree; i++) {
      const [a, b] = [leg(bezier, i - 1), leg(bezier, i)];
      bend = Math.max(bend, norm(b[0] - a[0], b[1] - a[1]));
    }
    const steps = Math.max(1, Math.ceil(Math.sqrt((degree * (degree - 1) * bend) / (8 * flatness))));
    const cursor = new Cursor(bezier).moveTo(0);
    for (let i = 1; i <= steps; i++) {
      const { x, y } = cursor;
      cursor.moveTo(i / steps);
      lines.push(line(x, y, cursor.x, cursor.y));
    }
  }
  return lines;
}

function dotAt([x, y]: Point, degree: number): BSpline {
  const dot = splineOver([0, 1], degree, false);
  return toBSpline({ ...dot, x: dot.x.fill(x), y: dot.y.fill(y) });
}

function convert(
  { segments, closed, start }: Subpath,
  degree: number,
  tolerance: number,
): BSpline | undefined {
  const run = segments.length > 0 ? makeRun(segments, closed, tolerance) : undefined;
  if (!run || lengthOf(run.trace) === 0) return dotAt(start, degree);
  const flatness = FLATNESS_SHARE * tolerance;
  const steps = fitWithMeter(run, tolerance - flatness, function* (meter) {
    const spans = yield* fitC2(run, samplesOf(run, meter.bound), meter, degree);
    const spline = assemble(spans, closed);
    return { cubics: linesOf(spline, flatness), spline };
  });
  return finish(steps)?.spline;
}

/**
 * Each subpath of SVG path data as one C2 B-spline of the given degree, by the `shape` method. Corners are rounded
 * within the tolerance, and a subpath of no length gives a spline that stands still.
 */
export function pathToBSplines(d: string, options: BSplineOptions = {}): BSpline[] {
  const checked = checkOptions(options);
  const { degree = 3 } = options;
  if (!DEGREES.includes(degree)) {
    throw new BattenError(`The degree must be one of ${DEGREES.join(', ')}, but got ${quote(degree)}.`);
  }
  const subpaths = parsePathData(d);
  const chains = subpaths.filter(({ segments }) => segments.length > 0);
  const [{ tolerance }] = finish(treat([{ ...checked, chains }], checked));
  checkWork(subpaths, tolerance);
  return subpaths.map((subpath, i) => {
    const spline = convert(subpath, degree, tolerance);
    if (spline) return spline;
    throw new BattenError(
      `Subpath ${i + 1} could not be converted within ${tolerance} px. Split it at its sharpest turns.`,
    );
  });
}
