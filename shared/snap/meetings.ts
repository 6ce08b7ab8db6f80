// Makes the ends of snapped strokes meet: each other, then another shape's corner, then its side. An end moves along
// its own side where it can, so that what was made level stays level. Ends that lie side by side, as in an equals
// sign, and lines that follow one another, as dashes do, are left apart.
import { flatMap } from '../base/lists.js';
import type { Steps } from '../base/steps.js';
import { type Chain, sizeOf, SMOOTH_TURN } from '../geometry/chain.js';
import {
  chord,
  endDirection,
  isLine,
  type Point,
  radians,
  startDirection,
  turnAt,
  turnBetween,
} from '../geometry/cubic.js';
import { directionOnSegment, nearestPosition, pointAtPosition, withEnds } from '../geometry/position.js';
import { intersect, type Primitive, projectOnto, turnOnto } from '../geometry/primitive.js';
import { type Bounds, BoundsIndex } from '../geometry/bounds-index.js';
import { boundsOf } from '../geometry/segment-index.js';
import { evenBarbs } from './regularities.js';
import { drawArc } from './rounds.js';
import { distanceBetween, linesThrough, meanOf, vectorBetween } from './stroke.js';

/**
 * An end reaches another end or a corner over these shares of the shorter side and of the larger shape. With `ofSide`
 * at 0.15, 2 flowchart symbols got better; at 0.6, there was no difference. With `ofShape` at 0.065 or 0.26, no drawing
 * got better or worse.
 */
const REACH = { ofSide: 0.3, ofShape: 0.13 };

/**
 * Any place on a side will do for an end, so chance meetings are likelier, and it reaches this share as far. At 0.225
 * or 0.9, no drawing got better or worse.
 */
const SIDE_REACH = 0.45;

/**
 * Directions that differ by less than this run alongside each other. At 7.5° or 30°, no drawing got better or worse.
 */
const LEAST_ANGLE = radians(15);

/** More ends than this in one place are a tuft of hatching. At 4 or 16, no drawing got better or worse. */
const MOST_ENDS = 8;

/** Newton's method finds where an end's line crosses a curve in fewer steps than this, or it does not cross. */
const MOST_STEPS = 6;

/** End 2s is the start of shape s, and 2s + 1 its end. */
export type EndId = number;

interface End {
  readonly point: Point;
  /** Leads out of the shape. */
  readonly ray: Primitive;
  /** Of its last side, or of its arc. */
  readonly length: number;
}

const boxAround = ([x, y]: Point, reach: number): Bounds => [x - reach, y - reach, x + reach, y + reach];

function crossing(a: Primitive, b: Primitive, size: number): Point | undefined {
  const across = Math.abs(Math.sin(turnOnto(a, b))) >= Math.sin(LEAST_ANGLE);
  return across ? intersect(a, b, [a.x, a.y], 1e-9 * size) : undefined;
}

export class Meetings {
  /** The other end, for each end that meets exactly one. */
  readonly partners = new Map<EndId, EndId>();
  /** Pairs of shapes that now touch. */
  readonly links: [number, number][] = [];
  /** The shapes that make up each arrow, its shaft first. */
  readonly arrows: number[][] = [];
  private readonly met = new Set<EndId>();
  private readonly sizes: number[];

  /** The shapes are replaced in their list as their ends move. Open ones are all lines, or one arc. */
  constructor(private readonly shapes: Chain[]) {
    this.sizes = shapes.map((shape) => sizeOf([shape]));
  }

  private end(id: EndId): End {
    const { segments } = this.shapes[id >> 1];
    const c = segments[id & 1 ? segments.length - 1 : 0];
    const [x, y] = id & 1 ? [c[6], c[7]] : c;
    const [tx, ty] = id & 1 ? endDirection(c) : startDirection(c).map((value) => -value);
    const length = isLine(c) ? chord(c) : this.sizes[id >> 1];
    return { point: [x, y], ray: { x, y, tx, ty, curvature: 0 }, length };
  }

