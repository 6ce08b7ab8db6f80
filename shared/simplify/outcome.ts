import type { Cubic } from '../geometry/cubic.js';
import type { BSpline } from '../spline/bspline.js';
import type { Held } from '../verify/deviation.js';

/** What became of a part of a chain. Only one that was replaced has a deviation. */
export interface Outcome {
  readonly cubics: readonly Cubic[];
  readonly replaced?: readonly Cubic[];
  readonly deviation?: Held;
  readonly spline?: BSpline;
  /** The method made these cubics, as opposed to a line or an arc that was recognised. */
  readonly fitted?: boolean;
  /** The bound that holds in place of the tolerance: the method's own, or what 'auto' allowed a traced chain. */
  readonly ownTolerance?: number;
  readonly fellBack?: boolean;
}

export function joined(outcomes: readonly Outcome[]): Cubic[] {
  const all: Cubic[] = [];
  for (const { cubics } of outcomes) for (const c of cubics) all.push(c);
  return all;
}
