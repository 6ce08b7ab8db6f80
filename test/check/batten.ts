// Runs the published sandbox bundle, as it was built, inside the check. The document is Figma's own. What would end
// the check, show a toast or reach the saved settings is played by this file.
import type { ToPanel, ToSandbox } from '../../shared/protocol/messages.js';
import { pause } from './scratch.js';

/** The build puts the whole of `dist/plugin.js` in this function. */
declare function startBatten(figma: PluginAPI, html: string): void;

type Listener = (event: unknown) => void;

export class Batten {
  readonly toasts: string[] = [];
  private readonly received: ToPanel[] = [];
  private readonly listeners: [ArgFreeEventType, () => void][] = [];
  private isClosed = false;
  /** The check plays a panel that would be seen. A hidden one is real, and does the fitting. */
  private playsPanel = false;
  private onPanelMessage?: Listener;

  constructor(command: string, parameters?: ParameterValues) {
    let onRun: Listener | undefined;
    const played = {
      on: (type: ArgFreeEventType | 'run', listener: () => void): void => {
        if (type === 'run') return void (onRun = listener);
        this.listeners.push([type, listener]);
        figma.on(type, listener);
      },
      parameters: { on: () => undefined },
      clientStorage: { getAsync: async () => undefined, setAsync: async () => undefined },
      closePlugin: () => this.close(),
      notify: (message: string, options?: NotificationOptions): NotificationHandler => {
        if (options?.timeout !== Infinity) this.toasts.push(message);
        void pause(0).then(() => options?.onDequeue?.('timeout'));
        return { cancel: () => undefined };
      },
      showUI: (html: string, options: ShowUIOptions): void => {
        this.playsPanel = options.visible !== false;
        if (!this.playsPanel) figma.showUI(html, options);
      },
      ui: this.ui(),
    };
    const get = (_: object, key: string): unknown => {
      const value: unknown = Reflect.get(key in played ? played : figma, key);
      return typeof value === 'function' && !(key in played)
        ? (...args: unknown[]) => Reflect.apply(value, figma, args)
        : value;
    };
    startBatten(new Proxy({}, { get }) as PluginAPI, __html__);
    onRun?.({ command, parameters });
  }

  /** Waits until a quick command has ended. */
  async ended(): Promise<void> {
    while (!this.isClosed && !this.playsPanel) await this.nextChange();
    if (this.isClosed) return;
    this.close();
    throw new Error(`It opened the panel. ${this.toasts.join(' ')}`);
  }

  /** Posts as the panel, and waits for the next message of that type. */
  async ask<Type extends ToPanel['type']>(
    message: ToSandbox,
    type: Type,
  ): Promise<Extract<ToPanel, { type: Type }>> {
    while (!this.onPanelMessage) await this.nextChange();
    this.received.length = 0;
    this.onPanelMessage(message);
    for (;;) {
      const answer = this.received.find((each) => each.type === type);
      if (answer) return answer as Extract<ToPanel, { type: Type }>;
      await this.nextChange();
    }
  }

  close(): void {
    this.isClosed = true;
    for (const [type, listener] of this.listeners.splice(0)) figma.off(type, listener);
    this.wake?.();
  }

  private wake?: () => void;

  private nextChange(): Promise<void> {
    if (this.isClosed) return Promise.reject(new Error(`Batten closed. ${this.toasts.join(' ')}`));
    return new Promise((resolve) => (this.wake = resolve));
  }

  private ui(): object {
    const listen = (listener?: Listener): void => {
      if (this.playsPanel) this.onPanelMessage = listener;
      else figma.ui.onmessage = listener;
      this.wake?.();
    };
    return {
      postMessage: (message: ToPanel): void => {
        if (!this.playsPanel) return figma.ui.postMessage(message);
        this.received.push(message);
        this.wake?.();
      },
      close: () => figma.ui.close(),
      set onmessage(listener: Listener | undefined) {
        listen(listener);
      },
    };
  }
}

/** Runs a quick command on these layers, as one step to undo, and gives its toast. */
export async function runCommand(
  command: string,
  layers: readonly SceneNode[],
  parameters?: ParameterValues,
): Promise<string> {
  figma.currentPage.selection = layers;
  figma.commitUndo();
  const batten = new Batten(command, parameters);
  await batten.ended();
  return batten.toasts.join(' ');
}

/** Runs `work` with the panel open on these layers. It is given the selection as the panel would be. */
export async function inPanel<Result>(
  layers: readonly SceneNode[],
  work: (batten: Batten, selection: Extract<ToPanel, { type: 'selection' }>) => Promise<Result>,
): Promise<Result> {
  figma.currentPage.selection = layers;
  figma.commitUndo();
  const batten = new Batten('compare');
  try {
    return await work(batten, await batten.ask({ type: 'ready' }, 'selection'));
  } finally {
    batten.close();
  }
}
