// The harness for tests in a browser. See README.md.
import type { Browser, Frame, Locator, Page } from 'playwright-core';
import { type Hook, type Setup, type Theme, THEME_CLASSES } from '../playground/hook.js';
import { servePlayground } from '../playground/server.js';
import { launchBrowser } from './chromium.js';
import type { Host } from './host.js';
import type { Launch } from './sandbox/run.js';

export interface TabOptions extends Setup {
  readonly viewport?: { width: number; height: number };
  readonly scale?: number;
}

export interface Playground {
  readonly browser: Browser;
  open(options?: TabOptions): Promise<Tab>;
  close(): Promise<void>;
}

/** In the page. */
declare const playground: Hook;

/** Only a guard against hangs, so generous enough for a busy machine. */
const TIMEOUT_MS = 60_000;

/** tsx wraps named functions in this helper, which goes with their source text into the page. */
const NAME_HELPER = 'globalThis.__name = (target) => target';

export class Tab {
  readonly panelElement: Locator;
  private readonly errors: Error[] = [];

  constructor(readonly page: Page) {
    this.panelElement = page.locator('iframe[name=panel]');
    page.setDefaultTimeout(TIMEOUT_MS);
    page.on('pageerror', (error) => this.errors.push(error));
  }

  /** Runs `act` in the page as one undo step. It sees only its arguments, and returns plain data. */
  async evaluate<R, A = undefined>(act: (host: Host, argument: A) => R, argument?: A): Promise<Awaited<R>> {
    const run = async ([source, value]: readonly [string, unknown]): Promise<unknown> => {
      playground.host.doc.commit();
      return (0, eval)(`(${source})`)(playground.host, value);
    };
    return (await this.page.evaluate(run, [String(act), argument] as const)) as Awaited<R>;
  }

  /** Rejects at once if the sandbox has a problem. */
  async waitFor<A = undefined>(holds: (host: Host, argument: A) => unknown, argument?: A): Promise<void> {
    const test = `(${holds})(playground.host, ${JSON.stringify(argument)})`;
    await this.page.waitForFunction(`playground.problems.length > 0 || Boolean(${test})`);
    await this.page.evaluate(() => playground.problems[0] && Promise.reject(playground.problems[0]));
  }

  run(command: string, launch?: Launch): Promise<void> {
    return this.page.evaluate(([id, how]) => playground.run(id, how), [command, launch] as const);
  }

  idle(): Promise<void> {
    return this.evaluate((host) => host.run?.idle());
  }

  /** Waits for the current run's panel to load. */
  async panel(): Promise<Frame> {
    await this.waitFor((host) => host.run?.panel);
    const load = await this.evaluate((host) => host.run?.panel?.load);
    const element = await this.page.waitForSelector(`iframe[data-loaded="${load}"]`, { state: 'attached' });
    return (await element.contentFrame())!;
  }

  async killWorkers(): Promise<void> {
    await (await this.panel()).evaluate('killWorkers()');
  }

  async closePlugin(): Promise<void> {
    await this.evaluate((host) => host.closePlugin());
    await this.panelElement.waitFor({ state: 'detached' });
  }

  async setTheme(theme: Theme): Promise<void> {
    await this.page.evaluate((name) => playground.setTheme(name), theme);
    const themed = await this.evaluate((host) => host.run?.panel?.themeColors);
    const frame = themed ? await this.panel() : this.page.mainFrame();
    await frame.waitForSelector(`html[class="${THEME_CLASSES[theme]}"]`, { state: 'attached' });
  }

  /** Rejects if the page, the panel or the sandbox has left an error uncaught. */
  async close(): Promise<void> {
    const problems = await this.page.evaluate(() =>
      playground.problems.map(({ message }) => new Error(message)),
    );
    await this.page.context().close();
    const [first] = [...problems, ...this.errors];
    if (first) throw first;
  }
}

export async function launchPlayground(): Promise<Playground> {
  const browser = await launchBrowser();
  const server = await servePlayground();
  return {
    browser,
    async open({ viewport = { width: 1440, height: 900 }, scale = 1, ...setup } = {}) {
      const context = await browser.newContext({ viewport, deviceScaleFactor: scale });
      await context.addInitScript(NAME_HELPER);
      const tab = new Tab(await context.newPage());
      const query = new URLSearchParams({
        setup: JSON.stringify({ theme: 'light', samples: false, ...setup }),
      });
      const failed = new Promise<never>((_, reject) => tab.page.once('pageerror', reject));
      const response = await tab.page.goto(`${server.url}?${query}`);
      if (!response?.ok()) throw new Error('The playground is not built. Run "npm run build".');
      await Promise.race([failed, tab.page.waitForFunction('"playground" in window')]);
      return tab;
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

let shared: Promise<Playground> | undefined;

/** One playground for all the test files that a process runs. Its browser ends when the process does. */
export function sharedPlayground(): Promise<Playground> {
  return (shared ??= launchPlayground());
}
