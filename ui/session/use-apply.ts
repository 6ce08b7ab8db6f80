import { useLayoutEffect } from 'preact/hooks';
import type { Edit, FittedLayer } from '../../shared/protocol/messages.js';
import type { Network } from '../../shared/network/network.js';
import type { FitResult } from '../engine/protocol.js';
import { useEnter } from '../controls/keys.js';
import type { Session } from './session.js';
import type { Work } from './use-jobs.js';

type Manner = NonNullable<Session['waiting']>;

export function fittedLayers(result: FitResult): FittedLayer[] {
  return result.layers.map(({ id, revision, networkJson, neighbours, choices, report }) => ({
    id,
    revision,
    neighbours,
    choices,
    maxError: report.maxError,
    network: JSON.parse(networkJson) as Network,
  }));
}

export function applyEdit(result: FitResult, { asCopy }: Manner): Edit {
  return {
    type: 'apply',
    layers: fittedLayers(result),
    asCopy,
    maxError: result.report.maxError,
    joinable: result.report.joinable,
    specks: result.report.specks,
    specksRemoved: result.report.specksRemoved,
    smooth: result.report.smooth,
  };
}

/**
 * Makes Enter and the returned function write the result in view. While a fit is under way they wait for it,
 * so that what is written is always what the preview shows.
 */
export function useApply<Result>(
  session: Session,
  work: Work<Result>,
  editFor: (result: Result, manner: Manner) => Edit,
): { canApply: boolean; apply(asCopy?: boolean): void } {
  const { waiting } = session;
  const usable = work.ofSubject ? work.result : undefined;
  const canApply = work.status === 'running' || usable !== undefined;
  useLayoutEffect(() => {
    if (!waiting || work.status === 'running') return;
    if (usable === undefined) session.wait(undefined);
    else session.edit(editFor(usable, waiting));
  }, [waiting, work.status, usable]);

  const apply = (asCopy = false): void => {
    if (canApply && session.writing === undefined) session.wait({ asCopy });
  };
  useEnter(apply);
  return { canApply, apply };
}
