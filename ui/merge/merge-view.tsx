import { Button, IconPencil24, SegmentedControl } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { countOf } from '../../shared/simplify/comparison.js';
import type { MergeInput, MergeSource } from '../../shared/merge/merge.js';
import type { Appearance, MergedCurve, MergeSelection } from '../../shared/protocol/messages.js';
import { mergeOptionsFor, type Overlay } from '../../shared/protocol/settings.js';
import { Activity } from '../controls/activity.js';
import { Footer } from '../controls/footer.js';
import { Notice } from '../controls/notice.js';
import { Offer } from '../controls/offer.js';
import { EmptyState } from '../shell/empty-state.js';
import { MERGED_ID, SOLIDS_ID } from '../engine/merge-job.js';
import type { MergePreview } from '../engine/protocol.js';
import { LayersSection } from '../layers/layer-lists.js';
import { Preview } from '../preview/preview.js';
import { OverlayMenu } from '../preview/tools.js';
import { useCamera } from '../preview/viewport.js';
import type { Session } from '../session/session.js';
import { toolSuggestion } from '../session/suggestions.js';
import { useApply } from '../session/use-apply.js';
import { useJobs, useOutline } from '../session/use-jobs.js';
import { CentrelineCheck } from './centreline-check.js';
import { MergeDistance } from './merge-distance.js';

const SOURCES: readonly { source: MergeSource; label: string; summary: string }[] = [
  {
    source: 'strokes',
    label: 'Strokes',
    summary: 'Overdrawn strokes become the line they mean.',
  },
  { source: 'dots', label: 'Dots', summary: 'A line is drawn through the centres of the layers.' },
];

const MERGE_OVERLAYS: readonly Overlay[] = ['anchors', 'handles', 'comb'];

function describeInput(input: MergeInput): string {
  if (input.source === 'strokes') return countOf(input.strokes.length, 'stroke');
  return input.source === 'dots'
    ? countOf(input.points.length, 'dot')
    : countOf(input.shapes.length, 'shape');
}

function Summary({ input, result }: { input: MergeInput; result: MergePreview | undefined }): JSX.Element {
  const dots = result?.centreline?.dots ? `, ${countOf(result.centreline.dots, 'dot')}` : '';
  return (
    <div class="summary" role="status" aria-label="Result">
      <span class="summary-main">
        {describeInput(input)}
        {result && ` → ${countOf(result.curves, 'curve')}${dots}`}
      </span>
      {result && <span class="summary-aside">{countOf(result.report.points, 'point')}</span>}
    </div>
  );
}

interface Props {
  session: Session;
  selection: MergeSelection;
}

function SourcePicker({ session, selection }: Props): JSX.Element {
  const current = SOURCES.find(({ source }) => source === selection.input?.source);
  return (
    <div class="row">
      <span>Source</span>
      <div class="spacer" />
      <div role="radiogroup" aria-label="Source">
        <SegmentedControl
          {...{ name: 'source' }}
          options={SOURCES.map(({ source, label }) => ({
            value: source,
            children: label,
            disabled: !selection.available.includes(source),
          }))}
          value={current?.source ?? ''}
          onValueChange={(chosen) =>
            session.show('merge', SOURCES.find(({ source }) => source === chosen)?.source)
          }
        />
      </div>
    </div>
  );
}

/** How the new layers will look, with the stroke that a centreline has `found`. */
function mergedAppearances(
  appearance: Appearance | undefined,
  found: MergePreview['centreline'],
): Map<string, Appearance> | undefined {
  if (!appearance?.stroke || !found) return appearance && new Map([[MERGED_ID, appearance]]);
  const { stroke, backdrop } = appearance;
  const { weight, cap, join, miterLimit } = found;
  return new Map([
    [MERGED_ID, { stroke: { ...stroke, weight, cap, join, miterLimit }, backdrop }],
    [SOLIDS_ID, { fill: stroke.colour, backdrop }],
  ]);
}

