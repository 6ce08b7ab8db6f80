// An exporter flattens an arc into like chords that turn alike. How deep those facets are says how far the curve
// that they stand for is from them.
import { quantile } from '../base/quantile.js';
import { type Chain, SAMPLE_TURN } from '../geometry/chain.js';
import { chord, isLine, turnAt } from '../geometry/cubic.js';

/** Successive chords and turns of a flattened curve differ by less than this share of their sum. */
const EVEN_SHARE = 0.1;

/** Even facets come by chance too, but not as this share of a chain, nor this many. */
const FACETED_SHARE = 1 / 3;
const FEWEST_FACETS = 4;

const isEven = (a: number, b: number): boolean => Math.abs(a - b) < EVEN_SHARE * Math.abs(a + b);

/** The depth of the deeper facets of the chains that are flattened curves; 0 if none is. */
export function facetDepth(chains: readonly Chain[]): number {
  let deepest = 0;
  for (const { segments } of chains) {
    const depths: number[] = [];
    for (let j = 1; j + 1 < segments.length; j++) {
      const [a, b, c] = [segments[j - 1], segments[j], segments[j + 1]];
      if (!(isLine(a) && isLine(b) && isLine(c) && isEven(chord(a), chord(b)) && isEven(chord(b), chord(c))))
        continue;
      const turn = turnAt(a, b);
      if (Math.abs(turn) < SAMPLE_TURN && isEven(turn, turnAt(b, c)))
        depths.push((chord(b) * Math.abs(turn)) / 8);
    }
    if (depths.length >= Math.max(FEWEST_FACETS, FACETED_SHARE * segments.length))
      deepest = Math.max(deepest, quantile(depths, 0.9));
  }
  return deepest;
}
