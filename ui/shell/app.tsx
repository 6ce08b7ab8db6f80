import { IconVectorBend24, Tabs } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import type { View } from '../../shared/protocol/messages.js';
import { CompareView } from '../compare/compare-view.js';
import { Notice } from '../controls/notice.js';
import { Offer } from '../controls/offer.js';
import { DetailsSheet } from './details.js';
import { EmptyState } from './empty-state.js';
import type { Engine } from '../engine/client.js';
import { useEscapeCloses, useUndoKey } from '../controls/keys.js';
import { MergeView } from '../merge/merge-view.js';
import { type Session, useSession } from '../session/session.js';
import { selectionSuggestion } from '../session/suggestions.js';
import { SimplifyView } from '../simplify/simplify-view.js';
import { SnapView } from '../snap/snap-view.js';
import { EngineContext } from '../session/use-jobs.js';

interface Tab {
  readonly view: View;
  readonly label: string;
  readonly Content: (props: { session: Session }) => JSX.Element | null;
  /** The title of its empty state. A view without one sees to its own. */
  readonly needsLayers?: string;
}

const TABS: readonly Tab[] = [
  { view: 'simplify', label: 'Simplify', Content: SimplifyView, needsLayers: 'Select a path to simplify' },
  {
    view: 'compare',
    label: 'Compare',
    Content: CompareView,
    needsLayers: 'Select a path to compare methods on',
  },
  { view: 'merge', label: 'Merge', Content: MergeView },
  { view: 'snap', label: 'Snap', Content: SnapView, needsLayers: 'Select strokes to snap to shapes' },
  { view: 'centreline', label: 'Outline to stroke', Content: MergeView },
];

function CurrentView({ session }: { session: Session }): JSX.Element | null {
  if (session.details) return <DetailsSheet details={session.details} onClose={session.closeDetails} />;
  if (!session.selectionRead) return null;
  const { Content, needsLayers } = TABS.find(({ view }) => view === session.view) ?? TABS[0];
  if (needsLayers && session.layers.length === 0) {
    return (
      <EmptyState
        session={session}
        icon={<IconVectorBend24 />}
        title={needsLayers}
        skipped={session.skipped}
        offer={<Offer suggestion={selectionSuggestion(session)} />}
      >
        Pencil strokes, vector layers and highlights all work, also inside groups and frames.
      </EmptyState>
    );
  }
  return <Content key={session.view} session={session} />;
}

export function App({ engine }: { engine: Engine }): JSX.Element {
  const session = useSession(engine);
  useEscapeCloses();
  useUndoKey(session.undo);
  return (
    <EngineContext.Provider value={engine}>
      <header>
        <h1 class="unseen">Batten</h1>
        <div class="tabs" role="radiogroup" aria-label="View">
          <Tabs
            {...{ name: 'view' }}
            options={TABS.map(({ label }) => ({ value: label, children: null }))}
            value={TABS.find(({ view }) => view === session.view)?.label ?? null}
            onValueChange={(chosen) =>
              session.show(TABS.find(({ label }) => label === chosen)?.view ?? 'simplify')
            }
          />
        </div>
      </header>
      <main>
        {session.fault && <Notice>{session.fault}</Notice>}
        <CurrentView session={session} />
        <div class="unseen" role="status">
          {session.outcome?.message}
        </div>
      </main>
    </EngineContext.Provider>
  );
}
