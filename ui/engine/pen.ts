import { type Cubic, isLine, type Point } from '../../shared/geometry/cubic.js';
import type { Network } from '../../shared/network/network.js';
import { segmentCubic } from '../../shared/network/segments.js';
import type { Steps } from '../../shared/steps.js';
import { type Transform, transformPoint } from '../../shared/transform.js';
import type { Grid } from './protocol.js';

/** Writes page coordinates as path data on a grid, lifting only where the next stroke starts elsewhere. */
export class Pen {
  d = '';
  private at = '';

  constructor(private readonly grid: Grid) {}

  line(from: Point, to: Point): void {
    this.moveTo(from[0], from[1]);
    this.at = this.place(to[0], to[1]);
    this.d += `L${this.at}`;
  }

  cubic(c: Cubic): void {
    this.moveTo(c[0], c[1]);
    this.at = this.place(c[6], c[7]);
    this.d += isLine(c) ? `L${this.at}` : `C${this.place(c[2], c[3])} ${this.place(c[4], c[5])} ${this.at}`;
  }

  /** A subpath of no length, which a round or square cap shows at the same size at any zoom. */
  marker([x, y]: Point): void {
    this.d += `M${this.place(x, y)}h0`;
    this.lift();
  }

  lift(): void {
    this.at = '';
  }

  private moveTo(x: number, y: number): void {
    const start = this.place(x, y);
    if (start !== this.at) this.d += `M${start}`;
  }

  private place(x: number, y: number): string {
    const { grid } = this;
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

/** One cubic for each of the network's segments, on the page. */
export function* pageCubics(network: Network, transform: Transform): Steps<Cubic[]> {
  const cubics: Cubic[] = [];
  yield* forEach(network.segments, (segment) => {
    const c = segmentCubic(network, segment);
    const [p0, p1, p2, p3] = [0, 2, 4, 6].map((i) => transformPoint(transform, c[i], c[i + 1]));
    cubics.push([p0[0], p0[1], p1[0], p1[1], p2[0], p2[1], p3[0], p3[1]]);
  });
  return cubics;
}
