// Gathers the strokes of a drawing into its symbols: first the shapes that loops of strokes close, then the arrows
// among what is left. Nothing is written to a decision here, as a symbol may yet turn out to be a letter.
import { flatMap } from '../base/lists.js';
import { asPart, type Steps } from '../base/steps.js';
import { type Bounds, BoundsIndex } from '../geometry/bounds-index.js';
import type { Chain } from '../geometry/chain.js';
import type { Point } from '../geometry/cubic.js';
import { boundsOf } from '../geometry/segment-index.js';
import { isUsualShaft } from './arrowhead.js';
import { choose, chooseExpected, findCandidates } from './candidates.js';
import { type Decision, isByHand, isPicked, offer, WHOLE } from './decision.js';
import { boxAround } from './ends.js';
import { type Figure, findFigures, membersOf, ringOf, type Share, shareOut } from './figures.js';
import { type DrawnHead, findHead, type Surroundings } from './heads.js';
import type { Candidate, Reading } from './reading.js';
import { strokeOf } from './stroke.js';

/** A stroke is tried in this many loops. It bounds the work, and was not tuned. */
const MOST_TRIES = 4;

/** One thing in a drawing: a shape, an arrow, or a stroke that is neither. */
export interface DrawnSymbol {
  /** One stroke, or those of a figure. An arrow's is its shaft. */
  readonly strokes: readonly Decision[];
  readonly bounds: Bounds;
  reading?: Reading;
  /** An arrow's is its shaft. It is missing where the stroke is no shape. */
  shape?: Chain;
  /** For a figure, each stroke's share of the shape, and the readings that they offer of the whole. */
  readonly shares?: readonly Share[];
  readonly offers?: readonly Reading[];
  heads: DrawnHead[];
  /** It goes round other strokes, as a box round its label. */
  readonly holds: boolean;
}

/** All the strokes of a symbol, those of its heads too. */
export const strokesOf = ({ strokes, heads }: DrawnSymbol): Decision[] => [
  ...strokes,
  ...flatMap(heads, (head) => head.strokes.slice(1)),
];

/** The ids of what people draw round a label. */
const FRAMES = /^(rounded-)?(square|rectangle)$|^(circle|ellipse|parallelogram)$/;

class Gathering implements Surroundings {
  readonly symbols: DrawnSymbol[] = [];
  private readonly taken = new Set<Decision>();
  private readonly inFigure = new Set<Decision>();
  private readonly index: BoundsIndex;

  constructor(
    private readonly decisions: readonly Decision[],
    private readonly eagerness: number,
  ) {
    this.index = new BoundsIndex(decisions.map(({ bounds }) => bounds));
  }

  near(point: Point, reach: number): Decision[] {
    return this.index.search(...boxAround(point, reach)).map((i) => this.decisions[i]);
  }

  isTaken(stroke: Decision): boolean {
    return this.taken.has(stroke);
  }

  isShape(stroke: Decision): boolean {
    return !!stroke.shape?.closed || this.inFigure.has(stroke);
  }

  private holds(bounds: Bounds, own: readonly Decision[]): boolean {
    const [left, top, right, bottom] = bounds;
    return this.index.search(...bounds).some((i) => {
      const other = this.decisions[i];
      const [x0, y0, x1, y1] = other.bounds;
      const isInside = x0 > left && y0 > top && x1 < right && y1 < bottom;
      return isInside && !own.includes(other);
    });
  }

  private likeliest(candidates: readonly Candidate[], holds: boolean): Candidate | undefined {
    const isClosed = candidates[0]?.shape.closed;
    const framing =
      holds && isClosed ? candidates.filter(({ family }) => family === candidates[0].family) : [];
    // Round a label, what stands on a corner is a diamond and not a tilted box.
    const [diamond, frame] = [/^diamond$/, FRAMES].map((ids) =>
      chooseExpected(
        framing.filter(({ reading }) => ids.test(reading.id)),
        this.eagerness,
      ),
    );
    return diamond ?? frame ?? choose(candidates, this.eagerness);
  }

  *addFigures(): Steps<void> {
    const open = this.decisions.filter(
      (each) => isByHand(each) && each.ink.size > 0 && !each.ink.ring && !each.stroke.keepsEnds,
    );
    const inks = open.map(({ ink }) => ink);
    const figures = yield* asPart(findFigures(inks), 0, 0.3);
    const tries = open.map(() => 0);
    const looped = new Set<number>();
    for (let i = 0; i < figures.length; i++) {
      const members = membersOf(figures[i]);
      if (members.some((s) => looped.has(s) || tries[s] >= MOST_TRIES)) continue;
      const [own, strokes] = [members.map((s) => inks[s]), members.map((s) => open[s])];
      const ring = ringOf(figures[i], own);
      if (!ring) continue;
      for (const s of members) tries[s]++;
      const share = 0.3 + (0.7 * i) / figures.length;
      const isShape = yield* asPart(this.addFigure(figures[i], ring, strokes), share, share);
      if (isShape) for (const s of members) looped.add(s);
    }
  }

