import { Button } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { COLUMNS, describeFigures, leadingColumns } from '../../shared/simplify/comparison.js';
import type { Edit } from '../../shared/protocol/messages.js';
import { methodTable } from '../../shared/methods/index.js';
import type { MethodId } from '../../shared/methods/method.js';
import { formatPercent, optionsFor } from '../../shared/protocol/settings.js';
import { Activity } from '../controls/activity.js';
import { Fold } from '../controls/fold.js';
import { Footer } from '../controls/footer.js';
import { chartStops } from '../controls/stops.js';
import type { FitJob, FitResult, Outline } from '../engine/protocol.js';
import { LayersSection } from '../layers/layer-lists.js';
import { ZoomButtons } from '../preview/tools.js';
import { useCamera } from '../preview/viewport.js';
import type { Session } from '../session/session.js';
import { ToleranceScale } from '../simplify/goal.js';
import { applyEdit, fittedLayers, useApply } from '../session/use-apply.js';
import { type Batch, useJobs, useOutline, type Work } from '../session/use-jobs.js';
import { Cards } from './cards.js';
import { Chart } from './chart.js';
import type { Contender } from './contender.js';
import { Pair } from './pair.js';
import { Table } from './table.js';
import { verdictOn } from './verdict.js';

/** On Auto this method sets a bound of its own, at which its figures could not be compared with the others'. */
const SELF_TUNING: MethodId = 'mdl';

/** Figures over different layers cannot be compared, so a method that misses a layer others fit has failed. */
function contendersOf(works: readonly Work<FitResult>[], adopted: MethodId): Contender[] {
  const most = Math.max(
    ...works.map(({ status, result }) => (status === 'done' && result ? result.layers.length : 0)),
  );
  return methodTable.map((method, series) => {
    const { status, result, failure } = works[series];
    const base = { method, series, adopted: method.id === adopted };
    return status === 'done' && result && result.layers.length < most
      ? { ...base, status: 'failed', failure: result.failures[0].message }
      : { ...base, status, result, failure };
  });
}

/** The results in view. Those that are being replaced count too, so that the words do not flicker in a drag. */
function resultsOf(contenders: readonly Contender[]): (FitResult & { name: string })[] {
  return contenders.flatMap(({ method, result }) => (result ? [{ ...result, name: method.label }] : []));
}

function verdict(contenders: readonly Contender[]): string {
  if (contenders.some(({ status, result }) => status === 'running' && !result))
    return 'Comparing the methods…';
  const [first, ...rest] = resultsOf(contenders);
  return first ? verdictOn([first, ...rest]) : 'No method has a result.';
}

function placeEdit(contenders: readonly Contender[]): Edit | undefined {
  const finished = contenders.flatMap(({ method, status, result }) =>
    status === 'done' && result ? [{ method, result }] : [],
  );
  if (finished.length === 0) return undefined;
  const failed = new Set(finished.flatMap(({ result }) => result.failures.map(({ id }) => id)));
  const fitted = ({ id }: { id: string }): boolean => !failed.has(id);
  return {
    type: 'place-comparison',
    layers: finished[0].result.layers.filter(fitted).map(({ id, revision }) => ({ id, revision })),
    columns: finished.map(({ method, result }) => ({
      label: method.label,
      figures: describeFigures(result),
      networks: fittedLayers(result)
        .filter(fitted)
        .map(({ network }) => network),
    })),
  };
}

interface Sweep {
  readonly batch: Batch<number>;
  readonly tolerances: readonly number[];
  readonly counts: readonly (readonly (number | undefined)[])[];
}

/** Every method's count at each of the chart's tolerances, the quick coarse ones first, once it is `wanted`. */
function useSweep(
  { subject, settings, choices }: Session,
  outline: Outline | undefined,
  wanted: boolean,
): Sweep {
  const tolerances = chartStops(outline?.size);
  const order = outline && wanted ? [...tolerances].reverse() : [];
  const batch = useJobs(
    subject,
    order.flatMap((tolerance) =>
      methodTable.map(({ id }) => ({
        kind: 'count' as const,
        options: { ...optionsFor(settings, id), tolerance },
        choices,
      })),
    ),
  );
  const counts = methodTable.map((_, row) =>
    tolerances.map((tolerance) => {
      const work = batch.works[order.indexOf(tolerance) * methodTable.length + row];
      return work?.status === 'done' ? work.result : undefined;
    }),
  );
  return { batch, tolerances, counts };
}