  private looseEnds(): EndId[] {
    const ends = flatMap(this.shapes, ({ closed }, s) => (closed ? [] : [2 * s, 2 * s + 1]));
    return ends.filter((id) => !this.met.has(id));
  }

  private hasSides(shape: number, count: number): boolean {
    const { segments, closed } = this.shapes[shape];
    return !closed && segments.length === count && segments.every(isLine);
  }

  private move(id: EndId, to: Point): void {
    const { segments } = this.shapes[id >> 1];
    const [start, end] = id & 1 ? [this.end(id ^ 1).point, to] : [to, this.end(id ^ 1).point];
    // An arc keeps a point near its middle, at which its ends are half of its sweep apart.
    const middle = pointAtPosition(segments, segments.length / 2);
    const sweep = 2 * turnBetween(vectorBetween(start, middle), vectorBetween(middle, end));
    this.shapes[id >> 1] = isLine(segments[0])
      ? { segments: withEnds(segments, start, end), closed: false }
      : drawArc(start, end, sweep);
    this.met.add(id);
  }

  private reach(a: number, b: number, shorterSide: number): number {
    return Math.min(REACH.ofSide * shorterSide, REACH.ofShape * Math.max(this.sizes[a], this.sizes[b]));
  }

  /** Where two ends would meet, and the share of their reach that it takes. */
  private meetingOf(first: EndId, second: EndId): { point: Point; strain: number } {
    const [a, b] = [this.end(first), this.end(second)];
    const reach = this.reach(first >> 1, second >> 1, Math.min(a.length, b.length));
    const gap = distanceBetween(a.point, b.point);
    const point = crossing(a.ray, b.ray, a.length);
    const miss = point
      ? Math.max(distanceBetween(point, a.point), distanceBetween(point, b.point))
      : Infinity;
    if (point && miss <= reach) return { point, strain: miss / reach };
    const areDashes = this.hasSides(first >> 1, 1) && this.hasSides(second >> 1, 1);
    const mayMeet = point || (Math.abs(turnOnto(a.ray, b.ray)) > Math.PI / 2 && !areDashes);
    return { point: meanOf([a.point, b.point]), strain: mayMeet ? gap / reach : Infinity };
  }

  *joinEnds(): Steps<void> {
    const ids = this.looseEnds();
    if (ids.length === 0) return;
    const index = new BoundsIndex(ids.map((id) => boxAround(this.end(id).point, 0)));
    const pairs: { ends: EndId[]; strain: number }[] = [];
    for (let i = 0; i < ids.length; i++) {
      const { point, length } = this.end(ids[i]);
      for (const j of index.search(...boxAround(point, 2 * REACH.ofSide * length))) {
        if (j <= i || ids[i] >> 1 === ids[j] >> 1) continue;
        const { strain } = this.meetingOf(ids[i], ids[j]);
        if (strain <= 1) pairs.push({ ends: [ids[i], ids[j]], strain });
      }
      yield i / ids.length;
    }
    const groups = new Map(ids.map((id) => [id, [id]]));
    for (const { ends } of pairs.sort((a, b) => a.strain - b.strain)) {
      const [a, b] = ends.map((id) => groups.get(id)!);
      const all = a.concat(b);
      if (a === b || all.length > MOST_ENDS || a.some((id) => b.includes(id ^ 1))) continue;
      for (const id of all) groups.set(id, all);
    }
    const meetings = Array.from(new Set(groups.values())).filter((group) => group.length > 1);
    for (const group of meetings) this.meet(group);
    for (const group of meetings) if (group.length === 3) this.evenOut(group);
  }

  /** The two longest sides decide the place. */
  private meet(group: EndId[]): void {
    group.sort((a, b) => this.end(b).length - this.end(a).length || a - b);
    const { point } = this.meetingOf(group[0], group[1]);
    for (const id of group) {
      this.move(id, point);
      this.links.push([group[0] >> 1, id >> 1]);
    }
    if (group.length === 2) this.partners.set(group[0], group[1]).set(group[1], group[0]);
  }

