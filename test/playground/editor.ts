import type { QuickJSWASMModule } from 'quickjs-emscripten';
import type * as Figma from '../host/figma.js';
import { Host } from '../host/host.js';
import { zoomToFit } from '../host/sandbox/api.js';
import { type Launch, type Plugin, Run } from '../host/sandbox/run.js';
import type { Hook, Setup, Theme } from './hook.js';
import type { SvgFile } from './svg-files.js';

export type Tool = 'move' | 'pencil' | 'dot';

/** In screen pixels, kept free above and below what is zoomed to. */
const TOOLBAR_ROOM = 40;

interface View {
  readonly theme: Theme;
  readonly tool: Tool;
  readonly showsAnchors: boolean;
}

/** The playground's state: a host, the plugin, and what the page adds to them. */
export class Editor implements Hook {
  readonly host: Host;
  /** The imported files, by the id of their frames. */
  readonly files = new Map<string, SvgFile>();
  view: View;
  /** What the plugin has posted to a panel that is still loading. */
  readonly unread: unknown[] = [];
  /** Where its messages go once the panel has loaded. */
  deliver: ((message: unknown) => void) | undefined;

  private readonly runs: Run[] = [];

  constructor(
    readonly plugin: Plugin,
    private readonly quickJs: QuickJSWASMModule,
    readonly setup: Setup,
  ) {
    this.host = new Host({
      unknowns: setup.unknowns,
      editorType: setup.theme === 'figjam' ? 'figjam' : 'figma',
    });
    const preferred = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
    this.view = { theme: setup.theme ?? preferred, tool: 'move', showsAnchors: true };
  }

  get problems(): Error[] {
    return this.runs.flatMap((run) => run.problems);
  }

  get selection(): readonly Figma.SceneNode[] {
    return this.host.page.selection;
  }

  set(change: Partial<View>): void {
    this.view = { ...this.view, ...change };
    this.host.doc.announce();
  }

  setTheme(theme: Theme): void {
    this.set({ theme });
  }

  start(command: string, launch?: Launch): Run {
    const run = new Run(this.host, this.quickJs, this.plugin, command, launch);
    this.runs.push(run);
    this.unread.length = 0;
    this.deliver = undefined;
    run.onMessage = (message) => (this.deliver ? this.deliver(message) : void this.unread.push(message));
    run.onProblem = (error) => {
      console.error(error);
      this.toast(error.message.split('\n')[0], true);
    };
    return run;
  }

  run(command: string, launch?: Launch): Promise<void> {
    return this.start(command, launch).idle();
  }

  toast(message: string, error = false): void {
    this.host.showToast({ message, error });
  }

  /** One thing that the user does, which is one undo step. */
  edit(act: () => void): void {
    this.host.doc.commit();
    act();
    this.host.doc.commit();
  }

  /** A plain click replaces the selection, and one with Shift adds to it or takes from it. */
  pick(nodes: readonly Figma.SceneNode[], toggles: boolean, from = this.selection): void {
    const [had, picked] = [new Set(toggles ? from : []), new Set(nodes)];
    this.host.page.selection = [...had, ...picked].filter((node) => had.has(node) !== picked.has(node));
  }

  zoomTo(nodes: readonly Figma.SceneNode[] = this.host.page.children): void {
    zoomToFit(this.host, nodes, TOOLBAR_ROOM);
  }
}
