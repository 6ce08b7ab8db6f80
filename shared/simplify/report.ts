import type { Point } from '../geometry/cubic.js';
import type { MethodId } from '../methods/method.js';
import type { Source } from '../source/source.js';
import type { BSpline } from '../spline/bspline.js';

export interface Report {
  /** 'flow' is the method behind `fitPoints` and `mergeStrokes`. */
  readonly method: MethodId | 'flow';
  /** The bound that holds, in pixels: the number asked for, or the one that 'auto' chose. */
  readonly tolerance: number;
  /** What the path was treated as; 'mixed' for several that differ. Absent where lines were merged or drawn anew. */
  readonly source?: Source | 'mixed';
  /** Whether that was guessed, for any of the paths, and not told by the `source` option. */
  readonly sourceGuessed?: boolean;
  /** The amount of smoothing, or the largest that 'auto' chose. Absent where nothing was smoothed. */
  readonly smooth?: number;
  readonly segmentsBefore: number;
  readonly segments: number;
  /** Anchors, which is what a designer counts. */
  readonly pointsBefore: number;
  readonly points: number;
  /** Control points of the B-splines; a segment that is part of none counts those of its Bézier. */
  readonly controlPoints: number;
  /** The largest distance between input and result, either way. */
  readonly maxError: number;
  /** Where that distance is. Absent when nothing moved. */
  readonly worstPoint?: Point;
  /** Root mean square distance from the input to the result, by length along the input. */
  readonly rmsError: number;
  readonly inflections: number;
  /** Sharp joints in the result. */
  readonly corners: number;
  /** 'C2' when every fitted run is a C2 B-spline. */
  readonly continuity: 'G1' | 'C2';
  /** Squared curvature summed along the result's curves, in 1/px. Lower is fairer. */
  readonly bendingEnergy: number;
  /** Runs kept as drawn because the method's fit failed verification. */
  readonly fallbacks: number;
  /** Places where two ends touch and the path runs on, which `joinEnds` would join. 0 when it is on. */
  readonly joinable: number;
  /** About how many specks, slivers and spikes `removeSpecks` would remove. 0 when it is on. */
  readonly specks: number;
  /** How many it did remove. The errors above are measured from the drawing without them. */
  readonly specksRemoved: number;
}

export interface Result {
  readonly report: Report;
  /** The B-spline of each fitted run, from the methods that make one. */
  readonly splines: readonly BSpline[];
}

/** What a path was treated as. */
export type Treated = Pick<Report, 'source' | 'sourceGuessed'>;

/** What several paths were treated as, leaving out those that were not fitted. */
export function combineSources(all: readonly Treated[]): Treated {
  const treated = all.filter(({ source }) => source);
  if (treated.length === 0) return {};
  return {
    source: treated.every(({ source }) => source === treated[0].source) ? treated[0].source : 'mixed',
    sourceGuessed: treated.some(({ sourceGuessed }) => sourceGuessed),
  };
}

/** One report for several, such as the layers of a selection. It takes the largest tolerance and error. */
export function combineReports(reports: readonly [Report, ...Report[]]): Report {
  const sum = (pick: (report: Report) => number): number => reports.reduce((total, r) => total + pick(r), 0);
  const worst = reports.reduce((a, b) => (b.maxError > a.maxError ? b : a));
  const segmentsBefore = sum((r) => r.segmentsBefore);
  const smooth = reports.reduce((largest, r) => Math.max(largest, r.smooth ?? 0), 0);
  return {
    ...worst,
    ...(smooth > 0 && { smooth }),
    ...combineSources(reports),
    tolerance: reports.reduce((largest, r) => Math.max(largest, r.tolerance), 0),
    segmentsBefore,
    segments: sum((r) => r.segments),
    pointsBefore: sum((r) => r.pointsBefore),
    points: sum((r) => r.points),
    controlPoints: sum((r) => r.controlPoints),
    rmsError: Math.sqrt(sum((r) => r.rmsError ** 2 * r.segmentsBefore) / (segmentsBefore || 1)),
    inflections: sum((r) => r.inflections),
    corners: sum((r) => r.corners),
    continuity: reports.every((r) => r.continuity === 'C2') ? 'C2' : 'G1',
    bendingEnergy: sum((r) => r.bendingEnergy),
    fallbacks: sum((r) => r.fallbacks),
    joinable: sum((r) => r.joinable),
    specks: sum((r) => r.specks),
    specksRemoved: sum((r) => r.specksRemoved),
  };
}
