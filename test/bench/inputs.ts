import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  blobPoints,
  cubicsData,
  cubicsThrough,
  jitter,
  pixelStairs,
  polylineData,
  seededRandom,
  strokePoints,
} from '../support/shapes.js';
import { ICONS, staired, traced } from '../support/tracing.js';

export interface PathSet {
  readonly name: string;
  readonly paths: readonly string[];
}

export function stroke(points: number, seed = 1): string {
  return polylineData(strokePoints(seed, points));
}

export function pencil(points: number, seed = 1): string {
  return cubicsData(cubicsThrough(strokePoints(seed, points, { step: 12 })));
}

/** As real strokes are: a few short ones that turn back sharply, at an uneven pace and on a pointer's grid. */
export function roughStroke(seed: number): string {
  const random = seededRandom(seed);
  const points: [number, number][] = [[0, 0]];
  for (let leg = 2 + 6 * random(), heading = 0; leg > 0; leg--, heading += 1.5 + 2 * random()) {
    const [x, y] = points[points.length - 1];
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
    const run = strokePoints(100 * seed + points.length, 12 + Math.floor(40 * random()), {
      step: 1.5 + 3 * random(),
      noise: 0.6,
    });
    for (const [u, v] of run.map(([u, v]) => [u - run[0][0], v - run[0][1]]).slice(1))
      points.push([Math.round(x + u * cos - v * sin), Math.round(y + u * sin + v * cos)]);
  }
  return polylineData(points);
}

/** Every third outline follows pixel edges, as a bitmap tracer's does; the others are finely sampled. */
function outline(seed: number): string {
  const points = blobPoints(seed, 1200, 80 + 15 * seed);
  return polylineData(seed % 3 === 0 ? pixelStairs(points) : jitter(points, 0.1, seed), true);
}

export function generatedSets(): PathSet[] {
  const several = (count: number, make: (seed: number) => string): string[] =>
    Array.from({ length: count }, (_, i) => make(i + 1));

  return [
    { name: 'strokes', paths: several(40, (seed) => stroke(40 + 10 * seed, seed)) },
    { name: 'rough', paths: several(60, roughStroke) },
    { name: 'pencil', paths: several(30, (seed) => pencil(20 + 2 * seed, seed)) },
    { name: 'outlines', paths: several(12, outline) },
    { name: 'traces', paths: Object.values(ICONS).flatMap((icon) => [traced(icon), staired(icon)]) },
  ];
}

/** A set for each JSON file in the folder that is a list of `{ name, d }`. */
export function corpusSets(folder: string): PathSet[] {
  const sets = readdirSync(folder)
    .filter((file) => file.endsWith('.json'))
    .sort()
    .flatMap((file) => {
      const items = JSON.parse(readFileSync(join(folder, file), 'utf8'));
      const isSet =
        Array.isArray(items) && items.length > 0 && items.every((item) => typeof item?.d === 'string');
      return isSet ? { name: basename(file, '.json'), paths: items.map(({ d }) => d) } : [];
    });
  if (sets.length === 0) throw new Error(`${folder} has no JSON file that is a list of { name, d }.`);
  return sets;
}

/** Unordered points in a band 4 px wide round one outline, so more points make it denser and not longer. */
export function cloud(points: number): [number, number][] {
  const band = jitter(blobPoints(1, points), 2);
  return band.map(([x, y]): [number, number] => [x, y]).sort((a, b) => a[0] - b[0]);
}
