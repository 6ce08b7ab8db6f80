import type { MergeSource } from '../../shared/merge/merge.js';
import { parseToSandbox } from '../../shared/protocol/message-parsers.js';
import type { Edit, ToPanel, ToSandbox, View } from '../../shared/protocol/messages.js';
import { clampSize, type Settings } from '../../shared/protocol/settings.js';
import { adviceAfter } from '../document/merge-hint.js';
import type { Reader } from '../document/reader.js';
import { findById, select } from '../document/tree.js';
import { apply } from '../edits/apply.js';
import { placeComparison } from '../edits/comparison.js';
import { joinLayers } from '../edits/join-layers.js';
import { applyMerge, SOURCES_CHANGED } from '../edits/merge.js';
import { restore } from '../edits/restore.js';
import { applySnap } from '../edits/snap.js';
import type { Progress } from '../edits/write-results.js';
import { Follower } from './follower.js';
import { failure, messageOf, type Outcome, refusal, withNote } from '../base/outcome.js';
import { toast, toastOutcome } from '../base/toasts.js';
import type { PreferenceStore } from '../storage/preferences.js';

function post(message: ToPanel): void {
  figma.ui.postMessage(message);
}

/** The sandbox's end of an open panel. Reads and edits take turns, so that neither sees the other half done. */
export class Panel {
  private readonly follower: Follower;
  private mergeSource?: MergeSource;
  /** The settings in the panel, once the user has changed any. */
  private previewed?: Settings;
  private queue: Promise<void> = Promise.resolve();
  private lastEdit: Promise<void> = Promise.resolve();
  private refreshQueued = false;
  private ready = false;

  constructor(
    private readonly reader: Reader,
    private readonly store: PreferenceStore,
    private view: View,
  ) {
    this.follower = new Follower(reader);
  }

  open(): void {
    figma.showUI(__html__, { ...this.store.current.size, title: 'Batten', themeColors: true });
    figma.ui.onmessage = (message: unknown) => {
      try {
        this.receive(parseToSandbox(message));
      } catch (error) {
        toast(messageOf(error), true);
      }
    };
    this.follower.listen(() => this.refresh());
  }

  private receive(message: ToSandbox): void {
    switch (message.type) {
      case 'ready': {
        post({ type: 'start', view: this.view, settings: this.previewed ?? this.store.current.settings });
        this.ready = true;
        this.follower.startOver();
        return this.refresh();
      }
      case 'view':
        this.view = message.view;
        this.mergeSource = message.mergeSource;
        return this.refresh();
      case 'settings':
        this.previewed = message.settings;
        return this.store.saveSettings('change', message.settings);
      case 'undo':
        this.lastEdit = this.enqueue(async () => figma.triggerUndo());
        return this.refresh();
      case 'select':
        void this.enqueue(async () => {
          const nodes = await Promise.all(message.ids.map(findById));
          select(nodes.filter((node) => node !== undefined));
        });
        return this.refresh();
      case 'resize': {
        const size = clampSize(message.size);
        figma.ui.resize(size.width, size.height);
        return this.store.update({ size });
      }
      case 'close':
        return void this.lastEdit.then(() => this.close());
      case 'fitting':
      case 'fitted':
      case 'failed':
        // Only a hidden panel is handed a fit, and this one shows its own faults.
        return;
      default:
        this.saveSettingsOf(message);
        this.lastEdit = this.enqueue(() => this.edit(message));
    }
  }

  private saveSettingsOf(edit: Edit): void {
    if (edit.type !== 'apply' && edit.type !== 'apply-merge' && edit.type !== 'apply-snap') return;
    if (this.previewed) this.store.saveSettings(edit.type, this.previewed);
  }

  private enqueue(work: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(work).catch((error: unknown) => toast(messageOf(error), true));
    return this.queue;
  }

  private refresh(): void {
    if (!this.ready || this.refreshQueued) return;
    this.refreshQueued = true;
    void this.enqueue(async () => {
      this.refreshQueued = false;
      post(await this.follower.read(this.view, this.mergeSource));
    });
  }

  private async edit(edit: Edit): Promise<void> {
    // Before the edit and not after it: `triggerUndo` is documented to go back to the last commit.
    figma.commitUndo();
    const outcome = await this.carryOut(edit).catch(failure);
    const hint = edit.type === 'apply' ? this.follower.mergeHint : undefined;
    toastOutcome(withNote(outcome, adviceAfter(outcome, hint)));
    post({ type: 'outcome', edit: edit.type, ...outcome });
    this.refresh();
  }

  private async carryOut(edit: Edit): Promise<Outcome> {
    const progress: Progress = (done, total) => post({ type: 'progress', done, total });
    switch (edit.type) {
      case 'apply':
        return apply(this.reader, edit, progress);
      case 'apply-snap':
        return applySnap(this.reader, edit.layers, progress);
      case 'join-layers':
        return joinLayers(this.reader, figma.currentPage.selection, progress);
      case 'restore':
        return restore(this.reader, figma.currentPage.selection, progress);
      case 'place-comparison':
        return placeComparison(this.reader, edit.layers, edit.columns, progress);
      case 'apply-merge': {
        const sources = this.follower.mergeSourcesAt(edit.revision);
        return sources ? applyMerge(this.reader, sources, edit) : refusal(SOURCES_CHANGED);
      }
    }
  }

  private async close(): Promise<void> {
    await this.store.flush();
    figma.closePlugin();
  }
}
