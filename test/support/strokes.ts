import fitCurve from 'fit-curve';
import type { Cubic } from '../../shared/geometry/cubic.js';
import { cubicsData, strokePoints } from './shapes.js';

/** A shaky stroke as a pencil tool stores it: smooth cubics that follow the pointer's samples closely. */
export function pencilled(seed: number, count = 120): string {
  const samples = strokePoints(seed, count, { noise: 0.5 }).map(([x, y]) => [x, y]);
  return cubicsData(fitCurve(samples, 0.3).map((curve) => curve.flat() as unknown as Cubic));
}
