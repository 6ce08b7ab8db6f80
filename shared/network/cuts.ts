// Where chains are cut: at the ends of their borders, and wherever the caller asks. A cut inside a border is made
// in both chains, so that the stretches between cuts are shared wholly or not at all.
import { wrap } from '../base/numbers.js';
import { hullLength } from '../geometry/cubic.js';
import { nearestOnSegment, pointAtPosition } from '../geometry/position.js';
import { type Border, lapWithin, type PlacedChain } from './borders.js';

/** How the two sides of a cut meet: at any angle, smoothly, or as they were drawn. */
export type JointKind = 'corner' | 'smooth' | 'drawn';

export interface ChainCut {
  readonly position: number;
  /** Set where the result must have an anchor. Other cuts may heal. */
  pin?: JointKind;
}

/** Cuts closer than this many times the slack of the chains that meet there are one. */
const SAME_CUT = 2;

/** The position on the other side of a border of one on side `side`, if that lies within the border. */
export function across(
  chains: readonly PlacedChain[],
  border: Border,
  side: number,
  position: number,
): number | undefined {
  const [own, other] = [chains[border.chains[side]], chains[border.chains[1 - side]]];
  const [here, there] = [border.positions[side], border.positions[1 - side]];
  const lapped = lapWithin(own, here, position);
  if (lapped === undefined) return undefined;
  const way = Math.sign(here[here.length - 1] - here[0]);
  const step = here.findIndex((passed) => way * (passed - lapped) >= 0);
  if (here[step] === lapped) return there[step];
  const index = Math.floor((there[step - 1] + there[step]) / 2);
  const segment = other.segments[wrap(index, other.segments.length)];
  return index + nearestOnSegment(segment, pointAtPosition(own.segments, lapped)).share;
}

/** The cuts of one chain. */
class CutList {
  readonly cuts: ChainCut[] = [];
  /** Its borders, each with the side of it that the chain is. */
  readonly borders: [Border, number][] = [];
  reach: number;
  private lengths?: Float64Array;

  constructor(private readonly chain: PlacedChain) {
    this.reach = chain.slack;
  }

  /** Adds a cut, unless one is there already. Gives the cut if it is new or newly pinned. */
  add(asked: number, pin?: JointKind): ChainCut | undefined {
    const { segments, closed } = this.chain;
    const anchor = Math.round(asked);
    const snapped = this.distance(asked, anchor) <= this.reach ? anchor : asked;
    const position = closed ? wrap(snapped, segments.length) : snapped;
    const same = this.cuts.find((cut) => this.distance(cut.position, position) <= SAME_CUT * this.reach);
    if (!same) return this.cuts[this.cuts.push({ position, pin }) - 1];
    if (same.pin || !pin) return undefined;
    same.pin = pin;
    return same;
  }

  /** About how far it is along the chain between two positions, the shorter way round. */
  private distance(a: number, b: number): number {
    const { segments, closed } = this.chain;
    const along = Math.abs(this.lengthTo(a) - this.lengthTo(b));
    return closed ? Math.min(along, this.lengths![segments.length] - along) : along;
  }

  private lengthTo(position: number): number {
    const { segments, closed } = this.chain;
    if (!this.lengths) {
      const lengths = (this.lengths = new Float64Array(segments.length + 1));
      segments.forEach((c, i) => (lengths[i + 1] = lengths[i] + hullLength(c)));
    }
    const at = closed ? wrap(position, segments.length) : position;
    const i = Math.min(Math.floor(at), segments.length - 1);
    return this.lengths[i] + (at - i) * (this.lengths[i + 1] - this.lengths[i]);
  }
}

/** The cuts of each chain, in order, with those in `asked` among them. An open chain has one at each end. */
export function placeCuts(
  chains: readonly PlacedChain[],
  borders: readonly Border[],
  asked: readonly (readonly ChainCut[])[],
): ChainCut[][] {
  const lists = chains.map((chain) => new CutList(chain));
  for (const border of borders) {
    const reach = chains[border.chains[0]].slack + chains[border.chains[1]].slack;
    border.chains.forEach((chain, side) => {
      lists[chain].borders.push([border, side]);
      lists[chain].reach = Math.max(lists[chain].reach, reach);
    });
  }
  const pending: [number, ChainCut][] = [];
  const cut = (chain: number, position: number, pin?: JointKind): void => {
    const made = lists[chain].add(position, pin);
    if (made) pending.push([chain, made]);
  };
  chains.forEach(({ segments, closed }, chain) => {
    for (const position of closed ? [] : [0, segments.length]) {
      lists[chain].cuts.push({ position });
      pending.push([chain, { position }]);
    }
    for (const { position, pin } of asked[chain]) cut(chain, position, pin);
  });
  for (const { chains: pair, positions, closed } of borders) {
    for (let side = 0; side < 2 && !closed; side++) {
      cut(pair[side], positions[side][0]);
      cut(pair[side], positions[side][positions[side].length - 1]);
    }
  }
  for (let next = 0; next < pending.length; next++) {
    const [chain, { position, pin }] = pending[next];
    for (const [border, side] of lists[chain].borders) {
      const there = across(chains, border, side, position);
      if (there !== undefined) cut(border.chains[1 - side], there, pin);
    }
  }
  return lists.map(({ cuts }) => cuts.sort((a, b) => a.position - b.position));
}
