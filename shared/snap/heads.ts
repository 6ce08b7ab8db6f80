// Looks among the strokes round the end of a shaft for those that make its arrowhead.
import { flatMap } from '../base/lists.js';
import type { Chain } from '../geometry/chain.js';
import { isLine, type Point } from '../geometry/cubic.js';
import { findTurnbacks, fitHead, LONGEST_BARB, type Turnback } from './arrowhead.js';
import { type Decision, isPicked } from './decision.js';
import { type EndId, endOf, withEndAt } from './ends.js';
import type { Head } from './reading.js';
import { distanceBetween, distanceTo } from './stroke.js';

/** A tip is tried with this many of the nearest strokes. It bounds the work, and was not tuned. */
const MOST_HEAD_STROKES = 4;

/**
 * Where more strokes than this pass a tip, some two of them make a head by chance. In sketches of people and things, 42
 * arrows were found without this limit and 17 with it. It leaves room for a second arrow to the same place.
 */
const MOST_BYSTANDERS = 2;

export interface DrawnHead extends Head {
  /** The strokes that its `owners` count: the shaft, then any others. */
  readonly strokes: readonly Decision[];
}

/** The other strokes of the drawing. */
export interface Surroundings {
  /** Those whose boxes come within `reach` of a point. */
  near(point: Point, reach: number): Decision[];
  /** It is part of a symbol already. */
  isTaken(stroke: Decision): boolean;
  /** It is a closed shape, or part of one. */
  isShape(stroke: Decision): boolean;
}

/** A barb may be so short that it passes for a clean line, so those are not left out. */
const mayBeBarb = ({ stroke, shape }: Decision): boolean =>
  !stroke.attached && !stroke.chain.closed && (!!shape || !isPicked(stroke));

function standsClear({ tip, length, strokes }: DrawnHead, around: Surroundings): boolean {
  const passes = (other: Decision): boolean =>
    !around.isShape(other) && !strokes.includes(other) && distanceTo(other.ink.path, tip) < length / 2;
  return around.near(tip, length / 2).filter(passes).length <= MOST_BYSTANDERS;
}

/** A head in one or two other strokes, or in one and the end of the shaft's own. With `needsOwn`, only the last. */
function headOn(
  shaft: Decision,
  shape: Chain,
  end: EndId,
  around: Surroundings,
  needsOwn: boolean,
): DrawnHead | undefined {
  const { point, length } = endOf(shape, end);
  const near = around
    .near(point, LONGEST_BARB * length)
    .filter((each) => !around.isTaken(each) && mayBeBarb(each))
    .map((each) => ({ each, gap: distanceTo(each.ink.path, point) }))
    .filter(({ each, gap }) => gap < each.ink.size)
    .sort((a, b) => a.gap - b.gap)
    .slice(0, MOST_HEAD_STROKES)
    .map(({ each }) => each);
  if (near.length === 0) return undefined;
  const singles = near.map((each) => [each]);
  const pairs = flatMap(near, (a, i) => near.slice(i + 1).map((b) => [a, b]));
  const away = ({ ink }: Turnback): number => distanceBetween(ink[0], point);
  const [turnback] = findTurnbacks(shaft.ink.path, end).sort((a, b) => away(a) - away(b));
  const ways = [
    ...(needsOwn ? [] : singles.concat(pairs)).map((others) => ({ others, own: [] })),
    ...(turnback ? singles : []).map((others) => ({ others, own: turnback.ink })),
  ];
  for (const { others, own } of ways) {
    const fitted = fitHead(shape, end, [own, ...others.map(({ ink }) => ink.points)]);
    if (!fitted || !others.every((_, i) => fitted.owners.includes(i + 1))) continue;
    const head = { ...fitted, strokes: [shaft, ...others] };
    if (standsClear(head, around)) return head;
  }
  return undefined;
}

/** The head on one end of a stroke's open `shape`, and the shaft that then runs to its tip. */
export function findHead(
  stroke: Decision,
  shape: Chain,
  end: EndId,
  around: Surroundings,
): { head: DrawnHead; shaft: Chain } | undefined {
  // A barb that was drawn with the shaft was either trimmed as a hook, or is its last side.
  const segments = end ? shape.segments.slice(0, -1) : shape.segments.slice(1);
  const shafts = segments.length > 0 && isLine(segments[0]) ? [shape, { segments, closed: false }] : [shape];
  for (const shaft of shafts) {
    const head = headOn(stroke, shaft, end, around, shaft !== shape);
    if (head) return { head, shaft: withEndAt(shaft, end, head.tip) };
  }
  return undefined;
}
