// Where to cut evenly spaced points into a given number of cubics: segmented least squares, by dynamic programming.
// Each cubic is fitted alone, with length as its parameter, so this is only a first guess. It knows no tolerance.

/** Up to this many steps, a cubic passes through every point. */
const EXACT_STEPS = 3;

/** A slight price on a segment's spread, so that where any cut would do, the segments come out even. */
const SPREAD_PRICE = 1e-6;

/** No segment is tried at more than this many times the mean length, which bounds the search. */
const LONGEST_SHARE = 2.2;

/** Sums of t⁰ to t³ times one coordinate, for t = 0, 1, 2 and so on. */
class PowerSums {
  private m0 = 0.5;
  private m1 = 0.5;
  private m2 = 0.5;
  private m3 = 0.5;

  clear(): void {
    this.m0 = this.m1 = this.m2 = this.m3 = 0;
  }

  add(t: number, value: number): void {
    this.m0 += value;
    this.m1 += t * value;
    this.m2 += t * t * value;
    this.m3 += t * t * t * value;
  }

  /** How much of the `n` values' sum of squares the best cubic explains: their parts along Gram's polynomials. */
  explained(n: number): number {
    const { m0, m1, m2, m3 } = this;
    const middle = (n - 1) / 2;
    const squared = n * n;
    const linear = m1 - middle * m0;
    const second = m2 - middle * (m1 + linear);
    const third = m3 - middle * (3 * second + middle * (3 * linear + middle * m0));
    const quadratic = second - ((squared - 1) / 12) * m0;
    const cubic = third - ((3 * squared - 7) / 20) * linear;
    const higher = (180 * quadratic * quadratic + (2800 * cubic * cubic) / (squared - 9)) / (squared - 4);
    return (m0 * m0 + (12 * linear * linear + higher) / (squared - 1)) / n;
  }
}

/** The `count + 1` indices, ends included, that leave the least squared error. They are two or more apart. */
export function bestBreaks(x: readonly number[], y: readonly number[], count: number): number[] {
  const n = x.length;
  // At k · n + j: the least cost of k segments that end at point j, and where the last of them begins.
  const least = new Float64Array((count + 1) * n).fill(Infinity);
  const starts = new Int32Array((count + 1) * n);
  const [alongX, alongY] = [new PowerSums(), new PowerSums()];
  least[0] = 0;
  for (let i = 0; i < (count > 1 ? n : 1); i++) {
    alongX.clear();
    alongY.clear();
    const farthest = Math.min(n - 1, i + Math.ceil((LONGEST_SHARE * n) / count));
    for (let j = i + 1, squares = 0; j <= farthest; j++) {
      const steps = j - i;
      const dx = x[j] - x[i];
      const dy = y[j] - y[i];
      alongX.add(steps, dx);
      alongY.add(steps, dy);
      squares += dx * dx + dy * dy;
      if (steps < 2) continue;
      const left =
        steps > EXACT_STEPS ? squares - alongX.explained(steps + 1) - alongY.explained(steps + 1) : 0;
      for (let at = n + j; at < least.length; at += n) {
        const cost = least[at - n - steps] + left + SPREAD_PRICE * squares;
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
