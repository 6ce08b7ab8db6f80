// Finds places on the original for the pointer and the keys. All points and distances are the page's.
import { wrap } from '../../shared/base/numbers.js';
import { finish } from '../../shared/base/steps.js';
import { contactBetween } from '../../shared/geometry/contact.js';
import {
  type Cubic,
  hullLength,
  line,
  norm,
  type Point,
  radians,
  turnBetween,
} from '../../shared/geometry/cubic.js';
import { nearestOnSegment, pointOnSegment } from '../../shared/geometry/position.js';
import { boundsOf, SegmentIndex } from '../../shared/geometry/segment-index.js';
import type { PackedLayer } from '../../shared/protocol/messages.js';
import { unpackNetwork } from '../../shared/protocol/packed-network.js';
import { pageCubics } from '../engine/pen.js';
import type { Place } from '../engine/protocol.js';

const GROUP_SIZE = 16;
/** A brush's edge is found to this share of its radius. */
const BRUSH_PRECISION = 0.05;
/** A corner pin is drawn to an anchor where the path turns by this much, seen from some way off on both sides. */
const TIP_TURN = radians(35);

const between = (a: Point, b: Point): Point => [b[0] - a[0], b[1] - a[1]];
export const gapBetween = (a: Point, b: Point): number => norm(...between(a, b));

/** The item with the lowest finite score. */
export function lowest<Item>(items: Iterable<Item>, score: (item: Item) => number): Item | undefined {
  let [best, least]: [Item | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const value = score(item);
    if (value < least) [best, least] = [item, value];
  }
  return best;
}

/** A selection's segments, layer after layer, in the order of their networks. */
export class Places {
  private readonly cubics: Map<string, readonly Cubic[]>;
  private readonly ids: readonly string[];
  private readonly index: SegmentIndex;

  constructor(layers: readonly PackedLayer[]) {
    this.cubics = new Map(
      layers
        .filter(({ network }) => network.segments.length > 0)
        .map(({ id, network, transform }) => [id, finish(pageCubics(unpackNetwork(network), transform))]),
    );
    this.ids = [...this.cubics.keys()];
    this.index = new SegmentIndex([...this.cubics.values()], GROUP_SIZE);
  }

  /** The first place of the first layer, unless no layer has a segment. */
  get start(): Place | undefined {
    return this.ids.length > 0 ? { layerId: this.ids[0], segment: 0, share: 0 } : undefined;
  }

  has({ layerId }: Place): boolean {
    return this.cubics.has(layerId);
  }

  cubicAt({ layerId, segment }: Place): Cubic {
    return this.cubics.get(layerId)![segment];
  }

  pointAt(place: Place): Point {
    return pointOnSegment(this.cubicAt(place), place.share);
  }

  /** The nearest place within `reach` of a point. */
  nearest(point: Point, reach: number): Place | undefined {
    const feet = this.segmentsNear(point, point, reach).map((place) => ({
      ...place,
      share: nearestOnSegment(this.cubicAt(place), point).share,
    }));
    return this.closest(feet, point, reach);
  }

  /** The nearest anchor within `reach` of a place, so that a pin leaves no stub beside it; or else the place. */
  snapToAnchor(place: Place, reach: number): Place {
    const point = this.pointAt(place);
    return this.closest(this.anchorsNear(point, reach), point, reach) ?? place;
  }

  /** The anchor within `reach` of a place where the path turns most, if it turns enough to be seen as a corner. */
  tipNear(place: Place, reach: number): Place | undefined {
    return lowest(this.anchorsNear(this.pointAt(place), reach), (anchor) => {
      const at = this.pointAt(anchor);
      const [back, ahead] = [-reach, reach].map((way) => this.pointAt(this.walk(anchor, way).end));
      // Past the end of a path the walk goes on with the next, which says nothing of this one.
      if (Math.max(gapBetween(back, at), gapBetween(at, ahead)) > 2 * reach) return Infinity;
      const turn = Math.abs(turnBetween(between(back, at), between(at, ahead)));
      return turn >= TIP_TURN ? -turn : Infinity;
    });
  }

  /** The middles of the segments that a round brush touches on its way between two points. */
  touched(from: Point, to: Point, radius: number): Place[] {
    const dab = line(...from, ...to);
    return this.segmentsNear(from, to, radius).filter((place) =>
      contactBetween(this.cubicAt(place), dab, radius, BRUSH_PRECISION * radius),
    );
  }

  /**
   * Goes about `distance` along the segments, backwards if it is negative, from layer to layer and round again.
   * Gives the end, and the middles of the segments on the way.
   */
  walk(from: Place, distance: number): { end: Place; passed: Place[] } {
    const way = Math.sign(distance);
    const passed: Place[] = [];
    let [place, left] = [from, Math.abs(distance)];
    for (;;) {
      const length = hullLength(this.cubicAt(place));
      const room = length * (way > 0 ? 1 - place.share : place.share);
      if (room > 0) passed.push({ ...place, share: 0.5 });
      if (left <= room) return { end: { ...place, share: place.share + (way * left) / length }, passed };
      left -= room;
      place = this.nextSegment(place, way);
      if (place.layerId === from.layerId && place.segment === from.segment) return { end: place, passed };
    }
  }

  /** The start of the next layer, or for a `way` of -1 of the one before. */
  nextLayer({ layerId }: Place, way: number): Place {
    return {
      layerId: this.ids[wrap(this.ids.indexOf(layerId) + way, this.ids.length)],
      segment: 0,
      share: 0,
    };
  }

  private nextSegment(place: Place, way: number): Place {
    const share = way > 0 ? 0 : 1;
    if (this.cubics.get(place.layerId)![place.segment + way])
      return { ...place, segment: place.segment + way, share };
    const { layerId } = this.nextLayer(place, way);
    return { layerId, segment: way > 0 ? 0 : this.cubics.get(layerId)!.length - 1, share };
  }

  private closest(places: readonly Place[], point: Point, reach: number): Place | undefined {
    return lowest(places, (place) => {
      const gap = gapBetween(this.pointAt(place), point);
      return gap <= reach ? gap : Infinity;
    });
  }

  private anchorsNear(point: Point, reach: number): Place[] {
    return this.segmentsNear(point, point, reach)
      .flatMap((place) => [0, 1].map((share) => ({ ...place, share })))
      .filter((anchor) => gapBetween(this.pointAt(anchor), point) <= reach);
  }

  /** The middles of the segments that may come within `reach` of a line, and of a few more. */
  private segmentsNear(from: Point, to: Point, reach: number): Place[] {
    return this.index.near(boundsOf([line(...from, ...to)]), reach).flatMap((group) =>
      Array.from({ length: group.to - group.from }, (_, i) => ({
        layerId: this.ids[group.list],
        segment: group.from + i,
        share: 0.5,
      })),
    );
  }
}
