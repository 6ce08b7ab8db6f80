// Gives shapes that are nearly equal one size, and shapes that are nearly in a row or a column one centre line. Shapes
// line up with those in the same container, and what lies in a shape moves with it.
import { sumOf } from '../base/numbers.js';
import { type Bounds, BoundsIndex, diagonalOf } from '../geometry/bounds-index.js';
import type { Chain } from '../geometry/chain.js';
import { type Cubic, type Point, startDirection, turnBetween } from '../geometry/cubic.js';
import { lengthOf, pointAlong, vertexAt } from '../geometry/polyline.js';
import { nearestPosition } from '../geometry/position.js';
import type { Contact, Meetings } from './meetings.js';
import { distanceBetween, traceOf, vectorBetween } from './stroke.js';
import type { DrawnSymbol } from './symbols.js';

/**
 * Shapes of one kind are nearly equal within this ratio, in both width and height. They are nearly in line if their
 * centres are within this share of the narrower one. These are definitions, not tunings.
 */
const MOST_SIZE_RATIO = 1.25;
const MOST_OFFSET = 0.25;

/** A connector within this share of a shape's width from the middle of a side goes to the middle. It was not tuned. */
const PORT_REACH = 0.15;

interface Frame {
  readonly centre: number[];
  readonly size: number[];
}

/** A closed shape, with its frame as it was drawn and as it will be. */
interface Placed {
  readonly index: number;
  readonly symbol: DrawnSymbol;
  readonly from: Frame;
  readonly to: Frame;
}

function frameOf(shape: Chain): Frame {
  const { x, y } = traceOf(shape);
  const spans = [x, y].map((values) => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ]);
  return {
    centre: spans.map(([low, high]) => (low + high) / 2),
    size: spans.map(([low, high]) => high - low),
  };
}

/** The groups in which every two are alike. */
function groupsOf(placed: readonly Placed[], alike: (a: Placed, b: Placed) => boolean): Placed[][] {
  const groups: Placed[][] = [];
  for (const each of placed) {
    const group = groups.find((members) => members.every((other) => alike(each, other)));
    if (group) group.push(each);
    else groups.push([each]);
  }
  return groups;
}

/** A clean shape stays as it is, so the others come to it. */
function agree(group: readonly Placed[], what: keyof Frame, k: number): void {
  const fixed = group.find(({ symbol }) => !symbol.shape);
  const value = fixed ? fixed.to[what][k] : sumOf(group, ({ to }) => to[what][k]) / group.length;
  for (const { to, symbol } of group) if (symbol.shape) to[what][k] = value;
}

/** Stretching a tilted shape along the page's axes would skew it. */
function isLevel({ shape, reading }: DrawnSymbol): boolean {
  const isAlongAxis = (c: Cubic): boolean => startDirection(c).some((value) => Math.abs(value) < 1e-9);
  return !!shape && (reading!.name === 'Diamond' || shape.segments.some(isAlongAxis));
}

function lineUpSiblings(siblings: readonly Placed[]): void {
  const isEqual = (a: Placed, b: Placed): boolean =>
    a.symbol.reading!.name === b.symbol.reading!.name &&
    [0, 1].every((k) => Math.abs(Math.log(a.from.size[k] / b.from.size[k])) <= Math.log(MOST_SIZE_RATIO));
  const equals = groupsOf(
    siblings.filter(({ symbol }) => isLevel(symbol)),
    isEqual,
  );
  for (const k of [0, 1]) {
    const isInLine = ({ to: a }: Placed, { to: b }: Placed): boolean =>
      Math.abs(a.centre[k] - b.centre[k]) <= MOST_OFFSET * Math.min(a.size[k], b.size[k]);
    for (const group of equals) agree(group, 'size', k);
    for (const group of groupsOf(siblings, isInLine)) agree(group, 'centre', k);
  }
}

/** Where a point of a shape goes. A rounded box keeps round corners, as only its straight sides are stretched. */
function carried({ symbol, from, to }: Placed, point: Point): Point {
  const shorter = from.size[0] < from.size[1] ? 0 : 1;
  const [x, y] = [0, 1].map((k) => {
    const offset = point[k] - from.centre[k];
    const axis = symbol.reading?.kind === 'rounded-rectangle' ? shorter : k;
    const scale = to.size[axis] / from.size[axis];
    const rest = axis === k ? 0 : (Math.sign(offset) * (to.size[k] - scale * from.size[k])) / 2;
    return to.centre[k] + scale * offset + rest;
  });
  return [x, y];
}