  /** Makes two barbs alike that were drawn one by one. */
  private evenOut([shaft, ...barbs]: readonly EndId[]): void {
    if (!barbs.every((id) => this.hasSides(id >> 1, 1) && !this.met.has(id ^ 1))) return;
    const ends = barbs.map((id) => this.end(id ^ 1).point);
    const even = evenBarbs(this.end(shaft).point, this.tailOf(shaft), ends);
    if (!even) return;
    even.forEach((end, i) => this.move(barbs[i] ^ 1, end));
    this.arrows.push([shaft, ...barbs].map((id) => id >> 1));
  }

  private tailOf(id: EndId): Point {
    const { ray, length } = this.end(id);
    return [ray.x - length * ray.tx, ray.y - length * ray.ty];
  }

  /** Brings the ends that met no other to the nearest corner or side within reach. */
  *attachEnds(): Steps<void> {
    const ids = this.looseEnds();
    if (ids.length === 0) return;
    const index = new BoundsIndex(this.shapes.map(({ segments }) => boundsOf(segments)));
    const nearTo = (id: EndId): number[] => {
      const { point, length } = this.end(id);
      return index.search(...boxAround(point, REACH.ofSide * length)).filter((shape) => shape !== id >> 1);
    };
    for (const attach of [this.toCorner, this.toSide]) {
      for (const id of ids) {
        const found = this.met.has(id) ? undefined : nearTo(id).find((shape) => attach.call(this, id, shape));
        if (found !== undefined) this.links.push([id >> 1, found]);
        yield 0;
      }
    }
  }

  private toCorner(id: EndId, shape: number): boolean {
    const { point, ray, length } = this.end(id);
    const { segments, closed } = this.shapes[shape];
    const after = segments.find((c, i) => {
      const before = segments[(i + segments.length - 1) % segments.length];
      if ((!closed && i === 0) || Math.abs(turnAt(before, c)) <= SMOOTH_TURN) return false;
      const reach = this.reach(id >> 1, shape, Math.min(length, chord(before), chord(c)));
      return distanceBetween(point, [c[0], c[1]]) <= reach;
    });
    if (!after) return false;
    const corner: Point = [after[0], after[1]];
    const ends = [2 * shape, 2 * shape + 1];
    if (this.hasSides(shape, 2) && !ends.some((end) => this.met.has(end))) {
      // An arrow's head comes to its shaft.
      const { x, y } = projectOnto(ray, ...corner);
      const moved = ends.map((end): Point => {
        const [px, py] = this.end(end).point;
        return [px + x - corner[0], py + y - corner[1]];
      });
      const barbs = evenBarbs([x, y], this.tailOf(id), moved);
      if (barbs) {
        this.shapes[shape] = { segments: linesThrough([barbs[0], [x, y], barbs[1]], false), closed: false };
        for (const end of ends) this.met.add(end);
        this.move(id, [x, y]);
        this.arrows.push([id >> 1, shape]);
        return true;
      }
    }
    this.move(id, corner);
    return true;
  }

  private toSide(id: EndId, shape: number): boolean {
    const { point, ray, length } = this.end(id);
    const { segments } = this.shapes[shape];
    const reach = SIDE_REACH * this.reach(id >> 1, shape, Math.min(length, this.sizes[shape]));
    let at: Point | undefined = point;
    for (let step = 0; at && distanceBetween(at, point) <= reach && step < MOST_STEPS; step++) {
      const { position, distance } = nearestPosition(segments, at);
      if (distance <= 1e-7 * length) {
        this.move(id, at);
        return true;
      }
      const i = Math.min(Math.floor(position), segments.length - 1);
      const [[x, y], [tx, ty]] = [
        pointAtPosition(segments, position),
        directionOnSegment(segments[i], position - i),
      ];
      at = crossing(ray, { x, y, tx, ty, curvature: 0 }, length);
    }
    return false;
  }
}
