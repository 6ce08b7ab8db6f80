import type { Steps } from '../base/steps.js';
import type { Cubic, Point } from '../geometry/cubic.js';
import type { Trace } from '../geometry/polyline.js';
import type { Samples } from '../geometry/samples.js';
import type { BSpline } from '../spline/bspline.js';

export type MethodId = 'fewest' | 'shape' | 'sdm' | 'growing' | 'mdl' | 'least-squares';

/** A stretch of a path with no corner or straight edge in it: all that a fitter sees. */
export interface Run {
  /** The segments as drawn. */
  readonly segments: readonly Cubic[];
  /** A smooth loop. Its fit may start anywhere, and must be as smooth there as elsewhere. */
  readonly closed: boolean;
  /** The segments flattened; a polyline's own points. The fit is verified against this. */
  readonly trace: Trace;
  /** The trace thinned where it is dense and filled in where it is sparse. Spacing is uneven. */
  readonly samples: Samples;
  /** Unit direction in which the fit must leave, where the run continues a neighbour smoothly. */
  readonly startTangent?: Point;
  /** Unit direction in which the fit must arrive. */
  readonly endTangent?: Point;
  /** Places, in order, too tight to tell from a corner at this tolerance. A fit may turn sharply there or not. */
  readonly bends: readonly Bend[];
}

export interface Bend {
  readonly sample: number;
  /** A sharp anchor must sit exactly on the sample, as the kink there was drawn on purpose. */
  readonly pinned: boolean;
}

export type MethodOptionValue = boolean | number | string;

/** A method's own setting, described so that the panel and the command can offer it unaided. */
export interface MethodOption {
  readonly id: string;
  readonly label: string;
  readonly default: MethodOptionValue;
  /** The allowed values. An option without them is a switch. */
  readonly choices?: readonly { readonly value: MethodOptionValue; readonly label: string }[];
}

/** For the methods whose paper has quadratic splines as well as cubic ones. */
export const DEGREE_OPTION: MethodOption = {
  id: 'degree',
  label: 'Curves',
  default: 3,
  choices: [
    { value: 3, label: 'Cubic' },
    { value: 2, label: 'Quadratic' },
  ],
};

export interface FitSettings {
  /** The bound that `measureDeviation(run.trace, cubics, tolerance)` must confirm. */
  readonly tolerance: number;
  /** A fit with this many segments or more will be thrown away, and so needs no finishing. */
  readonly toBeat?: number;
  /** The user asked for 'auto', so a method with a stopping rule of its own may set `Fit.ownTolerance`. */
  readonly automatic: boolean;
  /** A checked value for each of the method's options. */
  readonly options: Readonly<Record<string, MethodOptionValue>>;
}

export interface Fit {
  /** Joined end to start, in the run's direction. An open run's two ends are kept. */
  readonly cubics: readonly Cubic[];
  /** The same curve as a B-spline, from the methods that make one. */
  readonly spline?: BSpline;
  /** The bound that the method chose for itself, verified and reported in place of the automatic one. */
  readonly ownTolerance?: number;
}

/** What a user is told of a method. */
export interface MethodInfo {
  readonly id: MethodId;
  readonly label: string;
  /** What it is good for, in a designer's words. */
  readonly summary: string;
  readonly options: readonly MethodOption[];
}

export interface Method extends MethodInfo {
  /** Time as a multiple of `fewest` on the same stroke, from the benchmark. It decides what the sandbox takes on. */
  readonly cost: number;
  /** Yields every few milliseconds of work. Returns nothing when it cannot hold the bound: the run is then kept. */
  fit(run: Run, settings: FitSettings): Steps<Fit | undefined>;
}
