// The panel's side of the conversation with the sandbox.
import { useLayoutEffect, useMemo, useReducer } from 'preact/hooks';
import type { MergeSource } from '../../shared/merge/merge.js';
import { failureMessage } from '../../shared/protocol/failure.js';
import { sameJobItem } from '../../shared/protocol/layer-item.js';
import { parseToPanel } from '../../shared/protocol/message-parsers.js';
import {
  type AppliedResult,
  completeLayers,
  type Details,
  type Edit,
  isMergeView,
  type LayerRef,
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
import type { ChoicesById, Mark, Subject } from '../engine/protocol.js';
import { marksOn, withMarks } from '../marks/store.js';
import { choicesAfterSelecting, choicesOn, type ChoiceStore, NO_CHOICES, picksKey } from './choices.js';
import { fitHandedOver } from './hand-over.js';

interface State extends ChoiceStore {
  /** Absent until the sandbox has answered. */
  readonly view?: View;
  readonly settings: Settings;
  /** The selection for this view has arrived. */
  readonly selectionRead: boolean;
  readonly layers: readonly PackedLayer[];
  /** The layers for the engine. It keeps its identity until their shapes or places change. */
  readonly subject: Subject;
  /** The results that the panel opened on. They are shown until anything is changed. */
  readonly applied?: readonly AppliedResult[];
  readonly skipped: readonly Skipped[];
  readonly mergeHint?: SelectionHint;
  readonly mergeSelection?: MergeSelection;
  readonly restorable: number;
  readonly flattenable: number;
  /** Asked for with a toast's button. */
  readonly details?: Details;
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
  readonly choices: ChoicesById;
  /** Replaces `marks`. */
  mark(marks: readonly Mark[]): void;
  /** Says what made the selected layers, or with nothing leaves that to Batten again. */
  tell(source: Source | undefined): void;
  /** Picks a reading for one of a layer's strokes, or with none leaves that to Batten again. */
  pick(layer: LayerRef, stroke: number, reading: string | undefined): void;
  closeDetails(): void;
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
      return { view: message.view, settings: message.settings, applied: message.applied };
    case 'details':
      return { details: message };
    case 'selection': {
      const layers = completeLayers(message.layers, state.layers);
      const unchanged = sameShapes(layers, state.layers);
      return {
        layers,
        subject: unchanged ? state.subject : { layers },
        ...(!unchanged && choicesAfterSelecting(state, layers)),
        applied: unchanged || !state.selectionRead ? state.applied : undefined,
        flattenable: message.flattenable,
        skipped: message.skipped,
        mergeHint: message.mergeHint,
        restorable: message.restorable,
        selectionRead: state.selectionRead || !isMergeView(state.view),
        waiting: unchanged ? state.waiting : undefined,
      };
    }
    case 'merge-selection':
      return {
        mergeSelection: message.selection,
        restorable: message.restorable,
        selectionRead: state.selectionRead || isMergeView(state.view),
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
  ...NO_CHOICES,
  skipped: [],
  restorable: 0,
  flattenable: 0,
};

/** What no longer holds once the user changes what is to be fitted. */
const OUTDATED: Partial<State> = { waiting: undefined, outcome: undefined, applied: undefined };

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

  const choices = useMemo(
    () => choicesOn(state, state.layers),
    [state.markStore, state.sources, state.picks, state.layers],
  );

  return {
    ...state,
    marks,
    choices,
    mark: (changed) =>
      update((last) => ({ ...OUTDATED, markStore: withMarks(last.markStore, last.layers, changed) })),
    tell: (source) =>
      update((last) => ({
        ...OUTDATED,
        sources: { ...last.sources, ...Object.fromEntries(last.layers.map(({ id }) => [id, source])) },
      })),
    pick(layer, stroke, reading) {
      update(({ picks }) => {
        const key = picksKey(layer);
        const others = Object.entries(picks[key] ?? {}).filter(([index]) => Number(index) !== stroke);
        const picked = reading === undefined ? others : [...others, [stroke, reading]];
        return { ...OUTDATED, picks: { ...picks, [key]: Object.fromEntries(picked) } };
      });
    },
    closeDetails: () => update(() => ({ details: undefined })),
    show(view, mergeSource) {
      post({ type: 'view', view, mergeSource });
      // Simplify, Compare and Snap start from the same layers. The other two each have sources of their own.
      const isSameKind = (last: State): boolean =>
        view === last.view || !(isMergeView(view) || isMergeView(last.view));
      update((last) => ({
        ...OUTDATED,
        view,
        details: undefined,
        selectionRead: last.selectionRead && isSameKind(last),
      }));
    },
    change(changes) {
      // What is saved at once changes what is seen, and not what is fitted.
      const cosmetic = Object.keys(changes).every((key) => SAVED_ON[key as keyof Settings] === 'change');
      // Preact runs a reducer once and at once, so this posts once, and two changes in one frame both count.
      update((last) => {
        const settings = { ...last.settings, ...changes };
        post({ type: 'settings', settings });
        return cosmetic ? { settings } : { ...OUTDATED, settings };
      });
    },
    wait: (waiting) => update(() => ({ waiting })),
    undo() {
      update((last) => {
        const { before } = last.markStore;
        if (!last.waiting && before && last.view === 'simplify') return { markStore: before };
        if (!last.waiting) post({ type: 'undo' });
        return OUTDATED;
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
