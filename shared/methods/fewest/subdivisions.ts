import { type Cubic, isLine, norm, split } from '../../geometry/cubic.js';

/** Halves that match a whole to this share of the tolerance were cut from it; only rounding moved them. */
const EXACT_SHARE = 0.1;

/**
 * The cubic from which `segments` were cut, if they were. Halves share a derivative, so the ratio of the handles
 * at a cut is the ratio of their parameter ranges.
 */
function wholeOf(segments: readonly Cubic[], reach: number): Cubic | undefined {
  const ranges = [1];
  let total = 1;
  for (let i = 1; i < segments.length; i++) {
    const [a, b] = [segments[i - 1], segments[i]];
    ranges.push((ranges[i - 1] * norm(b[2] - b[0], b[3] - b[1])) / norm(a[6] - a[4], a[7] - a[5]));
    total += ranges[i];
  }
  const [a, b] = [segments[0], segments[segments.length - 1]];
  const [out, back] = [total, total / ranges[segments.length - 1]];
  const whole: Cubic = [
    a[0],
    a[1],
    a[0] + out * (a[2] - a[0]),
    a[1] + out * (a[3] - a[1]),
    b[6] + back * (b[4] - b[6]),
    b[7] + back * (b[5] - b[7]),
    b[6],
    b[7],
  ];
  let rest = whole;
  for (let i = 0; i < segments.length; i++) {
    const [part, tail] = split(rest, ranges[i] / total);
    if (!part.every((value, k) => Math.abs(value - segments[i][k]) <= reach)) return undefined;
    rest = tail;
    total -= ranges[i];
  }
  return whole;
}

/** Longer sequences are left to the fitter, which keeps this pass linear. */
const MOST_PARTS = 32;

/** The curves with every exact subdivision undone; nothing if there are lines among them. */
export function undoSubdivisions(segments: readonly Cubic[], tolerance: number): Cubic[] | undefined {
  if (segments.some(isLine)) return undefined;
  const wholes: Cubic[] = [];
  for (let from = 0, to = 1; from < segments.length; from = to++) {
    let whole = segments[from];
    for (; to < segments.length && to - from < MOST_PARTS; to++) {
      const longer = wholeOf(segments.slice(from, to + 1), EXACT_SHARE * tolerance);
      if (!longer) break;
      whole = longer;
    }
    wholes.push(whole);
  }
  return wholes;
}
