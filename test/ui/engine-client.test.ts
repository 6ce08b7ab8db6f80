import { afterEach, expect, test, vi } from 'vitest';
import type { PackedLayer } from '../../shared/protocol/messages.js';
import { packNetwork } from '../../shared/protocol/packed-network.js';
import { Engine } from '../../ui/engine/client.js';
import type { Connect, Listener } from '../../ui/engine/connection.js';
import type { Request } from '../../ui/engine/protocol.js';

/** A kind of worker that does nothing unless the test speaks for it. */
function fakeRoute() {
  const workers: { listener: Listener; requests: Request[]; closed: boolean }[] = [];
  const connect: Connect = (listener) => {
    const worker = { listener, requests: [] as Request[], closed: false };
    workers.push(worker);
    return { send: (request) => worker.requests.push(request), close: () => (worker.closed = true) };
  };
  return { workers, connect };
}

const layer = (id: string): PackedLayer => ({
  id,
  revision: 1,
  name: id,
  network: packNetwork({ vertices: [], segments: [] }),
  transform: [
    [1, 0, 0],
    [0, 1, 0],
  ],
  hasOriginal: false,
  currentPoints: 0,
  filled: false,
  keepStart: false,
});
const watcher = () => ({ done: vi.fn(), failed: vi.fn() });
const OUTLINE = { kind: 'outline' } as const;

afterEach(() => vi.useRealTimers());

test('a subject is sent once, and a network that the worker has is not sent again', () => {
  vi.useFakeTimers();
  const { workers, connect } = fakeRoute();
  const engine = new Engine([connect]);
  const [a, b] = [layer('a'), layer('b')];
  const subject = { layers: [a] };
  engine.run(subject, OUTLINE, watcher());
  engine.run(subject, OUTLINE, watcher());
  engine.run({ layers: [a, b] }, OUTLINE, watcher());
  expect(workers[0].requests.filter(({ type }) => type === 'load')).toEqual([
    { type: 'load', subject: { layers: [a] } },
    { type: 'load', subject: { layers: [{ ...a, network: undefined }, b] } },
  ]);
});

test('a cancelled job is not heard from, even if its result was on the way', () => {
  const { workers, connect } = fakeRoute();
  const heard = watcher();
  new Engine([connect]).run({ layers: [] }, OUTLINE, heard)();
  workers[0].listener.reply({ type: 'done', id: 0, result: 1 });
  expect(workers[0].requests.at(-1)).toEqual({ type: 'cancel', id: 0 });
  expect(heard.done).not.toHaveBeenCalled();
});

test('a silent worker is replaced, and the next gets the whole job and more time', () => {
  vi.useFakeTimers();
  const { workers, connect } = fakeRoute();
  new Engine([connect]).run({ layers: [layer('a')] }, OUTLINE, watcher());
  workers[0].listener.reply({ type: 'ready' });
  const start = Date.now();
  vi.advanceTimersToNextTimer();
  expect(workers[0].closed).toBe(true);
  expect(workers[1].requests).toEqual(workers[0].requests);

  workers[1].listener.reply({ type: 'ready' });
  vi.advanceTimersByTime(1.5 * (Date.now() - start));
  expect(workers[1].closed).toBe(false);
});

test('a kind of worker that never starts, or dies twice, gives way to the next', () => {
  vi.useFakeTimers();
  const [first, second, third] = [fakeRoute(), fakeRoute(), fakeRoute()];
  const heard = watcher();
  new Engine([first.connect, second.connect, third.connect]).run({ layers: [] }, OUTLINE, heard);
  first.workers[0].listener.died();
  for (const i of [0, 1]) {
    second.workers[i].listener.reply({ type: 'ready' });
    second.workers[i].listener.died();
  }
  third.workers[0].listener.reply({ type: 'done', id: 0, result: 7 });
  expect([first, second, third].map(({ workers }) => workers.length)).toEqual([1, 2, 1]);
  expect(heard.done.mock.calls).toEqual([[7]]);
});