/** The table's fits and then the chart's, as one piece of work to watch and stop. */
function inTurn(first: Batch<unknown>, second: Batch<unknown>): Omit<Batch<unknown>, 'works'> {
  const { status, progress } = first.status === 'done' ? second : first;
  return {
    status,
    progress,
    stop: () => [first, second].forEach((batch) => batch.stop()),
    resume: () => [first, second].forEach((batch) => batch.resume()),
  };
}

export function CompareView({ session }: { session: Session }): JSX.Element {
  const { subject, settings, skipped } = session;
  const outline = useOutline(subject);
  const control = useCamera(subject);
  const [detailed, setDetailed] = useState(false);
  const [isLarge, setLarge] = useState(false);
  const fits = useJobs(
    subject,
    methodTable.map(({ id }): FitJob => ({
      kind: 'fit',
      options: optionsFor(settings, id),
      choices: session.choices,
      overlays: ['anchors'],
      commonTolerance: id === SELF_TUNING,
    })),
  );
  const sweep = useSweep(session, outline, detailed && !isLarge);
  const contenders = contendersOf(fits.works, settings.method);
  const { canApply, apply } = useApply(
    session,
    fits.works[contenders.findIndex((c) => c.adopted)],
    applyEdit,
  );
  const adopt = (method: MethodId): void => session.change({ method, goal: 'tolerance' });
  const reference = contenders.find(({ result }) => result)?.result;
  const leading = leadingColumns(resultsOf(contenders));
  const further = COLUMNS.filter(
    ({ id }) => id === 'inflections' || !leading.some((column) => column.id === id),
  );
  const canPlace = fits.status !== 'running' && contenders.some(({ status }) => status === 'done');
  const place = (): void => {
    const edit = placeEdit(contenders);
    if (edit) session.edit(edit);
  };

  return (
    <div class="compare" aria-busy={fits.status === 'running'}>
      <div class="compare-body">
        <div class="compare-head">
          <h2 class="verdict">{verdict(contenders)}</h2>
          <button
            class="toggle"
            aria-pressed={isLarge}
            title="See two methods in one large picture"
            onClick={() => setLarge(!isLarge)}
          >
            Enlarge
          </button>
          <ZoomButtons control={control} />
        </div>
        {isLarge ? (
          <Pair contenders={contenders} outline={outline} control={control} onAdopt={adopt} />
        ) : (
          <>
            <Cards contenders={contenders} outline={outline} control={control} onAdopt={adopt} />
            <Table label="Figures" kind="leading" columns={leading} contenders={contenders} onAdopt={adopt} />
            <Fold title="More figures and a chart" open={detailed} onToggle={setDetailed}>
              <Table
                label="More figures"
                kind="further"
                columns={further}
                contenders={contenders}
                onAdopt={adopt}
              />
              <Chart
                contenders={contenders}
                tolerances={sweep.tolerances}
                counts={sweep.counts}
                busy={sweep.batch.status === 'running'}
                tolerance={reference?.report.tolerance}
                onChoose={(method, tolerance) => session.change({ method, tolerance, goal: 'tolerance' })}
              />
            </Fold>
            {skipped.length > 0 && <LayersSection layerCount={session.layers.length} skipped={skipped} />}
          </>
        )}
      </div>
      <div class="compare-activity">
        <Activity
          session={session}
          batch={inTurn(fits, sweep.batch)}
          doing={fits.status === 'done' ? 'Charting' : 'Comparing'}
        />
      </div>
      <div class="essentials">
        <ToleranceScale session={session} outline={outline} result={reference} />
        {reference?.report.smooth && (
          <p class="muted">Smoothed by {formatPercent(reference.report.smooth)}, as set in Simplify.</p>
        )}
      </div>
      <Footer session={session}>
        <Button secondary disabled={!canPlace} onClick={place}>
          Place on canvas
        </Button>
        <Button disabled={!canApply} aria-keyshortcuts="Enter" onClick={() => apply()}>
          Apply
        </Button>
      </Footer>
    </div>
  );
}
