// The `simplify` command of the built plugin in QuickJS, from loading the bundle to the toast.
import { SANDBOX_WORKLOAD } from '../../plugin/commands/quick.js';
import { formatCount } from '../../shared/base/limits.js';
import { Host, runPlugin } from '../host/index.js';
import type { Setup } from './engine.js';
import { pencil, stroke } from './inputs.js';
import { cpuTimes } from './measure.js';
import { milliseconds, printTable } from './table.js';

/** The hand-over size is given for each of these waits. */
const WAITS_MS = [500, 1000, 2000];

async function simplifyInSandbox(d: string): Promise<void> {
  const host = new Host();
  const layer = host.add.vector({ d });
  const points = layer.vectorNetwork.vertices.length;
  host.select(layer);
  const run = await runPlugin(host, 'simplify');
  if (run.closed && layer.vectorNetwork.vertices.length < points) return;
  throw new Error(
    `The sandbox did not simplify a stroke of ${points} points: ${host.toasts.at(-1)?.message}`,
  );
}

export async function quickCommand({ rounds }: Setup): Promise<void> {
  // A point of a polyline under the default method is one unit of workload; the layer itself takes a few more.
  const sizes = [10, 300, Math.round(0.95 * SANDBOX_WORKLOAD), 300];
  const paths = [...sizes.slice(0, 3).map((size) => stroke(size)), pencil(sizes[3])];
  const times = await cpuTimes(
    paths.map((d) => () => simplifyInSandbox(d)),
    rounds,
  );
  const names = [
    'Starting up',
    'A usual stroke',
    'Just under the hand-over size',
    'A pencil stroke of curves',
  ];
  printTable(
    'The quick command in QuickJS, with default settings',
    ['Job', 'Points', 'Time'],
    sizes.map((size, i) => [names[i], formatCount(size), milliseconds(times[i])]),
  );
  const perPoint = (times[2] - times[0]) / (sizes[2] - sizes[0]);
  const pointsIn = (wait: number): number => Math.max(0, Math.round(sizes[0] + (wait - times[0]) / perPoint));
  printTable(
    'The hand-over size that follows',
    ['Longest wait', 'Points'],
    WAITS_MS.map((wait) => [milliseconds(wait), formatCount(pointsIn(wait))]),
  );
}
