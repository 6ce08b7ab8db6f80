// Foot points from a distance field in two resolutions and in layers: section 4.
import { norm } from '../../geometry/cubic.js';
import { edgeAt, pointAlong } from '../../geometry/polyline.js';
import { DistanceGrid, type Station } from './distance-grid.js';
import { monotoneCuts } from './initial.js';
import { type FootFinder, repeated, type Target } from './target.js';

/** The fine grid's cell, in tolerances. Beside the curve the field's error is of second order in it. */
export const FINE_CELL = 0.5;

/** Bounds the memory when the tolerance is tiny: a target holds no detail much finer than its own edges. */
const MOST_CELLS_PER_EDGE = 64;

/** The coarse grid's cell, in fine cells. */
const COARSENING = 10;

/** Each grid reaches this many of its own cells from the curve. */
const REACH = 10;

/** In fine cells. Short layers bend little, so their grids hold few nodes outside the band. */
const LONGEST_LAYER = 128;

/** A grid follows the target this many cells into the next layer, so that the two agree where they meet. */
const OVERLAP = 4;

/** In tolerances. A foot point that the field puts farther than this from its own place is not believed. */
const LARGEST_MISS = 0.05;

/** The field of the target from one place to another. It runs on straight at each end, to keep the sign whole. */
function gridOf(target: Target, from: number, to: number, cell: number): DistanceGrid {
  const start = Math.max(0, from - OVERLAP * cell);
  const end = Math.min(target.arc[target.count - 1], to + OVERLAP * cell);
  const steps = Math.ceil((end - start) / cell);
  const stations: Station[] = [];
  const beyond = (place: number, by: number): Station => {
    const [x, y] = pointAlong(target, place);
    const edge = edgeAt(target, place);
    return [x + by * target.tx[edge], y + by * target.ty[edge], place + by];
  };
  stations.push(beyond(start, -REACH * cell));
  for (let i = 0; i <= steps; i++) stations.push(beyond(start + ((end - start) * i) / steps, 0));
  stations.push(beyond(end, REACH * cell));
  return new DistanceGrid(stations, cell, REACH);
}

/** The places that bound the layers. A layer is monotone, so it never crosses or comes back beside itself. */
function layerBounds(target: Target, cell: number): Float64Array {
  const cuts = monotoneCuts(target).map((vertex) => target.arc[vertex]);
  const bounds = [cuts[0]];
  for (let i = 1; i < cuts.length; i++) {
    const parts = Math.ceil((cuts[i] - cuts[i - 1]) / (LONGEST_LAYER * cell));
    for (let k = 1; k <= parts; k++) bounds.push(cuts[i - 1] + ((cuts[i] - cuts[i - 1]) * k) / parts);
  }
  return Float64Array.from(bounds);
}

/** Finds foot points in the field of the layer that holds `near`. Each grid is marched when it is first needed. */
export function fieldFeet(target: Target, tolerance: number): FootFinder {
  const { start, length } = target;
  const cell = Math.max(FINE_CELL * tolerance, length / (MOST_CELLS_PER_EDGE * target.edges));
  const bounds = layerBounds(target, cell);
  const layers = { ...target, arc: bounds, count: bounds.length };
  const fine: DistanceGrid[] = [];
  const coarse: DistanceGrid[] = [];
  const findInLayer: FootFinder = (x, y, near, foot) => {
    const laps = start > 0 ? Math.floor((near - start) / length) * length : 0;
    const layer = edgeAt(layers, near - laps);
    const grid = (grids: DistanceGrid[], size: number): DistanceGrid =>
      (grids[layer] ??= gridOf(target, bounds[layer], bounds[layer + 1], size));
    const found =
      grid(fine, cell).findFoot(x, y, foot) || grid(coarse, COARSENING * cell).findFoot(x, y, foot);
    foot.place = found ? foot.place + laps : near;
    const [onX, onY] = pointAlong(target, foot.place);
    if (found && norm(foot.x - onX, foot.y - onY) <= LARGEST_MISS * tolerance) return;
    // Beside a sharp vertex the field has a ridge and no true gradient; the place that it carries is still of use.
    const [nearX, nearY] = pointAlong(target, near);
    const stay = norm(x - nearX, y - nearY) < norm(x - onX, y - onY);
    const edge = edgeAt(target, stay ? near : foot.place);
    Object.assign(foot, stay ? { place: near, x: nearX, y: nearY } : { x: onX, y: onY });
    Object.assign(foot, { tx: target.tx[edge], ty: target.ty[edge], curvature: target.curvature[edge] });
  };
  return repeated(findInLayer, OVERLAP * cell);
}
