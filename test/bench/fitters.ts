// Batten's methods from the built library, and its peers, each as a function from path data to path data.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIST } from '../../scripts/bundles/bundle.js';
import { flatten } from '../../shared/geometry/polyline.js';
import { parsePathData } from '../../shared/network/path-data.js';
import type { Options } from '../../shared/simplify/options.js';

export interface Fitter {
  readonly id: string;
  readonly simplify: (d: string, tolerance: number, options?: Options) => string;
}

export const library: typeof import('../../shared/index.js') = await import(
  pathToFileURL(join(DIST, 'index.js')).href
);

const require = createRequire(import.meta.url);
const paper = require('paper/dist/paper-core.js');
const fitCurve = require('fit-curve');
paper.setup([1, 1]);

/** The peers fit points alone, so curves are first flattened to this share of the tolerance. */
const FLATNESS_SHARE = 0.05;

/** As many as paper.js writes. */
const DECIMALS = 5;

function withPaper(d: string, tolerance: number): string {
  const compound = new paper.CompoundPath({ pathData: d, insert: false });
  for (const path of compound.children) {
    if (path.hasHandles()) path.flatten(FLATNESS_SHARE * tolerance);
    path.simplify(tolerance ** 2);
  }
  return compound.pathData;
}

function withFitCurve(d: string, tolerance: number): string {
  const pair = ([x, y]: readonly number[]): string => `${+x.toFixed(DECIMALS)} ${+y.toFixed(DECIMALS)}`;
  const subpaths = parsePathData(d).map(({ start, segments, closed }) => {
    if (segments.length === 0) return `M${pair(start)}`;
    const { x, y } = flatten(segments, closed, FLATNESS_SHARE * tolerance);
    const curves: number[][][] = fitCurve(
      Array.from(x, (_, i) => [x[i], y[i]]),
      tolerance ** 2,
    );
    return `M${pair(start)}${curves.map((curve) => `C${curve.slice(1).map(pair).join(' ')}`).join('')}${closed ? 'Z' : ''}`;
  });
  return subpaths.join('');
}

export const METHODS: readonly Fitter[] = library.methods.map(({ id }) => ({
  id,
  simplify: (d, tolerance, options) => library.simplifyPath(d, { ...options, method: id, tolerance }).d,
}));

export const PAPER: Fitter = { id: 'paper', simplify: withPaper };

export const PEERS: readonly Fitter[] = [PAPER, { id: 'fit-curve', simplify: withFitCurve }];

/** A piece of work as plain data, so that another thread can do it too. */
export type Task =
  | {
      readonly fitter: string;
      readonly paths: readonly string[];
      readonly tolerance: number;
      readonly options?: Options;
    }
  | { readonly cloud: readonly [number, number][] };

export function perform(task: Task): void {
  if ('cloud' in task) return void library.fitPoints(task.cloud);
  const { simplify } = [...METHODS, ...PEERS].find(({ id }) => id === task.fitter)!;
  for (const d of task.paths) simplify(d, task.tolerance, task.options);
}
