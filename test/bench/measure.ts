import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { parsePathData } from '../../shared/network/path-data.js';
import { hausdorff } from '../support/invariants.js';
import type { Task } from './fitters.js';

/** CPU time that the compiler gets to settle on each piece of work, and that one sample lasts at least. */
const WARM_UP_MS = 4000;
const SAMPLE_MS = 150;

/** So small that little garbage is counted with what the work holds. */
const YOUNG_HEAP_MB = 3;

type Work = () => unknown;

/** Repeats the work for at least `leastMs` of CPU time, and gives the mean. */
async function sample(work: Work, leastMs: number): Promise<number> {
  const start = process.cpuUsage();
  for (let runs = 1; ; runs++) {
    await work();
    const { user, system } = process.cpuUsage(start);
    const spent = (user + system) / 1000;
    if (spent >= leastMs) return spent / runs;
  }
}

/** Median CPU milliseconds of each piece of work. They take turns, so a change in the machine's load hits all. */
export async function cpuTimes(works: readonly Work[], rounds: number): Promise<number[]> {
  for (const work of works) await sample(work, WARM_UP_MS);
  const samples = works.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, work] of works.entries()) samples[i].push(await sample(work, SAMPLE_MS));
  }
  return samples.map((times) => times.sort((a, b) => a - b)[times.length >> 1]);
}

/** Peak megabytes of each task, measured on a thread with a heap of its own. */
export async function peakMemories(tasks: readonly Task[]): Promise<number[]> {
  const [loader, probe] = [import.meta.resolve('tsx/esm/api'), import.meta.resolve('./memory-probe.ts')].map(
    (url) => JSON.stringify(url),
  );
  const worker = new Worker(`import(${loader}).then(({ tsImport }) => tsImport(${probe}, ${probe}))`, {
    eval: true,
    workerData: tasks,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
  });
  const [bytes] = await once(worker, 'message');
  await worker.terminate();
  return bytes.map((count: number) => count / 2 ** 20);
}

export function segmentsIn(d: string): number {
  return parsePathData(d).reduce((total, { segments }) => total + segments.length, 0);
}

/** The two-sided distance, subpath by subpath, by the tests' own geometry and not by the engine's verifier. */
export function errorOf(before: string, after: string, tolerance: number): number {
  const [was, now] = [before, after].map((d) =>
    parsePathData(d).filter(({ segments }) => segments.length > 0),
  );
  if (was.length !== now.length) return Infinity;
  return was.reduce((largest, subpath, i) => Math.max(largest, hausdorff(subpath, now[i], tolerance)), 0);
}
