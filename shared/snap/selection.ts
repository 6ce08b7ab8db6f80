// Reads a drawing before it settles its strokes: shapes and arrows are gathered, writing is set aside, and only then are
// connectors brought to the shapes.
import { asPart, type Steps } from '../base/steps.js';
import { BoundsIndex, diagonalOf } from '../geometry/bounds-index.js';
import type { Chain } from '../geometry/chain.js';
import { nearestPosition } from '../geometry/position.js';
import { drawArrow, drawBarbs } from './arrowhead.js';
import { findBordered } from './borders.js';
import { levelOf } from './candidates.js';
import { type Decision, isByHand, WHOLE } from './decision.js';
import { boxAround, endOf } from './ends.js';
import { drawShare } from './figures.js';
import { lineUp } from './line-up.js';
import { Meetings } from './meetings.js';
import type { SnapOptions } from './options.js';
import { AS_DRAWN, FREE, type Reading } from './reading.js';
import { type DrawnSymbol, findSymbols, strokesOf } from './symbols.js';
import { findWriting } from './writing.js';

/**
 * A connector ends within this share of its size of a frame. At 0.05, 11 arrows were taken for writing; at 0.7, there
 * was no difference.
 */
const CONNECTOR_REACH = 0.35;

/** The symbol is no shape after all, unless the caller picked one for it. */
function free(symbol: DrawnSymbol): void {
  const strokes = strokesOf(symbol);
  if (strokes.some(({ stroke }) => stroke.pick !== undefined)) return;
  for (const each of strokes) {
    each.reading = FREE;
    each.shape = undefined;
  }
  symbol.shape = undefined;
}

function* freeBordered(symbols: readonly DrawnSymbol[]): Steps<void> {
  const chainOf = ({ strokes }: DrawnSymbol): Chain => strokes[0].stroke.chain;
  const bordered = yield* findBordered(
    symbols.filter(({ shape }) => shape).map(chainOf),
    symbols.map(chainOf),
  );
  for (const symbol of symbols) if (bordered.has(chainOf(symbol))) free(symbol);
}

/** Closed shapes never move for an end, so clean ones can be met too. */
function outlineOf({ shape, strokes: [{ reading, stroke }] }: DrawnSymbol): Chain | undefined {
  return shape ?? (reading === AS_DRAWN && stroke.chain.closed ? stroke.chain : undefined);
}

/** The arrows that lead from or to a frame, and the lines between two. */
function findConnectors(symbols: readonly DrawnSymbol[], frames: readonly DrawnSymbol[]): DrawnSymbol[] {
  if (frames.length === 0) return [];
  const index = new BoundsIndex(frames.map(({ bounds }) => bounds));
  return symbols.filter(({ shape, heads, bounds }) => {
    if (!shape || shape.closed) return false;
    const reach = CONNECTOR_REACH * diagonalOf(bounds);
    const [from, to] = [0, 1].map((end) => {
      const { point } = endOf(shape, end);
      const isNear = (i: number): boolean =>
        nearestPosition(outlineOf(frames[i])!.segments, point).distance <= reach;
      return index.search(...boxAround(point, reach)).find(isNear);
    });
    return from !== to && (heads.length > 0 || (from !== undefined && to !== undefined));
  });
}

/** A frame, which is a shape that holds something, is no letter. Nor is a connector. */
function freeWriting(symbols: readonly DrawnSymbol[]): void {
  const frames = symbols.filter((symbol) => symbol.holds && outlineOf(symbol)?.closed);
  const diagram = new Set([...frames, ...findConnectors(symbols, frames)]);
  const loose = symbols.filter((symbol) => !diagram.has(symbol) && isByHand(symbol.strokes[0]));
  for (const letter of findWriting(loose, frames)) {
    free(letter);
    for (const each of strokesOf(letter)) each.isWriting = true;
  }
}

/** Calls a stroke by its part in an arrow. A reading that it has by itself keeps its id. */
function nameInArrow(decision: Decision, name: string, own?: Reading): void {
  const reading: Reading = { id: own?.id ?? `${WHOLE}arrow`, kind: 'arrow', name };
  decision.readings.splice(own ? decision.readings.indexOf(own) : 0, own ? 1 : 0, reading);
  decision.reading = reading;
}

/** Gives each stroke of a symbol its part of the symbol's final shape. */
function settle({ strokes, reading, shares, offers, heads }: DrawnSymbol, shape: Chain): void {
  const [first] = strokes;
  strokes.forEach((each, i) => {
    each.reading = reading!;
    each.readings.unshift(...(offers ?? []));
    each.shape = shares
      ? drawShare(shape, shares[i])
      : heads.length > 0
        ? drawArrow({ shaft: shape, heads })
        : shape;
    each.whole = shares && { shape, strokes };
    each.counted = i === 0;
    if (shares) touch(each, strokes[(i + 1) % strokes.length]);
  });
  if (heads.length > 0) nameInArrow(first, 'Arrow', reading);
  for (const head of heads) {
    head.strokes.slice(1).forEach((each, i) => {
      nameInArrow(each, 'Arrowhead', each.shape && each.reading);
      each.shape = { segments: drawBarbs(shape, head, i + 1), closed: false };
      each.counted = false;
      touch(each, first);
    });
  }
}

function touch(a: Decision, b: Decision): void {
  a.touches.push(b);
  b.touches.push(a);
}

/** Amends the decisions for what lies round each stroke. */
export function* decideTogether(decisions: readonly Decision[], options: Required<SnapOptions>): Steps<void> {
  const symbols = yield* asPart(findSymbols(decisions, levelOf(options.eagerness)), 0, 0.8);
  yield* asPart(freeBordered(symbols), 0.8, 0.8);
  if (options.eagerness === 'auto') freeWriting(symbols);
  const outlined = symbols.filter(outlineOf);
  const meetings = new Meetings(
    outlined.map((symbol) => outlineOf(symbol)!),
    options.lineUp,
  );
  yield* asPart(meetings.attachEnds(true), 0.8, 0.8);
  if (options.lineUp) {
    const shifts = lineUp([...outlined, ...symbols.filter((symbol) => !outlineOf(symbol))], meetings);
    for (const [symbol, shift] of shifts)
      for (const each of strokesOf(symbol)) if (isByHand(each) && each.reading === FREE) each.shift = shift;
    yield* asPart(meetings.attachEnds(true), 0.8, 0.8);
  }
  yield* asPart(meetings.joinEnds(), 0.8, 1);
  yield* asPart(meetings.attachEnds(false), 1, 1);
  outlined.forEach((symbol, i) => symbol.shape && settle(symbol, meetings.shapes[i]));
  const contacts = Array.from(meetings.contacts, ([end, { shape }]) => [end >> 1, shape]);
  for (const [a, b] of [...meetings.joins, ...contacts])
    if (outlined[b].shape) touch(outlined[a].strokes[0], outlined[b].strokes[0]);
}
