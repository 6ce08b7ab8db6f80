// The quick commands of the built plugin in QuickJS: how long they work on the editor's thread, and their longest block.
import { SANDBOX_WORKLOAD } from '../../plugin/commands/sandbox-limit.js';
import { Host, startPlugin } from '../host/index.js';
import { serveHandOver } from '../plugin/hidden-panel.js';
import type { Setup } from './engine.js';
import { pencil, stroke } from './inputs.js';
import { milliseconds, printTable } from './table.js';

interface Job {
  readonly name: string;
  /** They run in turn, and the last is timed. */
  readonly commands: readonly string[];
  readonly paths: readonly string[];
}

interface Timing {
  readonly startUp: number;
  readonly total: number;
  readonly longest: number;
  readonly handedOver: boolean;
}

/** A point of a polyline under the default method is one unit of workload; the layer itself takes a few more. */
const JUST_UNDER = Math.round(0.8 * SANDBOX_WORKLOAD);

function jobs(): Job[] {
  const simplify = ['simplify'];
  const restore = ['simplify', 'restore'];
  const long = [stroke(10_000)];
  const many = Array.from({ length: 500 }, (_, i) => `M${20 * i} 0l5 0.01l5 -0.01`);
  return [
    { name: `Simplify a stroke of ${JUST_UNDER} points`, commands: simplify, paths: [stroke(JUST_UNDER)] },
    { name: 'Simplify a pencil stroke of 20 curves', commands: simplify, paths: [pencil(21)] },
    { name: 'Snap a stroke of 100 points', commands: ['snap'], paths: [stroke(100)] },
    { name: 'Simplify a pencil stroke of 300 curves', commands: simplify, paths: [pencil(301)] },
    { name: 'Simplify a stroke of 10,000 points', commands: simplify, paths: long },
    { name: 'Restore it', commands: restore, paths: long },
    { name: 'Simplify 500 small layers', commands: simplify, paths: many },
    { name: 'Restore them', commands: restore, paths: many },
    { name: 'Merge 30 strokes of 300 points', commands: ['merge'], paths: Array(30).fill(stroke(300)) },
  ];
}

/** CPU time of the sandbox's turns. The hidden panel's work lies between them, and is not counted. */
async function timeCommand(host: Host, command: string): Promise<Timing> {
  const turns: number[] = [];
  const run = await startPlugin(host, command);
  run.aroundTurn = (turn) => {
    const start = process.cpuUsage();
    turn();
    const { user, system } = process.cpuUsage(start);
    turns.push((user + system) / 1000);
  };
  const writes = host.count('setVectorNetworkAsync');
  const handedOver = await serveHandOver(run);
  if (!run.closed || host.count('setVectorNetworkAsync') === writes)
    throw new Error(`The command "${command}" wrote nothing: ${host.toasts.at(-1)?.message}`);
  const [startUp, ...rest] = turns;
  return { startUp, total: rest.reduce((a, b) => a + b), longest: Math.max(...rest), handedOver };
}

async function timeJob({ commands, paths }: Job): Promise<Timing> {
  const host = new Host();
  host.select(...paths.map((d) => host.add.vector({ d })));
  const timings: Timing[] = [];
  for (const command of commands) timings.push(await timeCommand(host, command));
  return timings[timings.length - 1];
}

export async function quickCommand({ rounds }: Setup): Promise<void> {
  const all = jobs();
  // QuickJS is itself compiled as it runs.
  for (const job of all.slice(0, 4)) await timeJob(job);
  const rows: string[][] = [];
  for (const job of all) {
    const timings: Timing[] = [];
    while (timings.length < rounds) timings.push(await timeJob(job));
    const median = (figure: 'startUp' | 'total' | 'longest'): string =>
      milliseconds(timings.map((timing) => timing[figure]).sort((a, b) => a - b)[timings.length >> 1]);
    rows.push([
      job.name,
      timings[0].handedOver ? 'yes' : 'no',
      median('startUp'),
      median('total'),
      median('longest'),
    ]);
  }
  printTable(
    'The quick commands in QuickJS, with default settings',
    ['Job', 'Handed over', 'Start-up', 'Work after that', 'Longest block'],
    rows,
  );
}
