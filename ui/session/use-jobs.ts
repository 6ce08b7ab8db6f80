import { createContext } from 'preact';
import { useContext, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Engine } from '../engine/client.js';
import type { Job, ResultOf, Subject } from '../engine/protocol.js';

export const EngineContext = createContext<Engine | undefined>(undefined);

export interface Work<Result> {
  readonly status: 'running' | 'done' | 'failed' | 'stopped';
  /** While the job runs or is stopped, this is the result of the last one in its place. */
  readonly result?: Result;
  /** `result` is of the subject as it is now, so it can be applied. */
  readonly ofSubject: boolean;
  readonly failure?: string;
}

export interface Batch<Result> {
  readonly works: readonly Work<Result>[];
  readonly status: 'running' | 'done' | 'stopped';
  /** From 0 to 1. */
  readonly progress: number;
  stop(): void;
  resume(): void;
}

interface Ending<Result> {
  readonly subject: Subject;
  readonly key: string;
  readonly result?: Result;
  readonly failure?: string;
}

/** Results for the same layers may stand in for each other for a moment; those for other layers may not. */
export function identityOf(subject: Subject): string {
  return 'layers' in subject ? subject.layers.map(({ id }) => id).join() : subject.merge.source;
}

/** Keeps `jobs` running on `subject`. When either changes, stale work is cancelled and its results stay. */
export function useJobs<J extends Job>(subject: Subject, jobs: readonly J[]): Batch<ResultOf<J>> {
  const engine = useContext(EngineContext);
  const identity = useMemo(() => identityOf(subject), [subject]);
  const endings = useMemo<(Ending<ResultOf<J>> | undefined)[]>(() => [], [identity]);
  const keys = jobs.map((job) => JSON.stringify(job));
  const round = useMemo(() => ({ shares: jobs.map(() => 0), stopped: false }), [subject, keys.join()]);
  const cancel = useRef<() => void>();
  const [, setRenders] = useState(0);
  const render = (): void => setRenders((count) => count + 1);
  const hasEnded = (i: number): boolean => endings[i]?.subject === subject && endings[i].key === keys[i];

  useLayoutEffect(() => {
    if (!engine || round.stopped) return undefined;
    const cancellers = jobs.map((job, i) => {
      if (hasEnded(i)) return undefined;
      const end = (outcome: Partial<Ending<ResultOf<J>>>): void => {
        endings[i] = { ...outcome, subject, key: keys[i] };
        render();
      };
      return engine.run(subject, job, {
        progress: (share) => {
          round.shares[i] = share;
          render();
        },
        done: (result) => end({ result }),
        failed: (failure) => end({ failure }),
      });
    });
    cancel.current = () => cancellers.forEach((cancelOne) => cancelOne?.());
    return cancel.current;
  }, [round, round.stopped]);

  const unfinished = round.stopped ? 'stopped' : 'running';
  const works = jobs.map((_, i): Work<ResultOf<J>> => {
    const { result, failure } = endings[i] ?? {};
    if (!hasEnded(i)) return { status: unfinished, result, ofSubject: endings[i]?.subject === subject };
    return { status: failure === undefined ? 'done' : 'failed', result, failure, ofSubject: true };
  });
  const setStopped = (stopped: boolean): void => {
    if (stopped) cancel.current?.();
    round.stopped = stopped;
    render();
  };
  return {
    works,
    status: jobs.every((_, i) => hasEnded(i)) ? 'done' : unfinished,
    progress: round.shares.reduce((sum, share, i) => sum + (hasEnded(i) ? 1 : share), 0) / (jobs.length || 1),
    stop: () => setStopped(true),
    resume: () => setStopped(false),
  };
}

/** The subject as drawn, once the engine has traced it. */
export function useOutline(subject: Subject): ResultOf<{ kind: 'outline' }> | undefined {
  return useJobs(subject, [{ kind: 'outline' }]).works[0].result;
}
