import { type Layer, unpackLayers } from '../../shared/protocol/messages.js';
import type { Steps } from '../../shared/base/steps.js';
import { failureMessage } from '../../shared/protocol/failure.js';
import type { FitCache } from './fitting.js';
import { jobSteps } from './jobs.js';
import type { Job, Reply, Request, ResultOf } from './protocol.js';
import type { Scene } from './scene.js';

/** Half a frame: without a worker, the rest is left for input and painting. */
const SLICE_MS = 8;
/** Often enough for a progress bar to look alive. */
const PROGRESS_MS = 100;

interface Task {
  readonly id: number;
  readonly job: Job;
  readonly steps: Steps<ResultOf<Job>>;
}

/** Runs jobs in short slices, so that a cancellation is heard between them. Returns its ear for requests. */
export function createServer(reply: (message: Reply) => void): (request: Request) => void {
  const cache: FitCache = new WeakMap();
  const tasks = new Map<number, Task>();
  let layers: readonly Layer[] = [];
  let scene: Scene = { subject: { layers }, cache };
  let scheduled = false;
  let lastProgress = 0;

  // Unlike a timer, a message is not delayed by 4 ms, nor by a second in a background tab.
  const wake = new MessageChannel();
  wake.port1.onmessage = () => {
    scheduled = false;
    const waiting = [...tasks.values()];
    const task = waiting.find(({ job }) => job.kind !== 'count' && job.kind !== 'suits') ?? waiting[0];
    if (task) runSlice(task);
    schedule();
  };

  function schedule(): void {
    if (scheduled || tasks.size === 0) return;
    scheduled = true;
    wake.port2.postMessage(null);
  }

  function runSlice({ id, steps }: Task): void {
    const deadline = performance.now() + SLICE_MS;
    let step: IteratorResult<number, ResultOf<Job>>;
    try {
      do step = steps.next();
      while (!step.done && performance.now() < deadline);
    } catch (error) {
      tasks.delete(id);
      reply({ type: 'failed', id, message: failureMessage(error) });
      return;
    }
    if (step.done) {
      tasks.delete(id);
      reply({ type: 'done', id, result: step.value });
    } else if (deadline - lastProgress >= PROGRESS_MS) {
      lastProgress = deadline;
      reply({ type: 'progress', id, share: step.value });
    }
  }

  return (request) => {
    if (request.type === 'cancel') {
      tasks.delete(request.id);
    } else if (request.type === 'start') {
      tasks.set(request.id, { id: request.id, job: request.job, steps: jobSteps(scene, request.job) });
      schedule();
    } else if ('merge' in request.subject) {
      scene = { subject: request.subject, cache };
    } else {
      layers = unpackLayers(request.subject.layers, layers);
      scene = { subject: { layers }, cache };
    }
  };
}

/** The worker's whole life. */
export function serveAsWorker(): void {
  const reply = (message: Reply): void => self.postMessage(message);
  const receive = createServer(reply);
  self.onmessage = (event: MessageEvent<Request>) => receive(event.data);
  reply({ type: 'ready' });
}
