// A signed distance field on a grid, by Sethian's Fast Marching Method: section 4.
import FlatQueue from 'flatqueue';
import { norm, type Point } from '../../geometry/cubic.js';
import { nearestShare } from '../../geometry/polyline.js';
import type { Foot } from './target.js';

/** Nodes this many cells from the curve or nearer get their exact distance, and the march starts from them. */
const SEED_REACH = 1.5;

/** Room at the border for the differences round a cell. */
const BORDER = 3;

/** A point of the curve, and its place on the target. */
export type Station = readonly [x: number, y: number, place: number];

/**
 * The distance to a polyline, and the place of its nearest point, at the nodes within `reach` cells of it. The
 * grid lies along the polyline's chord, which keeps it narrow, and the same however the drawing is turned.
 */
export class DistanceGrid {
  private readonly origin: Station;
  private readonly axis: Point;
  private readonly left: number;
  private readonly top: number;
  private readonly width: number;
  private readonly height: number;
  /** In cells; NaN where the march has not been. Places count from the first station's. */
  private readonly distances: Float32Array;
  private readonly places: Float32Array;

  /** `stations` are about a cell apart. The sign of the distance flips beyond the first and the last. */
  constructor(
    stations: readonly Station[],
    private readonly cell: number,
    reach: number,
  ) {
    const [first, last] = [stations[0], stations[stations.length - 1]];
    const angle = Math.atan2(last[1] - first[1], last[0] - first[0]);
    this.origin = first;
    this.axis = [Math.cos(angle), Math.sin(angle)];
    const local = stations.map(([x, y]) => this.toCells(x, y));
    const extreme = (pick: (a: number, b: number) => number, k: number): number =>
      local.reduce((found, point) => pick(found, point[k]), 0);
    this.left = Math.floor(extreme(Math.min, 0) - reach - BORDER);
    this.top = Math.floor(extreme(Math.min, 1) - reach - BORDER);
    this.width = Math.ceil(extreme(Math.max, 0) + reach + BORDER) - this.left + 1;
    this.height = Math.ceil(extreme(Math.max, 1) + reach + BORDER) - this.top + 1;
    this.distances = new Float32Array(this.width * this.height).fill(NaN);
    this.places = new Float32Array(this.width * this.height);
    const seeds: number[] = [];
    const inGrid = (i: number): Station => [
      local[i][0] - this.left,
      local[i][1] - this.top,
      (stations[i][2] - first[2]) / cell,
    ];
    for (let i = 1; i < stations.length; i++) this.seed(inGrid(i - 1), inGrid(i), seeds);
    this.march(seeds, reach);
  }

  /** Reads the foot point of (x, y) off the field (equation 13). False if the field does not reach there. */
  findFoot(x: number, y: number, foot: Foot): boolean {
    const { distances, places, cell, axis, width } = this;
    const [along, across] = this.toCells(x, y);
    const u = along - this.left;
    const v = across - this.top;
    const distance = this.blend(u, v, (node) => distances[node]);
    const gu = this.blend(u, v, (node) => distances[node + 1] - distances[node - 1]);
    const gv = this.blend(u, v, (node) => distances[node + width] - distances[node - width]);
    const slope = norm(gu, gv);
    if (!(slope > 0)) return false;
    const nx = (gu * axis[0] - gv * axis[1]) / slope;
    const ny = (gu * axis[1] + gv * axis[0]) / slope;
    foot.place = this.origin[2] + cell * this.blend(u, v, (node) => places[node]);
    foot.x = x - cell * distance * nx;
    foot.y = y - cell * distance * ny;
    foot.tx = ny;
    foot.ty = -nx;
    const [footU, footV] = [u - (distance * gu) / slope, v - (distance * gv) / slope];
    foot.curvature = Math.abs(this.blend(footU, footV, (node) => this.curvatureAt(node))) / cell || 0;
    return true;
  }

  private toCells(x: number, y: number): Point {
    const { origin, axis, cell } = this;
    const dx = (x - origin[0]) / cell;
    const dy = (y - origin[1]) / cell;
    return [dx * axis[0] + dy * axis[1], dy * axis[0] - dx * axis[1]];
  }

