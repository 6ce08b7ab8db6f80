import type { QuickJSWASMModule } from 'quickjs-emscripten';
import type { Watcher } from '../document/doc.js';
import type { Use } from '../faults.js';
import type * as Figma from '../figma.js';
import type { Host } from '../host.js';
import { nodeMembers } from '../nodes/nodes.js';
import { checkCloneable, live } from '../values.js';
import { sandboxGlobals } from './api.js';
import { Bridge } from './bridge.js';
import { watchChanges } from './changes.js';
import { Events } from './events.js';
import { Loop } from './loop.js';
import { type Command, commandsOf, type Manifest } from './manifest.js';
import { scanBundle } from './scan.js';

export interface Plugin {
  readonly manifest: Manifest;
  readonly code: string;
  readonly html: string;
}

export interface Launch {
  /** Values from the quick-action bar, or `ask` to stay in it until `submit`. */
  readonly parameters?: Figma.ParameterValues | 'ask';
  readonly relaunch?: boolean;
}

export interface Panel {
  /** Differs for each `showUI`, which loads the page anew. */
  readonly load: number;
  readonly html: string;
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly visible: boolean;
  readonly themeColors: boolean;
}

export interface Suggestions {
  suggestions?: Parameters<Figma.SuggestionResults['setSuggestions']>[0];
  error?: string;
  loading?: string;
}

/** One run of a plugin, from its command to its closing. */
export class Run {
  readonly manifest: Manifest;
  readonly events = new Events();
  readonly loop = new Loop((task) => this.aroundTurn(() => this.turn(task)));
  readonly logs: string[] = [];
  /** Uncaught errors and gaps in the simulation. */
  readonly problems: Error[] = [];
  /** What the plugin has posted, unless `onMessage` takes it. */
  readonly messages: unknown[] = [];
  onMessage = (message: unknown): void => void this.messages.push(message);
  onProblem: ((error: Error) => void) | undefined;
  /** Wraps each turn, for the whole of which the editor would wait. */
  aroundTurn = (turn: () => void): void => turn();
  panel: Panel | undefined;
  closed = false;

  private readonly bridge: Bridge;
  private readonly watcher: Watcher;
  private readonly afterTurn: (() => void)[] = [];
  private inTurn = false;

  constructor(
    private readonly host: Host,
    quickJs: QuickJSWASMModule,
    { manifest, code, html }: Plugin,
    readonly command: string,
    { parameters, relaunch = false }: Launch = {},
  ) {
    const { doc } = host;
    const offered = relaunch ? (manifest.relaunchButtons ?? []) : commandsOf(manifest);
    if (!offered.some((each) => each.command === command))
      throw new Error(`The manifest has no ${relaunch ? 'relaunch button' : 'menu command'} "${command}".`);
    if (!manifest.editorType.includes(host.editorType))
      throw new Error(`The manifest does not list the editor "${host.editorType}".`);
    scanBundle(code);
    this.manifest = manifest;
    if (parameters !== 'ask' && !relaunch) this.checkParameters(parameters);

    host.closePlugin();
    host.run = this;
    doc.commit();
    doc.loaded.fonts.clear();
    doc.loaded.pages.clear();
    doc.loaded.pages.add(doc.page);
    this.watcher = watchChanges(doc, this.events, (task) => this.loop.later(task));
    doc.watchers.add(this.watcher);

    const members = nodeMembers(doc.page);
    this.bridge = new Bridge(quickJs, {
      use: (use, act) => this.use(use, act),
      isAbsent: (target, member) => 'id' in target && members.has(member),
      await: (promise, resume) => this.await(promise, resume),
      fail: (error) => this.fail(error),
    });
    this.loop.later(() => {
      this.bridge.define(sandboxGlobals(host, this, html), doc.unknowns.hasUnicodePropertyEscapes);
      this.bridge.evaluate(code);
    });
    if (parameters !== 'ask') this.fireRun(parameters);
  }

