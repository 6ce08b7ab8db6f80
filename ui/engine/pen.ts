import { type Cubic, isLine, type Point } from '../../shared/geometry/cubic.js';
import type { Network } from '../../shared/network/network.js';
import { segmentCubic } from '../../shared/network/segments.js';
import type { Steps } from '../../shared/base/steps.js';
import type { Transform } from '../../shared/geometry/transform.js';
import type { Grid } from './protocol.js';

/** Writes page coordinates as path data on a grid, lifting only where the next stroke starts elsewhere. */
export class Pen {
  /** Joined at the end: adding to a string keeps every piece alive, which the garbage collector must then walk. */
  private readonly commands: string[] = [];
  private x = NaN;
  private y = NaN;

  constructor(private readonly grid: Grid) {}

  get d(): string {
    return this.commands.join('');
  }

  line(from: Point, to: Point): void {
    this.moveTo(from[0], from[1]);
    this.commands.push(`L${this.place(to[0], to[1])}`);
  }

  cubic(c: Cubic): void {
    this.moveTo(c[0], c[1]);
    if (isLine(c)) this.commands.push(`L${this.place(c[6], c[7])}`);
    else this.commands.push(`C${this.place(c[2], c[3])} ${this.place(c[4], c[5])} ${this.place(c[6], c[7])}`);
  }

  /** Ends a subpath, so that the next stroke starts its own even from the same place. */
  lift(closed: boolean): void {
    if (closed) this.commands.push('Z');
    this.x = this.y = NaN;
  }

  /** A subpath of no length, which a round or square cap shows at the same size at any zoom. */
  marker([x, y]: Point): void {
    this.commands.push(`M${this.place(x, y)}h0`);
  }

  private moveTo(x: number, y: number): void {
    if (x !== this.x || y !== this.y) this.commands.push(`M${this.place(x, y)}`);
  }

  /** Also remembers the place as the pen's own. */
  private place(x: number, y: number): string {
    const { grid } = this;
    this.x = x;
    this.y = y;
    return `${Math.round((x - grid.x) / grid.unit)} ${Math.round((y - grid.y) / grid.unit)}`;
  }
}

/** About a millisecond of drawing. */
const ITEMS_A_STEP = 500;

/** A loop that can be paused. */
export function* forEach<Item>(items: readonly Item[], visit: (item: Item, i: number) => void): Steps<void> {
  for (let i = 0; i < items.length; i++) {
    visit(items[i], i);
    if (i % ITEMS_A_STEP === ITEMS_A_STEP - 1) yield i / items.length;
  }
}

/** Visits each of the network's segments as a cubic on the page. */
export function forEachOnPage(
  network: Network,
  transform: Transform,
  visit: (c: Cubic) => void,
): Steps<void> {
  const [[xx, xy, dx], [yx, yy, dy]] = transform;
  return forEach(network.segments, (segment) => {
    const c = segmentCubic(network, segment);
    // Written out, as this runs for every segment of the selection.
    // prettier-ignore
    visit([
      xx * c[0] + xy * c[1] + dx, yx * c[0] + yy * c[1] + dy,
      xx * c[2] + xy * c[3] + dx, yx * c[2] + yy * c[3] + dy,
      xx * c[4] + xy * c[5] + dx, yx * c[4] + yy * c[5] + dy,
      xx * c[6] + xy * c[7] + dx, yx * c[6] + yy * c[7] + dy,
    ]);
  });
}

export function* pageCubics(network: Network, transform: Transform): Steps<Cubic[]> {
  const cubics: Cubic[] = [];
  yield* forEachOnPage(network, transform, (c) => cubics.push(c));
  return cubics;
}
