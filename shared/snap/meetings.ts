// Brings the ends of open shapes to what they were drawn to: a closed shape's corner or side, then each other, then an
// open shape. Only ends move, and along their own side where they can, so that what was made level stays level. Ends
// that lie side by side, as in an equals sign, and lines that follow one another, as dashes do, are left apart.
import { flatMap } from '../base/lists.js';
import type { Steps } from '../base/steps.js';
import { BoundsIndex } from '../geometry/bounds-index.js';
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
import { directionOnSegment, nearestPosition, pointAtPosition } from '../geometry/position.js';
import { lengthTo, offsetFrom, projectOnto, turnOnto } from '../geometry/primitive.js';
import { boundsOf } from '../geometry/segment-index.js';
import { boxAround, crossing, type End, type EndId, endOf, slid, withEndAt } from './ends.js';
import { distanceBetween, meanOf, vectorBetween } from './stroke.js';

/** An end reaches another end or a corner over these shares of the shorter side and of the larger shape. */
const REACH = { ofSide: 0.3, ofShape: 0.13 };

/**
 * Any place on a side will do for an end, so chance meetings are likelier, and it reaches this share as far over a
 * large shape. At 0.9, there was no difference; at 0.225, 3 arrows stayed nearer to their ink by not meeting their
 * shapes.
 */
const SIDE_REACH = 0.45;

/** An end reaches this share as far for a corner that it passes and does not head into. It was not tuned. */
const PASSING_REACH = 0.3;

/**
 * On its way to a shape, an end goes on by this share of its own shape's size at most, and aside by this. These trade
 * meeting the shape for keeping to the ink: at 0.08 and 0.02, 6 and 3 more arrows kept to it, and at 0.3 and 0.09, 1
 * and 7 fewer.
 */
const MOST_STRETCH = 0.12;
const MOST_SIDESTEP = 0.045;

/** An end heads into a corner if it is within this angle of the corner's axis. One square to a box's side is 45° off. */
const MOST_OFF_AXIS = radians(33);

/** More ends than this in one place are a tuft of hatching. At 4 or 16, no drawing got better or worse. */
const MOST_ENDS = 8;

/** Newton's method finds where an end's line crosses a curve in fewer steps than this, or it does not cross. */
const MOST_STEPS = 6;

/** Where an end was brought to a shape. */
export interface Contact {
  readonly shape: number;
  readonly point: Point;
  readonly isCorner: boolean;
}

export class Meetings {
  readonly contacts = new Map<EndId, Contact>();
  /** Pairs of shapes whose ends were joined. */
  readonly joins: [number, number][] = [];
  private readonly met = new Set<EndId>();
  private readonly sizes: number[];

  /** The shapes are replaced in their list as their ends move. Ends keep near their ink, unless it `mayRearrange`. */
  constructor(
    readonly shapes: Chain[],
    private readonly mayRearrange: boolean,
  ) {
    this.sizes = shapes.map((shape) => sizeOf([shape]));
  }

  private end(id: EndId): End {
    return endOf(this.shapes[id >> 1], id);
  }

  private looseEnds(): EndId[] {
    const ends = flatMap(this.shapes, ({ closed }, s) => (closed ? [] : [2 * s, 2 * s + 1]));
    return ends.filter((id) => !this.met.has(id));
  }

  private isDash(shape: number): boolean {
    const { segments } = this.shapes[shape];
    return segments.length === 1 && isLine(segments[0]);
  }

  /** The shape with its last side slid across to a point, if that side is level and nothing holds its other end. */
  private slidTo(id: EndId, to: Point): Chain | undefined {
    return this.isDash(id >> 1) && this.met.has(id ^ 1) ? undefined : slid(this.shapes[id >> 1], id, to);
  }

  private move(id: EndId, to: Point): void {
    const level = this.keepsToInk(id, to) ? this.slidTo(id, to) : undefined;
    this.shapes[id >> 1] = level ?? withEndAt(this.shapes[id >> 1], id, to);
    this.met.add(id);
  }

  private reach(a: number, b: number, shorterSide: number, share = 1): number {
    return Math.min(
      REACH.ofSide * shorterSide,
      share * REACH.ofShape * Math.max(this.sizes[a], this.sizes[b]),
    );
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
    const areDashes = this.isDash(first >> 1) && this.isDash(second >> 1);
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
    for (const group of new Set(groups.values())) if (group.length > 1) this.meet(group);
  }

