import { Button } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { countOf, formatPixels } from '../../shared/simplify/comparison.js';
import { formatCount } from '../../shared/base/limits.js';
import type { Report } from '../../shared/simplify/report.js';
import { optionsFor, OVERLAYS } from '../../shared/protocol/settings.js';
import { Activity } from '../controls/activity.js';
import { Footer } from '../controls/footer.js';
import { Notice } from '../controls/notice.js';
import { Offer } from '../controls/offer.js';
import type { FitJob, FitResult } from '../engine/protocol.js';
import { allSkipped, LayersSection, LayerTable } from '../layers/layer-lists.js';
import { useMarking } from '../marks/use-marking.js';
import { framing } from '../preview/camera.js';
import { Preview } from '../preview/preview.js';
import { OverlayMenu } from '../preview/tools.js';
import { useCamera } from '../preview/viewport.js';
import type { Session } from '../session/session.js';
import { useSuggestion } from '../session/suggestions.js';
import { applyEdit, useApply } from '../session/use-apply.js';
import { useJobs, useOutline } from '../session/use-jobs.js';
import { Goal } from './goal.js';
import { OptionsSection } from './options.js';
import { SmoothScale } from './smooth.js';
import { SourceChoice } from './source.js';

function beforeAndAfter({ pointsBefore, points }: Report): string {
  return `${formatCount(pointsBefore)} → ${countOf(points, 'point')}`;
}

/** "−80%" or "+25%", rounded toward no change, and nothing when that is under a percent. */
function changeInPoints({ pointsBefore, points }: Report): string | undefined {
  const percent = Math.trunc((100 * (points - pointsBefore)) / (pointsBefore || 1));
  if (percent === 0 || points === 0) return undefined;
  return `${percent > 0 ? '+' : '−'}${formatCount(Math.abs(percent))}%`;
}

function Figures({ result: { report, unchanged } }: { result: FitResult }): JSX.Element {
  const change = changeInPoints(report);
  return (
    <>
      <span class="summary-main">{beforeAndAfter(report)} </span>
      {change && <span class="summary-extra muted">{change}</span>}
      {unchanged ? (
        <span class="summary-aside muted">Nothing to remove</span>
      ) : (
        <span class="summary-aside">
          <span class="muted">Largest error</span> {formatPixels(report.maxError)}
        </span>
      )}
    </>
  );
}

/** Its lines come and go, so it stands above the sliders, which then keep their place under the pointer. */
function Summary({ session, result }: { session: Session; result: FitResult | undefined }): JSX.Element {
  const { layers, settings } = session;
  const onCanvas = countOf(
    layers.reduce((sum, layer) => sum + layer.currentPoints, 0),
    'point',
  );
  return (
    <div>
      <div class="summary" role="status" aria-label="Result">
        {result ? <Figures result={result} /> : <span class="summary-main">{onCanvas}</span>}
      </div>
      {result && <SpecksRemoved result={result} />}
      {settings.smooth !== 0 && settings.goal === 'tolerance' && settings.tolerance !== 'auto' && (
        <p class="muted">Smoothing stays within the tolerance.</p>
      )}
      {layers.some(({ hasOriginal }) => hasOriginal) && (
        <p class="muted">From the original. On the canvas now: {onCanvas}.</p>
      )}
    </div>
  );
}

/** What Remove specks takes, which the largest error does not count. */
function SpecksRemoved({ result }: { result: FitResult }): JSX.Element | null {
  const { specksRemoved } = result.report;
  if (specksRemoved === 0) return null;
  const hidden = result.layers.filter(({ report }) => report.segments === 0).length;
  return (
    <p class="muted">
      Removes {countOf(specksRemoved, 'speck')}
      {hidden > 0 && `, and hides ${countOf(hidden, 'layer')} that held nothing else`}.
    </p>
  );
}

export function SimplifyView({ session }: { session: Session }): JSX.Element {
  const { settings, subject, layers } = session;
  const job: FitJob = {
    kind: 'fit',
    options: optionsFor(settings),
    choices: session.choices,
    applied: session.applied,
    // The band is drawn from the outline, and needs no work from the engine.
    overlays: settings.overlays.filter((overlay) => overlay !== 'band'),
    withShapes: settings.ownStyle,
    pointBudget: settings.goal === 'points' ? settings.pointBudget : undefined,
  };
  const outline = useOutline(subject);
  const control = useCamera(subject);
  const marking = useMarking(session);
  const batch = useJobs(subject, [job]);
  const [work] = batch.works;
  const { result } = work;
  const { canApply, apply } = useApply(session, work, applyEdit);
  const suggestion = useSuggestion(session, work.ofSubject ? result?.report : undefined);

  const skipped = allSkipped(session, result?.failures, 'could not be simplified');
  const tolerances = new Map(result?.layers.map(({ id, report }) => [id, report.tolerance]));
  const band = settings.overlays.includes('band')
    ? layers.map(({ id }) => tolerances.get(id) ?? 0)
    : undefined;
  const appearances = useMemo(() => new Map(layers.map(({ id, appearance }) => [id, appearance])), [layers]);
  const notes = { polygon: result?.hasSplines === false ? 'This method does not use one' : undefined };
  const zoomTo = (i: number): void => {
    if (outline?.boxes[i]) control.move(() => framing(outline.boxes[i], outline.bounds));
  };
  const doing = session.waiting ? 'Simplifying, then applying' : 'Simplifying';
  return (
    <div class="view" aria-busy={work.status === 'running'}>
      <Preview
        subject={subject}
        control={control}
        outline={outline}
        result={result}
        band={band}
        marking={marking}
        appearances={settings.ownStyle ? appearances : undefined}
        menu={<OverlayMenu session={session} offered={OVERLAYS} notes={notes} />}
      >
        {work.failure && <Notice>{work.failure}</Notice>}
        <Activity session={session} batch={batch} doing={doing} />
        {result?.overBudget ? (
          <p class="hint" role="alert">
            Stopped at {countOf(result.report.points, 'point')}:{' '}
            {session.marks.length > 0 && 'with these marks, '}more error would save few or none.
          </p>
        ) : (
          !marking.tool && <Offer suggestion={suggestion} />
        )}
      </Preview>
      <div class="essentials">
        <Summary session={session} result={result} />
        <SourceChoice session={session} result={work.ofSubject ? result : undefined} />
        <Goal session={session} outline={outline} result={result} />
        <SmoothScale session={session} result={result} />
      </div>
      <div class="controls">
        <OptionsSection session={session} />
        {(layers.length > 1 || skipped.length > 0) && (
          <LayersSection layerCount={layers.length} skipped={skipped}>
            <LayerTable layers={layers} result={result} onZoom={zoomTo} />
          </LayersSection>
        )}
      </div>
      <Footer session={session}>
        <Button secondary disabled={!canApply} onClick={() => apply(true)}>
          Apply as copy
        </Button>
        <Button disabled={!canApply} aria-keyshortcuts="Enter" onClick={() => apply()}>
          Apply
        </Button>
      </Footer>
    </div>
  );
}