  /** Bilinear interpolation of a value at the nodes; NaN outside the grid. */
  private blend(u: number, v: number, valueAt: (node: number) => number): number {
    const { width, height } = this;
    if (!(u >= 1 && v >= 1 && u < width - 2 && v < height - 2)) return NaN;
    const node = Math.floor(v) * width + Math.floor(u);
    const s = u - Math.floor(u);
    const t = v - Math.floor(v);
    const upper = (1 - s) * valueAt(node) + s * valueAt(node + 1);
    return (1 - t) * upper + t * ((1 - s) * valueAt(node + width) + s * valueAt(node + width + 1));
  }

  /** Equation 12: the curvature of the curve of equal distance through a node. */
  private curvatureAt(node: number): number {
    const { distances: d, width } = this;
    const du = (d[node + 1] - d[node - 1]) / 2;
    const dv = (d[node + width] - d[node - width]) / 2;
    const duu = d[node + 1] - 2 * d[node] + d[node - 1];
    const dvv = d[node + width] - 2 * d[node] + d[node - width];
    const duv = (d[node + width + 1] - d[node + width - 1] - d[node - width + 1] + d[node - width - 1]) / 4;
    return (duu * dv * dv - 2 * du * dv * duv + dvv * du * du) / norm(du, dv) ** 3;
  }

  private seed([u0, v0, place0]: Station, [u1, v1, place1]: Station, seeds: number[]): void {
    const { distances, places, width } = this;
    const du = u1 - u0;
    const dv = v1 - v0;
    if (du === 0 && dv === 0) return;
    for (let v = Math.ceil(Math.min(v0, v1) - SEED_REACH); v <= Math.max(v0, v1) + SEED_REACH; v++) {
      for (let u = Math.ceil(Math.min(u0, u1) - SEED_REACH); u <= Math.max(u0, u1) + SEED_REACH; u++) {
        const share = nearestShare(u - u0, v - v0, du, dv);
        const distance = norm(u - u0 - share * du, v - v0 - share * dv);
        const node = v * width + u;
        if (distance > SEED_REACH || distance >= Math.abs(distances[node])) continue;
        if (Number.isNaN(distances[node])) seeds.push(node);
        distances[node] = du * (v - v0) < dv * (u - u0) ? -distance : distance;
        places[node] = place0 + share * (place1 - place0);
      }
    }
  }

  /** Solves equation 11 outward from the seeds, always settling the nearest node next. */
  private march(seeds: readonly number[], reach: number): void {
    const { distances, width } = this;
    const front = new FlatQueue<number>();
    const steps = [1, -1, width, -width];
    const spread = (from: number): void => {
      for (const step of steps) {
        if (Number.isNaN(distances[from + step]))
          front.push(from + step, Math.abs(this.arrivalAt(from + step)));
      }
    };
    seeds.forEach(spread);
    while (front.length > 0 && (front.peekValue() ?? Infinity) <= reach) {
      const node = front.pop() ?? 0;
      if (!Number.isNaN(distances[node])) continue;
      distances[node] = this.arrivalAt(node);
      spread(node);
    }
  }

  /** The upwind solution at a node beside a settled one. It notes the place, carried along the same flow. */
  private arrivalAt(node: number): number {
    const { distances, places, width } = this;
    const size = (at: number): number => (Number.isNaN(distances[at]) ? Infinity : Math.abs(distances[at]));
    const nearer = (a: number, b: number): number => (size(a) <= size(b) ? a : b);
    const inRow = nearer(node - 1, node + 1);
    const inColumn = nearer(node - width, node + width);
    const near = nearer(inRow, inColumn);
    const far = near === inRow ? inColumn : inRow;
    const gap = Math.min(1, size(far) - size(near));
    const advance = (gap + Math.sqrt(2 - gap * gap)) / 2;
    places[node] = places[near] + ((advance - gap) / (2 * advance - gap)) * (places[far] - places[near]);
    return Math.sign(distances[near]) * (size(near) + advance);
  }
}
