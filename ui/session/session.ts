// The panel's side of the conversation with the sandbox.
import { useLayoutEffect, useMemo, useReducer } from 'preact/hooks';
import type { MergeSource } from '../../shared/merge/merge.js';
import { failureMessage } from '../../shared/protocol/failure.js';
import { sameJobItem } from '../../shared/protocol/layer-item.js';
import { parseToPanel } from '../../shared/protocol/message-parsers.js';
import {
  completeLayers,
  type Edit,
  type MergeSelection,
  type PackedLayer,
  type SelectionHint,
  type Skipped,
  type ToPanel,
  type ToSandbox,
  type View,
} from '../../shared/protocol/messages.js';
import { DEFAULT_SETTINGS, SAVED_ON, type Settings } from '../../shared/protocol/settings.js';
import type { Source } from '../../shared/source/source.js';
import type { Engine } from '../engine/client.js';
import type { Mark, Subject, ToldSources } from '../engine/protocol.js';
import { afterSelecting, marksOn, type MarkStore, NO_MARKS, withMarks } from '../marks/store.js';
import { fitHandedOver } from './hand-over.js';

interface State {
  /** Absent until the sandbox has answered. */
  readonly view?: View;
  readonly settings: Settings;
  /** The selection for this view has arrived. */
  readonly selectionRead: boolean;
  readonly layers: readonly PackedLayer[];
  /** The layers for the engine. It keeps its identity until their shapes or places change. */
  readonly subject: Subject;
  readonly markStore: MarkStore;
  /** They wait for a layer that is deselected, and are never carried over to another. */
  readonly sources: ToldSources;
  readonly skipped: readonly Skipped[];
  readonly mergeHint?: SelectionHint;
  readonly mergeSelection?: MergeSelection;
  readonly restorable: number;
  /** The fit under way is to be applied when it ends. */
  readonly waiting?: { readonly asCopy: boolean };
  /** An edit is being written, and this is the share done. */
  readonly writing?: number;
  readonly outcome?: Extract<ToPanel, { type: 'outcome' }>;
  /** A message could not be read. */
  readonly fault?: string;
}

export interface Session extends State {
  /** Those on the selected layers. */
  readonly marks: readonly Mark[];
  /** Replaces `marks`. */
  mark(marks: readonly Mark[]): void;
  /** Says what made the selected layers, or with nothing leaves that to Batten again. */
  tell(source: Source | undefined): void;
  show(view: View, mergeSource?: MergeSource): void;
  change(changes: Partial<Settings>): void;
  wait(waiting: State['waiting']): void;
  edit(edit: Edit): void;
  /** Calls off an Apply that waits for its fit, or else takes back a new mark, or else the document's last step. */
  undo(): void;
}

export function post(message: ToSandbox): void {
  parent.postMessage({ pluginMessage: message }, '*');
}

function sameShapes(a: readonly PackedLayer[], b: readonly PackedLayer[]): boolean {
  const same = (one: PackedLayer, other: PackedLayer): boolean =>
    one.id === other.id &&
    one.revision === other.revision &&
    one.network === other.network &&
    sameJobItem(one, other);
  return a.length === b.length && a.every((layer, i) => same(layer, b[i]));
}

function receive(state: State, message: Exclude<ToPanel, { type: 'hand-over' }>): Partial<State> {
  switch (message.type) {
    case 'start':
      return { view: message.view, settings: message.settings };
    case 'selection': {
      const layers = completeLayers(message.layers, state.layers);
      const unchanged = sameShapes(layers, state.layers);
      return {
        layers,
        subject: unchanged ? state.subject : { layers },
        markStore: unchanged ? state.markStore : afterSelecting(state.markStore, layers),
        skipped: message.skipped,
        mergeHint: message.mergeHint,
        restorable: message.restorable,
        selectionRead: state.selectionRead || state.view !== 'merge',
        waiting: unchanged ? state.waiting : undefined,
      };
    }
    case 'merge-selection':
      return {
        mergeSelection: message.selection,
        restorable: message.restorable,
        selectionRead: state.selectionRead || state.view === 'merge',
        waiting: undefined,
      };
    case 'progress':
      return state.writing === undefined ? {} : { writing: message.done / (message.total || 1) };
    case 'outcome':
      return { writing: undefined, outcome: message };
  }
}

const INITIAL: State = {
  settings: DEFAULT_SETTINGS,
  selectionRead: false,
  layers: [],
  subject: { layers: [] },
  markStore: NO_MARKS,
  sources: {},
  skipped: [],
  restorable: 0,
};

type Update = (state: State) => Partial<State>;

export function useSession(engine: Engine): Session {
  const [state, update] = useReducer((last: State, next: Update) => ({ ...last, ...next(last) }), INITIAL);

  // A plain effect waits for an animation frame, which a hidden panel never gets.
  useLayoutEffect(() => {
    const listen = (event: MessageEvent<{ pluginMessage?: unknown } | null>): void => {
      // Chromium unpacks a message from another origin several times slower unless its origin is read first.
      void event.origin;
      const { data } = event;
      if (data?.pluginMessage === undefined) return;
      try {
        const message = parseToPanel(data.pluginMessage);
        if (message.type === 'hand-over') fitHandedOver(engine, message, post);
        else update((last) => ({ ...receive(last, message), fault: undefined }));
      } catch (error) {
        const fault = failureMessage(error);
        update(() => ({ fault }));
        post({ type: 'failed', message: fault });
      }
    };
    window.addEventListener('message', listen);
    post({ type: 'ready' });
    return () => window.removeEventListener('message', listen);
  }, []);

  const marks = useMemo(() => marksOn(state.markStore, state.layers), [state.markStore, state.layers]);

  return {
    ...state,
    marks,
    mark(changed) {
      update((last) => ({
        markStore: withMarks(last.markStore, last.layers, changed),
        waiting: undefined,
        outcome: undefined,
      }));
    },
    tell(source) {
      update((last) => ({
        sources: { ...last.sources, ...Object.fromEntries(last.layers.map(({ id }) => [id, source])) },
        waiting: undefined,
        outcome: undefined,
      }));
    },
    show(view, mergeSource) {
      post({ type: 'view', view, mergeSource });
      update((last) => ({
        view,
        selectionRead: last.selectionRead && (view === 'merge') === (last.view === 'merge'),
        waiting: undefined,
        outcome: undefined,
      }));
    },
    change(changes) {
      // What is saved at once changes what is seen, and not what is fitted.
      const cosmetic = Object.keys(changes).every((key) => SAVED_ON[key as keyof Settings] === 'change');
      // Preact runs a reducer once and at once, so this posts once, and two changes in one frame both count.
      update((last) => {
        const settings = { ...last.settings, ...changes };
        post({ type: 'settings', settings });
        return cosmetic ? { settings } : { settings, waiting: undefined, outcome: undefined };
      });
    },
    wait: (waiting) => update(() => ({ waiting })),
    undo() {
      update((last) => {
        const { before } = last.markStore;
        if (!last.waiting && before && last.view === 'simplify') return { markStore: before };
        if (!last.waiting) post({ type: 'undo' });
        return { waiting: undefined, outcome: undefined };
      });
    },
    edit(edit) {
      update((last) => {
        if (last.writing !== undefined) return {};
        post(edit);
        // The edit is now the last step, and so the one that the undo key takes back.
        const markStore = { ...last.markStore, before: undefined };
        return { markStore, writing: 0, waiting: undefined, outcome: undefined };
      });
    },
  };
}