  /** Whether the loop is a shape. A pick may still keep its strokes apart. */
  private *addFigure(figure: Figure, ring: Chain, strokes: readonly Decision[]): Steps<boolean> {
    const inks = strokes.map(({ ink }) => ink);
    // A stroke that closes by itself may be patched by others, but two such strokes are two shapes.
    const closes = ({ candidates }: Decision): unknown => choose(candidates, this.eagerness)?.shape.closed;
    if (strokes.filter(closes).length > 1) return false;
    const found = yield* findCandidates(strokeOf(ring), (shape) => !!shareOut(figure, inks, shape));
    const bounds = boundsOf(ring.segments);
    const holds = this.holds(bounds, strokes);
    // The strokes of a sketch close many a lumpy loop round something, so a round one must be good by itself.
    const likeliest = this.likeliest(found, holds && found[0]?.family !== 'round');
    if (!likeliest) return false;
    const offers = offer(found, likeliest).map((reading) => ({ ...reading, id: WHOLE + reading.id }));
    if (strokes.some(({ stroke }) => isPicked(stroke))) {
      for (const each of strokes) each.readings.unshift(...offers);
      return true;
    }
    const picks = strokes.map(({ stroke }) => stroke.pick);
    const chosen = found.find(({ reading }) => picks.includes(WHOLE + reading.id)) ?? likeliest;
    const reading = offers.find(({ id }) => id === WHOLE + chosen.reading.id);
    const shares = shareOut(figure, inks, chosen.shape);
    this.symbols.push({ strokes, bounds, reading, shape: chosen.shape, shares, offers, heads: [], holds });
    for (const each of strokes) for (const set of [this.taken, this.inFigure]) set.add(each);
    return true;
  }

  /** The other strokes, the largest first, so that a shaft has its pick of heads. */
  *addStrokes(): Steps<void> {
    const bySize = this.decisions
      .map((decision, order) => ({ decision, order }))
      .sort((a, b) => b.decision.ink.size - a.decision.ink.size || a.order - b.order);
    for (let i = 0; i < bySize.length; i++) {
      const { decision } = bySize[i];
      if (this.taken.has(decision)) continue;
      this.taken.add(decision);
      this.symbols.push(this.symbolOf(decision));
      yield i / bySize.length;
    }
  }

  private symbolOf(decision: Decision): DrawnSymbol {
    const { stroke, bounds, candidates } = decision;
    const own = candidates.find(({ reading }) => reading === decision.reading);
    const mayChange = isByHand(decision) && !isPicked(stroke);
    const holds = !!candidates[0]?.shape.closed && this.holds(bounds, [decision]);
    const symbolAs = (candidate?: Candidate): DrawnSymbol => ({
      strokes: [decision],
      bounds,
      reading: candidate?.reading,
      shape: candidate?.arrow?.shaft ?? candidate?.shape,
      heads: (candidate?.arrow?.heads ?? []).map((head) => ({ ...head, strokes: [decision] })),
      holds,
    });
    const straight = mayChange
      ? chooseExpected(
          candidates.filter(({ shape }) => isUsualShaft(shape)),
          this.eagerness,
        )
      : undefined;
    for (const shaft of new Set([own?.arrow ? own : straight, own])) {
      if (!shaft || shaft.shape.closed) continue;
      const symbol = symbolAs(shaft);
      for (const end of [0, 1].filter((each) => !symbol.heads.some((head) => head.end === each))) {
        const found = findHead(decision, symbol.shape!, end, this);
        if (!found) continue;
        symbol.shape = found.shaft;
        symbol.heads.push(found.head);
        for (const each of found.head.strokes) this.taken.add(each);
      }
      if (symbol.heads.length > 0) return symbol;
    }
    return symbolAs(mayChange ? this.likeliest(candidates, holds) : own);
  }
}

export function* findSymbols(decisions: readonly Decision[], eagerness: number): Steps<DrawnSymbol[]> {
  if (decisions.length === 0) return [];
  const gathering = new Gathering(decisions, eagerness);
  yield* asPart(gathering.addFigures(), 0, 0.8);
  yield* asPart(gathering.addStrokes(), 0.8, 1);
  return gathering.symbols;
}
