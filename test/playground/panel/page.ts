// What Figma adds to a plugin's HTML before it shows it.
import themes from '@create-figma-plugin/ui/css/theme.css';
import type { Panel } from '../../host/sandbox/run.js';
import type { Theme, WorkerSupport } from '../hook.js';

/** Figma sets the theme's class on the root element itself. */
export const THEME_CSS = themes.replaceAll(':root .figma-', '.figma-');

/** The manifest allows no domain. */
const NO_NETWORK =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob: data:; style-src 'unsafe-inline'; " +
  'img-src blob: data:; font-src data:';

// The two functions below run inside the panel, from their source text, so they use nothing outside them.

function followTheme(first: Theme): void {
  const show = (theme: Theme): void => {
    document.documentElement.classList.toggle('figma-light', theme === 'light');
    document.documentElement.classList.toggle('figma-dark', theme === 'dark');
  };
  show(first);
  addEventListener('message', (event) => {
    // Chromium unpacks a large cross-origin message several times slower if its data is read before its origin.
    void event.origin;
    if (!event.data?.figmaTheme) return;
    event.stopImmediatePropagation();
    show(event.data.figmaTheme);
  });
}

function restrictWorkers(support: WorkerSupport): void {
  const running = new Set<Worker>();
  const kill = (worker: Worker): void => {
    if (!running.has(worker)) return;
    worker.terminate();
    worker.dispatchEvent(new ErrorEvent('error', { message: 'The worker died.', cancelable: true }));
  };
  class RestrictedWorker extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      if (support === 'missing') throw new DOMException('Workers are not allowed here.', 'SecurityError');
      const isRefused = support === 'data-url-only' && !String(url).startsWith('data:');
      const fails = support === 'failing' || isRefused || options?.type === 'module';
      super(fails ? 'data:text/javascript,' : url, options);
      running.add(this);
      if (fails) setTimeout(() => kill(this));
    }

    override terminate(): void {
      running.delete(this);
      super.terminate();
    }
  }
  Object.assign(window, { Worker: RestrictedWorker, killWorkers: () => [...running].forEach(kill) });
}

export function panelPage({ html, themeColors }: Panel, theme: Theme, worker: WorkerSupport): string {
  const script = (code: (value: never) => void, value: string): string =>
    `<script>(${code})(${JSON.stringify(value).replaceAll('<', '')})</script>`;
  const added = [
    `<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}">`,
    script(restrictWorkers, worker),
    themeColors ? `<style id="figma-style">${THEME_CSS}</style>${script(followTheme, theme)}` : '',
  ];
  // Anything ahead of the doctype would put the page in quirks mode.
  return html.replace(/^(?:\s*<!doctype[^>]*>)?/i, (doctype) => doctype + added.join(''));
}