  /** Waits until the plugin has closed or has nothing in hand, and throws its first problem. */
  async idle(): Promise<void> {
    await this.loop.idle();
    if (this.problems.length > 0) throw this.problems[0];
  }

  /** Takes a message from the panel. */
  receive(message: unknown): void {
    checkCloneable('the panel’s postMessage', message);
    const copy = structuredClone(message);
    this.loop.later(() => this.events.emit('ui', 'message', copy, { origin: 'null' }));
  }

  /** Posts as the panel, and waits for what comes of it. */
  send(message: unknown): Promise<void> {
    this.receive(message);
    return this.idle();
  }

  async suggest(key: string, query: string, parameters: Figma.ParameterValues = {}): Promise<Suggestions> {
    const shown: Suggestions = {};
    const isFreeform = this.declared?.parameters?.find((each) => each.key === key)?.allowFreeform;
    const result = live<Figma.SuggestionResults>('result', {
      setSuggestions: (suggestions) => void (shown.suggestions = suggestions),
      setError(message) {
        if (isFreeform) throw new Error('in setError: Not available on a parameter with allowFreeform');
        shown.error = message;
      },
      setLoadingMessage: (message) => void (shown.loading = message),
    });
    this.loop.later(() => this.events.emit('parameters', 'input', { key, query, parameters, result }));
    await this.idle();
    return shown;
  }

  submit(parameters: Figma.ParameterValues): Promise<void> {
    this.checkParameters(parameters);
    this.fireRun(parameters);
    return this.idle();
  }

  /** The turn in progress runs to its end, then the `close` handlers, and then nothing. */
  close(): void {
    if (this.inTurn) return void this.afterTurn.push(() => this.close());
    if (this.closed) return;
    this.closed = true;
    this.attempt(() => this.events.emit('figma', 'close'));
    this.loop.stop();
    this.bridge.dispose();
    for (const { stays, button, dequeue } of this.host.openToasts.values())
      if (stays || button) dequeue('dismiss');
    this.host.doc.watchers.delete(this.watcher);
    this.setPanel(undefined);
  }

  setPanel(panel: Panel | undefined): void {
    this.panel = panel;
    this.host.doc.announce();
  }

  private get declared(): Command | undefined {
    return commandsOf(this.manifest).find((each) => each.command === this.command);
  }

  private checkParameters(values?: Figma.ParameterValues): void {
    const { parameters: declared = [], parameterOnly = true } = this.declared ?? {};
    if (!values && declared.length > 0 && parameterOnly)
      throw new Error(`The command "${this.command}" runs only with parameters.`);
    const stray = Object.keys(values ?? {}).find((key) => !declared.some((each) => each.key === key));
    if (stray) throw new Error(`The command "${this.command}" has no parameter "${stray}".`);
  }

  private fireRun(parameters: Figma.ParameterValues | undefined): void {
    this.loop.later(() => this.events.emit('figma', 'run', { command: this.command, parameters }));
  }

  private turn(task: () => void): void {
    this.attempt(() => {
      task();
      this.bridge.runMicrotasks();
    });
    while (this.afterTurn.length > 0) {
      try {
        this.afterTurn.shift()!();
      } catch (error) {
        this.fail(error as Error);
      }
    }
  }

  private attempt(task: () => void): void {
    this.inTurn = true;
    try {
      task();
    } catch (error) {
      this.fail(error as Error);
    }
    this.inTurn = false;
  }

  private fail(error: Error): void {
    this.problems.push(error);
    this.onProblem?.(error);
  }

  private use(use: Use, act: () => unknown): unknown {
    const { doc, faults } = this.host;
    this.host.recordUse(use.member, use.target);
    for (const action of faults.due('before', use)) doc.as('user', action);
    this.afterTurn.push(...faults.due('after', use));
    return doc.as('plugin', act);
  }

  private await(promise: Promise<unknown>, resume: (error: unknown, value?: unknown) => void): void {
    const release = this.loop.hold();
    void promise
      .then(
        (value) => this.loop.later(() => resume(undefined, value)),
        (error) => this.loop.later(() => resume(error)),
      )
      .then(release);
  }
}
