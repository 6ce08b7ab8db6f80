import type { Cubic, Point } from '../geometry/cubic.js';
import { edgeAt, flatten } from '../geometry/polyline.js';
import { sampleAdaptively } from '../geometry/samples.js';
import { FLATNESS_SHARE } from '../verify/deviation.js';
import type { Bend, Run } from './method.js';

/** A joint between two of a run's segments that may be fitted as a corner. */
export interface BendAtJoint {
  /** Index of the segment that starts there. */
  readonly joint: number;
  readonly pinned: boolean;
}

/** Prepares one or more joined segments for a fitter. */
export function makeRun(
  segments: readonly Cubic[],
  closed: boolean,
  tolerance: number,
  startTangent?: Point,
  endTangent?: Point,
  joints: readonly BendAtJoint[] = [],
): Run {
  const trace = flatten(segments, closed, FLATNESS_SHARE * tolerance);
  const required = joints.map(({ joint }) => trace.anchors[joint]);
  const samples = sampleAdaptively(trace, tolerance, required);
  const bends = joints.map(({ pinned }, i): Bend => ({
    sample: edgeAt(samples, trace.arc[required[i]]),
    pinned,
  }));
  return { segments, closed, trace, samples, startTangent, endTangent, bends };
}
