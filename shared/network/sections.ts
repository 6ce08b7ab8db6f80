// A section is a stretch between two cuts, held once however many chains pass along it.
import { DisjointSets } from '../base/disjoint-sets.js';
import { norm } from '../geometry/cubic.js';
import { pointAtPosition, type Range, segmentsIn } from '../geometry/position.js';
import { type Border, lapWithin, type PlacedChain } from './borders.js';
import { across, type ChainCut } from './cuts.js';

/** One chain's way along a section. */
export interface Passage {
  readonly chain: number;
  readonly range: Range;
  /** The cut that it starts from. A closed chain with no cut is one passage without. */
  readonly cut?: ChainCut;
  section: Section;
  /** It runs against the section. */
  reversed: boolean;
}

export interface Section {
  readonly id: number;
  /** The first has the fewest segments. It gives the section its geometry and direction. */
  readonly passages: Passage[];
  /** The farthest that the others are from the first. */
  gap: number;
}

export interface Sections {
  readonly sections: readonly Section[];
  /** Each chain's passages, in its own order. */
  readonly passages: readonly (readonly Passage[])[];
}

/** Stretches whose ends are farther apart than this many times their slack are not the same. */
const FARTHEST_ENDS = 6;

function passagesOf({ segments, closed }: PlacedChain, chain: number, cuts: readonly ChainCut[]): Passage[] {
  const passage = (range: Range, cut?: ChainCut): Passage =>
    ({ chain, range, cut, reversed: false }) as Passage;
  if (cuts.length === 0) return [passage([0, segments.length])];
  return cuts
    .slice(0, closed ? cuts.length : -1)
    .map((cut, i) =>
      passage([cut.position, cuts[i + 1]?.position ?? cuts[0].position + segments.length], cut),
    );
}

/** How far apart the ends of two passages are. */
function gapAtEnds(chains: readonly PlacedChain[], a: Passage, b: Passage, opposed: boolean): number {
  if (!a.cut || !b.cut) return a.cut || b.cut ? Infinity : 0;
  const gaps = [0, 1].map((end) => {
    const p = pointAtPosition(chains[a.chain].segments, a.range[end]);
    const q = pointAtPosition(chains[b.chain].segments, b.range[opposed ? 1 - end : end]);
    return norm(p[0] - q[0], p[1] - q[1]);
  });
  return Math.max(...gaps);
}

/** Cuts the chains into passages, and gathers those that lie along each other into sections. */
export function gatherSections(
  chains: readonly PlacedChain[],
  borders: readonly Border[],
  cuts: readonly (readonly ChainCut[])[],
): Sections {
  const passages = chains.map((chain, c) => passagesOf(chain, c, cuts[c]));
  const all: Passage[] = [];
  const firsts = passages.map((ofChain) => ofChain.reduce((_, p) => all.push(p), 0) - ofChain.length);

  // Member 2p is passage p as it runs, and 2p + 1 is its reverse.
  const sets = new DisjointSets(2 * all.length);
  const gaps = new Float64Array(all.length);
  for (const border of borders) {
    const [first, second] = border.chains;
    const there = border.positions[1];
    const opposed = there[there.length - 1] < there[0];
    passages[first].forEach((own, i) => {
      const middle = across(chains, border, 0, (own.range[0] + own.range[1]) / 2);
      if (middle === undefined) return;
      const j = passages[second].findIndex((p) => lapWithin(chains[second], p.range, middle) !== undefined);
      const gap = j < 0 ? Infinity : gapAtEnds(chains, own, passages[second][j], opposed);
      if (gap > FARTHEST_ENDS * (chains[first].slack + chains[second].slack)) return;
      const [a, b] = [firsts[first] + i, firsts[second] + j];
      if (sets.find(2 * a) >> 1 === sets.find(2 * b) >> 1) return;
      sets.unite(2 * a, 2 * b + Number(opposed));
      sets.unite(2 * a + 1, 2 * b + Number(!opposed));
      gaps[a] += border.gap + gap;
    });
  }

  const sections: Section[] = [];
  all.forEach((passage, p) => {
    const root = sets.find(2 * p);
    if (root === 2 * p) sections.push({ id: sections.length, passages: [], gap: 0 });
    passage.section = root === 2 * p ? sections[sections.length - 1] : all[root >> 1].section;
    passage.reversed = root % 2 === 1;
    passage.section.passages.push(passage);
    passage.section.gap = Math.max(passage.section.gap, gaps[p]);
  });
  for (const section of sections) leadWithFewest(section);
  return { sections, passages };
}

function leadWithFewest(section: Section): void {
  const { passages } = section;
  const leader = passages.reduce((a, b) => (segmentsIn(b.range) < segmentsIn(a.range) ? b : a));
  // The gaps were measured to the earliest passage, so two later ones may be twice as far apart.
  if (passages.length > 2) section.gap *= 2;
  passages.unshift(...passages.splice(passages.indexOf(leader), 1));
  if (leader.reversed) for (const passage of passages) passage.reversed = !passage.reversed;
}
