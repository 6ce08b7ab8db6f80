import { Button } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Network } from '../../shared/network/network.js';
import { type Overlay, snapOptionsFor } from '../../shared/protocol/settings.js';
import { Activity } from '../controls/activity.js';
import { Footer } from '../controls/footer.js';
import { Notice } from '../controls/notice.js';
import { Switch } from '../controls/switch.js';
import { allSkipped, LayersSection } from '../layers/layer-lists.js';
import { Preview } from '../preview/preview.js';
import { OverlayMenu } from '../preview/tools.js';
import { useCamera } from '../preview/viewport.js';
import type { Session } from '../session/session.js';
import { useApply } from '../session/use-apply.js';
import { useJobs, useOutline } from '../session/use-jobs.js';
import { Eagerness } from './eagerness.js';
import { type FoundStroke, foundStrokes } from './found-strokes.js';
import { StrokeList } from './stroke-list.js';
import { StrokeTags } from './stroke-tags.js';

const SNAP_OVERLAYS: readonly Overlay[] = ['anchors', 'handles'];

export function SnapView({ session }: { session: Session }): JSX.Element {
  const { settings, subject, layers } = session;
  const [current, setCurrent] = useState<string>();
  const outline = useOutline(subject);
  const control = useCamera(subject);
  const batch = useJobs(subject, [
    {
      kind: 'snap',
      options: snapOptionsFor(settings),
      choices: session.choices,
      applied: session.applied,
      overlays: settings.overlays.filter((overlay) => SNAP_OVERLAYS.includes(overlay)),
      withShapes: settings.ownStyle,
    },
  ]);
  const [work] = batch.works;
  const { result } = work;
  const { canApply, apply } = useApply(session, work, (snapped) => ({
    type: 'apply-snap',
    layers: snapped.layers.map(({ networkJson, ...layer }) => ({
      ...layer,
      network: JSON.parse(networkJson) as Network,
    })),
  }));

  const strokes = useMemo(() => foundStrokes(result, layers), [result, layers]);
  const appearances = useMemo(() => new Map(layers.map(({ id, appearance }) => [id, appearance])), [layers]);
  const skipped = allSkipped(session, result?.failures, 'could not be snapped');
  const pick = ({ layer, index }: FoundStroke, reading: string | undefined): void =>
    session.pick(layer, index, reading);
  return (
    <div class="view snap" aria-busy={work.status === 'running'}>
      <Preview
        subject={subject}
        control={control}
        outline={outline}
        result={result}
        appearances={settings.ownStyle ? appearances : undefined}
        menu={<OverlayMenu session={session} offered={SNAP_OVERLAYS} />}
        annotate={(projection) => (
          <StrokeTags strokes={strokes} current={current} projection={projection} onCurrent={setCurrent} />
        )}
      >
        {work.failure && <Notice>{work.failure}</Notice>}
        <Activity
          session={session}
          batch={batch}
          doing={session.waiting ? 'Snapping, then applying' : 'Snapping'}
        />
      </Preview>
      <div class="essentials">
        <div class="summary" role="status" aria-label="Result">
          <span class="summary-main">{result?.summary ?? 'Looking for shapes'}</span>
        </div>
        <Eagerness session={session} />
        <Switch
          label="Line up"
          title="Give nearly equal shapes one size, and nearly aligned ones one centre line"
          value={settings.lineUp}
          onChange={(lineUp) => session.change({ lineUp })}
        />
      </div>
      <div class="controls">
        <StrokeList strokes={strokes} current={current} onCurrent={setCurrent} onPick={pick} />
        {skipped.length > 0 && <LayersSection layerCount={layers.length} skipped={skipped} />}
      </div>
      <Footer session={session}>
        <Button disabled={!canApply} aria-keyshortcuts="Enter" onClick={() => apply()}>
          Snap
        </Button>
      </Footer>
    </div>
  );
}
