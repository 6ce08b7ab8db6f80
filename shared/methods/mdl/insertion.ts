// Section 3.2: where a span would take a new hinge, and how much it wants one.

/** The span's ends. Those of an open run are fixed; any other hinge is free to move. */
export interface Ends {
  readonly fixedStart: boolean;
  readonly fixedEnd: boolean;
}

export interface Proposal {
  /** Comparable between spans, under one strategy. */
  readonly score: number;
  /** The share of the span's parameter range that lies before the hinge. */
  readonly share: number;
}

/** Takes the signed displacements of a span's samples, from hinge to hinge. */
export type Strategy = (displacements: Float64Array, ends: Ends) => Proposal;

/**
 * Equation 3: the error energy that goes when the samples from a hinge to the break point may move as a straight
 * bar. It is the energy of their projection on a line, which passes through the hinge if that is fixed.
 */
function reduction(displacements: Float64Array, hinge: number, breakPoint: number, fixed: boolean): number {
  const steps = Math.abs(breakPoint - hinge);
  const direction = Math.sign(breakPoint - hinge);
  const pivot = fixed ? 0 : steps / 2;
  let [sum, moment, inertia] = [0, 0, 0];
  for (let j = 0; j <= steps; j++) {
    const displacement = displacements[hinge + direction * j];
    sum += displacement;
    moment += (j - pivot) * displacement;
    inertia += (j - pivot) * (j - pivot);
  }
  return (moment * moment) / inertia + (fixed ? 0 : (sum * sum) / (steps + 1));
}

/** The best of the samples from `margin` after the span's start to `margin` before its end. */
function bestSample(count: number, margin: number, scoreOf: (sample: number) => number): Proposal {
  let best: Proposal = { score: 0, share: 0.5 };
  for (let i = margin; i < count - margin; i++) {
    const score = scoreOf(i);
    if (score > best.score) best = { score, share: i / (count - 1) };
  }
  return best;
}

/** A bar of very few samples follows any displacements, and would draw the break up against a hinge. */
const SHORTEST_BAR = 3;

/** Equation 4: the break with the greatest potential for energy reduction. */
const perm: Strategy = (displacements, { fixedStart, fixedEnd }) =>
  bestSample(
    displacements.length,
    SHORTEST_BAR,
    (i) =>
      reduction(displacements, 0, i, fixedStart) +
      reduction(displacements, displacements.length - 1, i, fixedEnd),
  );

/** Dierckx: the middle of the span with the most error. */
const midpoint: Strategy = (displacements) => ({
  score: displacements.reduce((energy, displacement) => energy + displacement * displacement, 0),
  share: 0.5,
});

/** Lu and Milios: the sample farthest from the data. One on a hinge is left out, as a double knot is not C2. */
const largest: Strategy = (displacements) =>
  bestSample(displacements.length, 1, (i) => Math.abs(displacements[i]));

export const strategies: Readonly<Record<string, Strategy>> = { perm, midpoint, largest };
