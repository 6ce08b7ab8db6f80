import type { MergeSource } from '../../shared/merge/merge.js';
import { parseToSandbox } from '../../shared/protocol/message-parsers.js';
import type { Details, Edit, ToPanel, ToSandbox, View } from '../../shared/protocol/messages.js';
import { clampSize, type Settings } from '../../shared/protocol/settings.js';
import { adviceAfter } from '../document/merge-hint.js';
import type { Reader } from '../document/reader.js';
import { findById, select } from '../document/tree.js';
import { apply } from '../edits/apply.js';
import { placeComparison } from '../edits/comparison.js';
import { flatten } from '../edits/flatten.js';
import { joinLayers } from '../edits/join-layers.js';
import { applyMerge, SOURCES_CHANGED } from '../edits/merge.js';
import { restore } from '../edits/restore.js';
import { applySnap } from '../edits/snap.js';
import type { Progress } from '../edits/write-results.js';
import { Follower } from './follower.js';
import { History } from './undo.js';
import { findResumption } from './resume.js';
import { failure, messageOf, type Outcome, refusal, withNote } from '../base/outcome.js';
import { toast, toastOutcome } from '../base/toasts.js';
import type { PreferenceStore } from '../storage/preferences.js';

function post(message: ToPanel): void {
  figma.ui.postMessage(message);
}

/** The sandbox's end of an open panel. Reads and edits take turns, so that neither sees the other half done. */
export class Panel {
  private readonly follower: Follower;
  private readonly history = new History();
  private mergeSource?: MergeSource;
  private view: View;
  /** The settings in the panel. */
  private settings: Settings;
  private queue: Promise<void> = Promise.resolve();
  private lastEdit: Promise<void> = Promise.resolve();
  private refreshQueued = false;
  private ready = false;

  /** With no `firstView`, it takes up the work on the selection where that was left. */
  constructor(
    private readonly reader: Reader,
    private readonly store: PreferenceStore,
    private readonly firstView?: View,
    private readonly details?: Details,
  ) {
    this.view = firstView ?? 'simplify';
    this.settings = store.current.settings;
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
      case 'ready':
        return void this.enqueue(() => this.start());
      case 'view':
        this.view = message.view;
        this.mergeSource = message.mergeSource;
        return this.refresh();
      case 'settings':
        this.settings = message.settings;
        return this.store.saveSettings('change', message.settings);
      case 'undo':
        this.lastEdit = this.enqueue(() => this.history.undo());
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
      default: {
        this.saveSettingsOf(message);
        // Compare fits to the tolerance, whatever Simplify aims for.
        const settings: Settings =
          this.view === 'compare' ? { ...this.settings, goal: 'tolerance' } : this.settings;
        this.lastEdit = this.enqueue(() => this.edit(message, settings));
      }
    }
  }

  /** A page that loads a second time goes on where the first was. */
  private async start(): Promise<void> {
    const isFirst = !this.ready;
    const resumed =
      isFirst && !this.firstView ? await findResumption(this.reader, figma.currentPage.selection) : undefined;
    this.view = resumed?.view ?? this.view;
    this.settings = { ...this.settings, ...resumed?.settings };
    post({ type: 'start', view: this.view, settings: this.settings, applied: resumed?.applied });
    if (isFirst && this.details) post({ type: 'details', ...this.details });
    this.ready = true;
    this.follower.startOver();
    this.refresh();
  }

  private saveSettingsOf(edit: Edit): void {
    if (edit.type !== 'apply' && edit.type !== 'apply-merge' && edit.type !== 'apply-snap') return;
    this.store.saveSettings(edit.type, this.settings);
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

  private async edit(edit: Edit, settings: Settings): Promise<void> {
    const outcome = await this.history.record(() => this.carryOut(edit, settings).catch(failure));
    const hint = edit.type === 'apply' ? this.follower.mergeHint : undefined;
    void toastOutcome(withNote(outcome, adviceAfter(outcome, hint))).then(
      (details) => details && post({ type: 'details', ...details }),
    );
    const { message, changed, skipped } = outcome;
    post({ type: 'outcome', edit: edit.type, message, changed, skipped });
    this.refresh();
  }

  private async carryOut(edit: Edit, settings: Settings): Promise<Outcome> {
    const progress: Progress = (done, total) => post({ type: 'progress', done, total });
    switch (edit.type) {
      case 'apply':
        return apply(this.reader, edit, settings, progress);
      case 'apply-snap':
        return applySnap(this.reader, edit.layers, settings, progress);
      case 'flatten':
        return flatten(figma.currentPage.selection, progress);
      case 'join-layers':
        return joinLayers(this.reader, figma.currentPage.selection, progress);
      case 'restore':
        return restore(this.reader, figma.currentPage.selection, progress);
      case 'place-comparison':
        return placeComparison(this.reader, edit.layers, edit.columns, progress);
      case 'apply-merge': {
        const sources = this.follower.mergeSourcesAt(edit.revision);
        return sources ? applyMerge(this.reader, sources, edit, settings) : refusal(SOURCES_CHANGED);
      }
    }
  }

  private async close(): Promise<void> {
    await this.store.flush();
    figma.closePlugin();
  }
}
