import { Button, IconPencil24, SegmentedControl } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { countOf, formatPixels } from '../../shared/simplify/comparison.js';
import type { MergeInput, MergeSource } from '../../shared/merge/merge.js';
import type { Appearance, MergeSelection } from '../../shared/protocol/messages.js';
import type { Network } from '../../shared/network/network.js';
import type { Overlay } from '../../shared/protocol/settings.js';
import { Activity } from '../controls/activity.js';
import { Footer } from '../controls/footer.js';
import { Notice } from '../controls/notice.js';
import { DistanceScale } from '../controls/scale.js';
import { mergeDistanceStops } from '../controls/stops.js';
import { EmptyState } from '../shell/empty-state.js';
import { MERGED_ID, type MergePreview } from '../engine/merge-job.js';
import { LayersSection } from '../layers/layer-lists.js';
import { Preview } from '../preview/preview.js';
import { OverlayMenu } from '../preview/tools.js';
import { useCamera } from '../preview/viewport.js';
import type { Session } from '../session/session.js';
import { useApply } from '../session/use-apply.js';
import { useJobs, useOutline } from '../session/use-jobs.js';

const SOURCES: readonly { source: MergeSource; label: string; summary: string }[] = [
  {
    source: 'strokes',
    label: 'Strokes',
    summary: 'Overdrawn strokes become the line they mean.',
  },
  { source: 'dots', label: 'Dots', summary: 'A line is drawn through the centres of the layers.' },
  {
    source: 'centreline',
    label: 'Centreline',
    summary: 'A filled shape becomes a stroke of matching weight.',
  },
];

const MERGE_OVERLAYS: readonly Overlay[] = ['anchors', 'handles', 'comb'];

function describeInput(input: MergeInput): string {
  if (input.source === 'strokes') return countOf(input.strokes.length, 'stroke');
  return input.source === 'dots'
    ? countOf(input.points.length, 'dot')
    : countOf(input.shapes.length, 'shape');
}

function Summary({ input, result }: { input: MergeInput; result: MergePreview | undefined }): JSX.Element {
  const weight = result?.strokeWeight === undefined ? '' : `, ${formatPixels(result.strokeWeight)} weight`;
  return (
    <div class="summary" role="status" aria-label="Result">
      <span class="summary-main">
        {describeInput(input)}
        {result && ` → ${countOf(result.curves, 'curve')}`}
      </span>
      {result && <span class="summary-aside">{countOf(result.report.points, 'point') + weight}</span>}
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
    <>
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
      {current && <p class="muted">{current.summary}</p>}
    </>
  );
}

/** How the merged curve will look, with the `weight` that a centreline has found. */
function mergedAppearance(
  appearance: Appearance | undefined,
  weight: number | undefined,
): Map<string, Appearance> | undefined {
  if (!appearance) return undefined;
  const { stroke } = appearance;
  return new Map([
    [MERGED_ID, { ...appearance, stroke: stroke && { ...stroke, weight: weight ?? stroke.weight } }],
  ]);
}

function MergeEditor({ session, selection, input }: Props & { input: MergeInput }): JSX.Element {
  const { mergeDistance, overlays, ownStyle } = session.settings;
  const subject = useMemo(() => ({ merge: input }), [input]);
  const outline = useOutline(subject);
  const control = useCamera(subject);
  const batch = useJobs(subject, [
    {
      kind: 'merge',
      distance: mergeDistance,
      overlays: overlays.filter((o) => MERGE_OVERLAYS.includes(o)),
      withShapes: ownStyle,
    },
  ]);
  const [work] = batch.works;
  const { result } = work;
  const appearances = useMemo(
    () => mergedAppearance(selection.appearance, result?.strokeWeight),
    [selection.appearance, result?.strokeWeight],
  );
  const { canApply, apply } = useApply(session, work, ({ networkJson, strokeWeight }, { thenClose }) => ({
    type: 'apply-merge',
    revision: selection.revision,
    network: JSON.parse(networkJson) as Network,
    strokeWeight,
    thenClose,
  }));
  return (
    <div class="view merge" aria-busy={work.status === 'running'}>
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
          doing={session.waiting ? 'Merging, then applying' : 'Merging'}
        />
      </Preview>
      <div class="controls">
        <div class="essentials">
          <Summary input={input} result={result} />
          <SourcePicker session={session} selection={selection} />
          <DistanceScale
            label="Merge distance"
            heading={<span title="How far apart strokes may be and still merge">Merge distance</span>}
            stops={mergeDistanceStops(outline?.size)}
            value={mergeDistance}
            chosen={result?.distance}
            onChange={(distance) => session.change({ mergeDistance: distance })}
          />
        </div>
        {selection.skipped.length > 0 && (
          <LayersSection layerCount={selection.layerCount} skipped={selection.skipped} />
        )}
      </div>
      <Footer session={session}>
        <Button disabled={!canApply} aria-keyshortcuts="Enter" onClick={() => apply()}>
          Merge
        </Button>
      </Footer>
    </div>
  );
}

export function MergeView({ session }: { session: Session }): JSX.Element {
  const selection = session.mergeSelection;
  // A source chosen for an earlier selection may not suit this one, which then takes the suggested source.
  const misfit = selection !== undefined && !selection.input && selection.available.length > 0;
  useEffect(() => {
    if (misfit) session.show('merge');
  }, [misfit, selection?.revision]);
  if (selection?.input)
    return <MergeEditor session={session} selection={selection} input={selection.input} />;
  return (
    <EmptyState
      session={session}
      icon={<IconPencil24 />}
      title="Select something to merge"
      skipped={selection?.skipped ?? []}
    >
      Strokes drawn over each other, a trail of dots or a filled shape become the clean line they mean.
    </EmptyState>
  );
}
