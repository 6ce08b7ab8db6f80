// Where to cut evenly spaced points into a given number of cubics: segmented least squares, by dynamic programming.
// Each cubic is fitted alone, with length as its parameter, so this is only a first guess. It knows no tolerance.

/** Up to this many steps, a cubic passes through every point. */
const EXACT_STEPS = 3;

/** A slight price on a segment's spread, so that where any cut would do, the segments come out even. */
const SPREAD_PRICE = 1e-6;

/** No segment is tried at more than this many times the mean length, which bounds the search. */
const LONGEST_SHARE = 2.2;

/** The numbers that `explained` needs for each count of values: their middle, and Gram's polynomials' terms and norms. */
function gramTable(most: number): number[] {
  const table: number[] = [];
  for (let n = 0; n <= most; n++) {
    const squared = n * n;
    const linear = 12 / (n * (squared - 1));
    const quadratic = (15 * linear) / (squared - 4);
    table.push(
      (squared - 1) / 12,
      (3 * squared - 7) / 20,
      1 / n,
      linear,
      quadratic,
      (140 * quadratic) / (9 * (squared - 9)),
    );
  }
  return table;
}

/**
 * How much of `n` values' sum of squares the best cubic explains: their parts along Gram's polynomials. `m0` to `m3`
 * are the sums of t⁰ to t³ times each value, for t = 0, 1, 2 and so on.
 */
function explained(
  gram: readonly number[],
  n: number,
  m0: number,
  m1: number,
  m2: number,
  m3: number,
): number {
  const at = 6 * n;
  const middle = (n - 1) / 2;
  const linear = m1 - middle * m0;
  const second = m2 - middle * (m1 + linear);
  const quadratic = second - gram[at] * m0;
  const cubic = m3 - middle * (3 * second + middle * (3 * linear + middle * m0)) - gram[at + 1] * linear;
  return (
    m0 * m0 * gram[at + 2] +
    linear * linear * gram[at + 3] +
    quadratic * quadratic * gram[at + 4] +
    cubic * cubic * gram[at + 5]
  );
}

/** The `count + 1` indices, ends included, that leave the least squared error. They are two or more apart. */
export function bestBreaks(x: readonly number[], y: readonly number[], count: number): number[] {
  const n = x.length;
  if (count === 1) return [0, n - 1];
  const longest = Math.ceil((LONGEST_SHARE * n) / count);
  const gram = gramTable(Math.min(n, longest + 1));
  // At k · n + j: the least cost of k segments that end at point j, and where the last of them begins.
  const least = new Array<number>((count + 1) * n).fill(Infinity);
  const starts = new Array<number>((count + 1) * n).fill(0);
  least[0] = 0;
  for (let i = 0; i + 2 < n; i++) {
    // The segments that can begin here: with those before it, it must be reached, and with those after, the end.
    const firstSegment = Math.ceil(i / longest) + 1;
    const lastSegment = i === 0 ? 1 : count;
    // prettier-ignore
    let x0 = 0, x1 = 0, x2 = 0, x3 = 0, y0 = 0, y1 = 0, y2 = 0, y3 = 0, squares = 0;
    for (let t = 1, j = i + 1; t <= longest && j < n; t++, j++) {
      const dx = x[j] - x[i];
      const dy = y[j] - y[i];
      // prettier-ignore
      { x0 += dx; x1 += t * dx; x2 += t * t * dx; x3 += t * t * t * dx; y0 += dy; y1 += t * dy; y2 += t * t * dy; y3 += t * t * t * dy; }
      squares += dx * dx + dy * dy;
      const last = Math.min(lastSegment, count - Math.ceil((n - 1 - j) / longest));
      if (t < 2 || firstSegment > last) continue;
      const left =
        t > EXACT_STEPS
          ? squares - explained(gram, t + 1, x0, x1, x2, x3) - explained(gram, t + 1, y0, y1, y2, y3)
          : 0;
      for (let at = firstSegment * n + j; at <= last * n + j; at += n) {
        const cost = least[at - n - t] + left + SPREAD_PRICE * squares;
        if (cost >= least[at]) continue;
        least[at] = cost;
        starts[at] = i;
      }
    }
  }
  const breaks = [n - 1];
  for (let k = count; k > 0; k--) breaks.unshift(starts[k * n + breaks[0]]);
  return breaks;
}
