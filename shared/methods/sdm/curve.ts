import { wrap } from '../../base/numbers.js';
import { columns } from '../../geometry/polyline.js';
import { controlCount, setControl, spanCount, type Spline } from '../../spline/spline.js';
import type { Matched } from './match.js';
import type { Patch } from './problem.js';
import type { Target } from './target.js';

/** A control point, and the piece that has it as its first. An open curve's last few points have no piece. */
export interface Node {
  x: number;
  y: number;
  /** The stretch of the target that the piece covers. */
  place: number;
  extent: number;
  /** Its mean and largest error, once it has been pasted. */
  mean: number;
  error: number;
  isPiece: boolean;
  /** Counts changes, so that a queue can tell that its entry is out of date. */
  version: number;
  previous?: Node;
  next?: Node;
}

/** A patch, the nodes that it was cut from, and the number of its pieces that come before the one asked for. */
export interface Cut {
  readonly patch: Patch;
  readonly nodes: readonly Node[];
  readonly lead: number;
}

function newNode(isPiece: boolean): Node {
  const figures = { place: 0, extent: 0, mean: 0, error: 0, version: 0 };
  return { x: 0, y: 0, isPiece, previous: undefined, next: undefined, ...figures };
}

function link(first: Node | undefined, second: Node | undefined): void {
  if (first) first.next = second;
  if (second) second.previous = first;
}

/** A spline whose piece j runs from j to j + 1, with room for `before` and `after` more pieces outside it. */
export function uniformSpline(
  pieces: number,
  degree: number,
  closed: boolean,
  before = 0,
  after = 0,
): Spline {
  const knots = new Float64Array(pieces + 1 + 2 * degree);
  for (let i = 0; i < knots.length; i++) {
    knots[i] = closed ? i - degree : Math.min(pieces + after, Math.max(0 - before, i - degree));
  }
  const [x, y] = columns(2, pieces + degree);
  return { degree, closed, knots, x, y };
}

/**
 * The active curve: a uniform B-spline, clamped or periodic, as a linked list. Uniform knots need no renumbering,
 * so a control point goes in or out at a cost that does not depend on the curve's length.
 */
export class ActiveCurve {
  readonly degree: number;
  readonly closed: boolean;
  pieces: number;
  private head: Node;

  constructor(
    private readonly target: Target,
    spline: Spline,
    places: readonly number[],
  ) {
    this.degree = spline.degree;
    this.closed = spline.closed;
    this.pieces = spanCount(spline);
    const nodes = Array.from({ length: controlCount(spline) }, (_, i) => newNode(i < this.pieces));
    nodes.forEach((node, i) => link(node, nodes[this.closed ? (i + 1) % nodes.length : i + 1]));
    this.head = nodes[0];
    this.write(nodes, spline, places);
  }

  /** Every piece, in order. */
  allPieces(): Node[] {
    return this.following(this.head, this.pieces);
  }

  /**
   * The patch in which the control points of `count` pieces from `node` on are free, and those of `margin` more on
   * either side. It is the whole loop where that would reach round to itself.
   */
  cut(node: Node, count: number, margin: number): Cut {
    const { degree, target } = this;
    const reach = margin + degree;
    const closed = this.closed && count + 2 * reach + degree > this.pieces;
    let first = node;
    let lead = 0;
    const wanted = closed ? Math.floor(Math.max(0, this.pieces - count) / 2) : reach;
    for (; lead < wanted && first.previous; lead++) first = first.previous;
    const nodes = this.following(first, closed ? this.pieces : lead + count + reach + degree);
    const pieces = closed ? this.pieces : nodes.length - degree;
    const before = this.room(first, 'previous');
    const after = this.room(nodes[nodes.length - 1], 'next');
    const spline = uniformSpline(pieces, degree, closed, before, after);
    nodes.forEach((each, i) => setControl(spline, i, each.x, each.y));
    // A loop's patch starts near the middle lap, and so ends within the three.
    const half = target.length / 2;
    const places = [this.closed ? half + wrap(first.place - half, target.length) : first.place];
    for (let i = 0; i < pieces; i++) places.push(places[i] + nodes[i].extent);
    const firstFree = closed ? 0 : Math.max(0, lead - margin);
    const freeCount = Math.min(nodes.length, closed ? Infinity : lead + count + reach) - firstFree;
    const patch = { spline, places, firstFree, freeCount, hasStart: before === 0, hasEnd: after === 0 };
    return { patch, nodes, lead };
  }

  /** Puts a patch in the place of a cut. It may have a piece more, or one fewer. Returns its pieces. */
  paste({ nodes: old, lead }: Cut, { spline, places, means, errors }: Matched): Node[] {
    const nodes = old.slice();
    const growth = controlCount(spline) - nodes.length;
    if (growth > 0) {
      const added = newNode(true);
      link(added, nodes[lead].next);
      link(nodes[lead], added);
      nodes.splice(lead + 1, 0, added);
    } else if (growth < 0) {
      const [removed] = nodes.splice(lead + 1, 1);
      link(removed.previous, removed.next);
      removed.isPiece = false;
      if (removed === this.head) this.head = nodes[lead];
    }
    this.pieces += growth;
    this.write(nodes, spline, places);
    const pieces = nodes.slice(0, spanCount(spline));
    pieces.forEach((node, i) => {
      node.mean = means[i];
      node.error = errors[i];
      node.version++;
    });
    return pieces;
  }

  toSpline(): Spline {
    const spline = uniformSpline(this.pieces, this.degree, this.closed);
    this.following(this.head, controlCount(spline)).forEach((node, i) =>
      setControl(spline, i, node.x, node.y),
    );
    return spline;
  }

  private write(nodes: readonly Node[], spline: Spline, places: readonly number[]): void {
    nodes.forEach((node, i) => {
      node.x = spline.x[i];
      node.y = spline.y[i];
      if (i >= spanCount(spline)) return;
      node.place = places[i];
      node.extent = places[i + 1] - places[i];
    });
  }

  private following(first: Node, count: number): Node[] {
    const nodes: Node[] = [];
    for (let node: Node | undefined = first; node && nodes.length < count; node = node.next) nodes.push(node);
    return nodes;
  }

  /** How many nodes lie beyond this one, counted up to the degree: more do not change its knots. */
  private room(from: Node, way: 'previous' | 'next'): number {
    let room = 0;
    for (let node = from[way]; node && room < this.degree; node = node[way]) room++;
    return room;
  }
}