  /** The two longest sides decide the place. */
  private meet(group: EndId[]): void {
    group.sort((a, b) => this.end(b).length - this.end(a).length || a - b);
    const { point } = this.meetingOf(group[0], group[1]);
    for (const id of group) {
      this.move(id, point);
      this.joins.push([group[0] >> 1, id >> 1]);
    }
  }

  /** Brings each loose end to a corner within reach, or else to the nearest side, of the closed or the open shapes. */
  *attachEnds(closed: boolean): Steps<void> {
    const ids = this.looseEnds();
    if (ids.length === 0) return;
    const index = new BoundsIndex(this.shapes.map(({ segments }) => boundsOf(segments)));
    for (const isCorner of [true, false]) {
      for (const id of ids.filter((each) => !this.met.has(each))) {
        const { point: from, length } = this.end(id);
        let nearest: Contact | undefined;
        for (const shape of index.search(...boxAround(from, REACH.ofSide * length))) {
          if (shape === id >> 1 || this.shapes[shape].closed !== closed) continue;
          const point = isCorner ? this.cornerFor(id, shape) : this.sideFor(id, shape);
          if (point && !(nearest && distanceBetween(from, nearest.point) <= distanceBetween(from, point)))
            nearest = { shape, point, isCorner };
        }
        if (nearest) {
          this.move(id, nearest.point);
          this.contacts.set(id, nearest);
        }
        yield 0;
      }
    }
  }

  private keepsToInk(id: EndId, to: Point): boolean {
    const [{ ray }, size] = [this.end(id), this.sizes[id >> 1]];
    const isAimedAt = Math.abs(offsetFrom(ray, ...to)) <= MOST_SIDESTEP * size;
    return this.mayRearrange || (isAimedAt && lengthTo(ray, ...to) <= MOST_STRETCH * size);
  }

  private cornerFor(id: EndId, shape: number): Point | undefined {
    const { point, ray, length } = this.end(id);
    const { segments, closed } = this.shapes[shape];
    const after = segments.find((c, i) => {
      const before = segments[(i + segments.length - 1) % segments.length];
      if ((!closed && i === 0) || Math.abs(turnAt(before, c)) <= SMOOTH_TURN) return false;
      const axis = vectorBetween(endDirection(before), startDirection(c));
      const off = Math.abs(turnBetween(axis, [ray.tx, ray.ty]));
      const share = Math.min(off, Math.PI - off) <= MOST_OFF_AXIS ? 1 : PASSING_REACH;
      const reach = this.reach(id >> 1, shape, Math.min(length, chord(before), chord(c)), share);
      const corner: Point = [c[0], c[1]];
      return distanceBetween(point, corner) <= reach && this.keepsToInk(id, corner);
    });
    return after && [after[0], after[1]];
  }

  private sideFor(id: EndId, shape: number): Point | undefined {
    const { point, ray, length } = this.end(id);
    const { segments } = this.shapes[shape];
    const reach = this.reach(id >> 1, shape, Math.min(length, this.sizes[shape]), SIDE_REACH);
    let at: Point | undefined = point;
    for (let step = 0; at && distanceBetween(at, point) <= reach && step < MOST_STEPS; step++) {
      const { position, distance } = nearestPosition(segments, at);
      if (distance <= 1e-7 * length) return this.keepsToInk(id, at) ? at : undefined;
      const i = Math.min(Math.floor(position), segments.length - 1);
      const [[x, y], [tx, ty]] = [
        pointAtPosition(segments, position),
        directionOnSegment(segments[i], position - i),
      ];
      at = crossing(ray, { x, y, tx, ty, curvature: 0 }, length);
    }
    return undefined;
  }

  /**
   * Takes the ends after the shapes that they touch, which have moved, and leaves them loose there. An end goes to its
   * corner in any case, and to another target only if its side can stay level.
   */
  follow(targetOf: (contact: Contact) => { point: Point; isPort: boolean }): void {
    const ends = Array.from(this.contacts, ([id, contact]) => ({ id, ...contact, ...targetOf(contact) }));
    const rank = ({ isCorner, isPort }: (typeof ends)[number]): number => (isCorner ? 0 : isPort ? 1 : 2);
    this.met.clear();
    for (const { id, point, isCorner } of ends.sort((a, b) => rank(a) - rank(b) || a.id - b.id)) {
      const { ray } = this.end(id);
      const { x, y } = projectOnto(ray, ...point);
      const mustKeepLine = !isCorner && !this.slidTo(id, point) && !!slid(this.shapes[id >> 1], id, point);
      this.move(id, mustKeepLine ? [x, y] : point);
    }
    for (const { id, isCorner } of ends) if (!isCorner) this.met.delete(id);
  }
}
