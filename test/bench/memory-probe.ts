// Runs as a worker: does each task, and posts the most bytes that each had in use above the idle heap.
import { GCProfiler, getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import { perform, type Task } from './fitters.js';

setFlagsFromString('--expose-gc');
const collect: () => void = runInNewContext('gc');

function inUse(): number {
  const heap = getHeapStatistics();
  return heap.used_heap_size + heap.external_memory;
}

/** Use is highest just before a collection, or at the end. */
function peakOfOne(task: Task): number {
  // The second collection waits for the first to free its typed arrays.
  collect();
  collect();
  const idle = inUse();
  const profiler = new GCProfiler();
  profiler.start();
  perform(task);
  const atEnd = inUse();
  const peaks = profiler
    .stop()
    .statistics.map(({ beforeGC: { heapStatistics: heap } }) => heap.usedHeapSize + heap.externalMemory);
  return peaks.reduce((a, b) => Math.max(a, b), atEnd) - idle;
}

/** Of a set, the longest path alone is measured, so that garbage from the others is not counted. */
function peakOf(task: Task): number {
  if ('cloud' in task) return peakOfOne(task);
  return peakOfOne({ ...task, paths: [task.paths.reduce((a, b) => (b.length > a.length ? b : a))] });
}

parentPort!.postMessage((workerData as Task[]).map(peakOf));
