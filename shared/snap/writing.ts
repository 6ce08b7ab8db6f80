// Tells handwriting from the shapes round it. An "o" or an "l" is a letter if it lies in a run of strokes of its own
// size, many of which are no shape, or if it is as small as the labels of the diagram that it is in.
import { DisjointSets } from '../base/disjoint-sets.js';
import { quantileOf } from '../base/quantile.js';
import { BoundsIndex, diagonalOf } from '../geometry/bounds-index.js';
import { choose, USUAL_EAGERNESS } from './candidates.js';
import type { DrawnSymbol } from './symbols.js';

/**
 * Neighbours in a word or a line are within this share of the larger one's size, and this ratio of each other's. At
 * half or twice either, no symbol got better or worse.
 */
const WIDEST_SPACE = 0.5;
const MOST_SIZE_RATIO = 3;

/**
 * Writing has this many free strokes or more, and they are this share of its strokes. At half or twice the share, no
 * symbol got better or worse.
 */
const FEWEST_FREE = 2;
const LEAST_FREE_SHARE = 0.3;

/**
 * A short label, such as "1" or "NO", has strokes of up to this many times the size of the other labels' letters. At
 * 0.75, 2 labels got worse; at 3, there was no difference.
 */
const LARGEST_LETTER = 1.5;

/** Picks are left out of it, so that changing one stroke's reading does not change its neighbours'. */
const isFree = ({ strokes, heads }: DrawnSymbol): boolean =>
  strokes.length === 1 && heads.length === 0 && !choose(strokes[0].candidates, USUAL_EAGERNESS);

const sizeOf = ({ bounds }: DrawnSymbol): number => diagonalOf(bounds);

/** The runs of neighbours that are of like size. */
function findRuns(symbols: readonly DrawnSymbol[]): DrawnSymbol[][] {
  const sizes = symbols.map(sizeOf);
  const index = new BoundsIndex(symbols.map(({ bounds }) => bounds));
  const sets = new DisjointSets(symbols.length);
  symbols.forEach(({ bounds: [left, top, right, bottom] }, i) => {
    const space = WIDEST_SPACE * sizes[i];
    for (const j of index.search(left - space, top - space, right + space, bottom + space))
      if (sizes[j] <= sizes[i] && MOST_SIZE_RATIO * sizes[j] >= sizes[i]) sets.unite(i, j);
  });
  const runs = symbols.map((): DrawnSymbol[] => []);
  symbols.forEach((symbol, i) => runs[sets.find(i)].push(symbol));
  return runs;
}

/** Those of the `loose` symbols that are writing. The `frames` are the diagram's shapes, which are not among them. */
export function findWriting(loose: readonly DrawnSymbol[], frames: readonly DrawnSymbol[]): Set<DrawnSymbol> {
  const writing = new Set<DrawnSymbol>();
  if (loose.length === 0) return writing;
  for (const run of findRuns(loose)) {
    const free = run.filter(isFree);
    if (free.length < Math.max(FEWEST_FREE, LEAST_FREE_SHARE * run.length)) continue;
    // A run may lead from letters to ever larger things.
    const largest = MOST_SIZE_RATIO * quantileOf(free, sizeOf);
    for (const symbol of run) if (sizeOf(symbol) <= largest) writing.add(symbol);
  }
  if (frames.length === 0) return writing;
  const framed = new BoundsIndex(frames.map(({ bounds }) => bounds));
  const labels = Array.from(writing).filter(({ bounds }) => framed.search(...bounds).length > 0);
  if (labels.length === 0) return writing;
  const largest = LARGEST_LETTER * quantileOf(labels, sizeOf);
  const isBox = ({ reading }: DrawnSymbol): boolean =>
    reading?.kind === 'square' || reading?.kind === 'rectangle';
  for (const symbol of loose) if (sizeOf(symbol) <= largest && !isBox(symbol)) writing.add(symbol);
  return writing;
}