export function mapChain({ segments, closed }: Chain, map: (point: Point) => Point): Chain {
  const at = (c: Cubic, i: number): Point => map([c[i], c[i + 1]]);
  return {
    segments: segments.map((c): Cubic => [...at(c, 0), ...at(c, 2), ...at(c, 4), ...at(c, 6)]),
    closed,
  };
}

/** For each symbol, the smallest closed shape that it lies in. */
function findContainers(
  symbols: readonly DrawnSymbol[],
  placed: readonly Placed[],
  shapes: readonly Chain[],
): Map<DrawnSymbol, Placed> {
  const outlines = placed.map(({ index }) => traceOf(shapes[index]));
  const boxes = placed.map(({ symbol }): Bounds => symbol.bounds);
  const index = new BoundsIndex(boxes);
  const containers = new Map<DrawnSymbol, Placed>();
  for (const symbol of symbols) {
    const { path } = symbol.strokes[0].ink;
    const point = pointAlong(path, lengthOf(path) / 2);
    const encloses = (i: number): boolean => {
      const spokes = Array.from(outlines[i].x, (_, v) => vectorBetween(point, vertexAt(outlines[i], v)));
      const turns = spokes.slice(1).map((spoke, v) => turnBetween(spokes[v], spoke));
      return Math.abs(sumOf(turns, (turn) => turn)) > Math.PI;
    };
    const [inner] = index
      .search(...point, ...point)
      .filter((i) => diagonalOf(boxes[i]) > diagonalOf(symbol.bounds) && encloses(i))
      .sort((a, b) => diagonalOf(boxes[a]) - diagonalOf(boxes[b]));
    if (inner !== undefined) containers.set(symbol, placed[inner]);
  }
  return containers;
}

/** The middle of the side that a point is on, if it is near that. */
function portNear({ centre, size }: Frame, { segments }: Chain, point: Point): Point | undefined {
  const k = [0, 1].find((axis) => Math.abs(point[axis] - centre[axis]) <= PORT_REACH * size[axis]);
  if (k === undefined) return undefined;
  const port: Point = k ? [point[0], centre[1]] : [centre[0], point[1]];
  return nearestPosition(segments, port).distance <= distanceBetween(port, point) ? port : undefined;
}

/**
 * Moves the shapes of some `meetings`, and the ends that touch them. The first of the `symbols` are those that the shapes
 * stand for. It gives how far each of the others moves.
 */
export function lineUp(symbols: readonly DrawnSymbol[], meetings: Meetings): Map<DrawnSymbol, Point> {
  const { shapes } = meetings;
  const placed: Placed[] = [];
  shapes.forEach((shape, index) => {
    if (shape.closed)
      placed.push({ index, symbol: symbols[index], from: frameOf(shape), to: frameOf(shape) });
  });
  const shifts = new Map<DrawnSymbol, Point>();
  if (placed.length === 0) return shifts;
  const containers = findContainers(symbols, placed, shapes);
  const shiftOf = (container?: Placed): number[] =>
    [0, 1].map((k) => (container ? container.to.centre[k] - container.from.centre[k] : 0));
  const lineUpIn = (container?: Placed): void => {
    const siblings = placed.filter(({ symbol }) => containers.get(symbol) === container);
    for (const { to, symbol } of siblings)
      if (symbol.shape) shiftOf(container).forEach((by, k) => (to.centre[k] += by));
    lineUpSiblings(siblings);
    for (const each of siblings) if (each.symbol.holds) lineUpIn(each);
  };
  lineUpIn();
  const byIndex = new Map(placed.map((each) => [each.index, each]));
  symbols.forEach((symbol, i) => {
    const [own, [dx, dy]] = [byIndex.get(i), shiftOf(containers.get(symbol))];
    if (symbol.shape)
      shapes[i] = mapChain(shapes[i], (point) =>
        own ? carried(own, point) : [point[0] + dx, point[1] + dy],
      );
    else if (dx || dy) shifts.set(symbol, [dx, dy]);
  });
  meetings.follow(({ shape, point: drawn, isCorner }: Contact) => {
    const own = byIndex.get(shape)!;
    const point = carried(own, drawn);
    const port = isCorner ? undefined : portNear(own.to, shapes[shape], point);
    return { point: port ?? point, isPort: !!port };
  });
  return shifts;
}