function MergeEditor({ session, selection, input }: Props & { input: MergeInput }): JSX.Element {
  const { overlays, ownStyle, strokeAll } = session.settings;
  const subject = useMemo(() => ({ merge: input }), [input]);
  const outline = useOutline(subject);
  const control = useCamera(subject);
  const batch = useJobs(subject, [
    {
      kind: 'merge',
      options: mergeOptionsFor(session.settings),
      overlays: overlays.filter((o) => MERGE_OVERLAYS.includes(o)),
      withShapes: ownStyle,
    },
  ]);
  const [work] = batch.works;
  const { result } = work;
  const appearances = useMemo(
    () => mergedAppearances(selection.appearance, result?.centreline),
    [selection.appearance, result?.centreline],
  );
  const staysFilled = !strokeAll && result?.centreline?.check.verdict === 'poor';
  const { canApply, apply } = useApply(
    session,
    staysFilled ? { ...work, result: undefined } : work,
    ({ mergedJson }) => ({
      type: 'apply-merge',
      revision: selection.revision,
      ...(JSON.parse(mergedJson) as MergedCurve),
    }),
  );
  const isCentreline = input.source === 'centreline';
  return (
    <div class={isCentreline ? 'view to-stroke' : 'view merge'} aria-busy={work.status === 'running'}>
      <Preview
        subject={subject}
        control={control}
        outline={outline}
        result={result}
        appearances={ownStyle ? appearances : undefined}
        menu={<OverlayMenu session={session} offered={MERGE_OVERLAYS} />}
      >
        {work.failure && <Notice>{work.failure}</Notice>}
        <Activity
          session={session}
          batch={batch}
          doing={`${isCentreline ? 'Finding strokes' : 'Merging'}${session.waiting ? ', then applying' : ''}`}
        />
      </Preview>
      <div class="essentials">
        <div>
          <Summary input={input} result={result} />
          {selection.isRemerge && <p class="muted">From the hidden layers that this was made of.</p>}
        </div>
        {isCentreline ? (
          result?.centreline && <CentrelineCheck found={result.centreline} session={session} />
        ) : (
          <>
            <SourcePicker session={session} selection={selection} />
            <p class="muted source-summary">
              {SOURCES.find(({ source }) => source === input.source)?.summary}
            </p>
            <MergeDistance session={session} />
          </>
        )}
      </div>
      <div class="controls">
        {selection.skipped.length > 0 && (
          <LayersSection layerCount={selection.layerCount} skipped={selection.skipped} />
        )}
      </div>
      <Footer session={session}>
        <Button disabled={!canApply} aria-keyshortcuts="Enter" onClick={() => apply()}>
          {isCentreline || selection.isRemerge ? 'Apply' : 'Merge'}
        </Button>
      </Footer>
    </div>
  );
}

const NOTHING_TO_MERGE = {
  title: 'Select something to merge',
  advice: 'Strokes drawn over each other, or a trail of dots, become the clean line they mean.',
};
const NOTHING_TO_STROKE = {
  title: 'Select an outlined shape',
  advice: 'An outlined icon, a letter or any long, thin shape becomes strokes of a matching weight.',
};

/** It is the view of Outline to stroke too. */
export function MergeView({ session }: { session: Session }): JSX.Element | null {
  const selection = session.mergeSelection;
  const isCentreline = session.view === 'centreline';
  // A source chosen for an earlier selection may not suit this one, which then takes the suggested source.
  const misfit = !isCentreline && !selection?.input && selection?.available.includes(selection.suggested);
  useEffect(() => {
    if (misfit) session.show('merge');
  }, [misfit, selection?.revision]);
  if (selection?.input) {
    // Until the sandbox has heard of a change of view, it sends the other view's sources.
    if (isCentreline !== (selection.input.source === 'centreline')) return null;
    return <MergeEditor session={session} selection={selection} input={selection.input} />;
  }
  const { title, advice } = isCentreline ? NOTHING_TO_STROKE : NOTHING_TO_MERGE;
  const isFilled = !isCentreline && selection?.suggested === 'centreline';
  return (
    <EmptyState
      session={session}
      icon={<IconPencil24 />}
      title={title}
      skipped={isFilled ? [] : (selection?.skipped ?? [])}
      offer={
        <Offer
          suggestion={
            isFilled
              ? { ...toolSuggestion(session, 'centreline'), text: 'This is a filled shape.' }
              : undefined
          }
        />
      }
    >
      {advice}
    </EmptyState>
  );
}
