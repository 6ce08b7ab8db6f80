// What Figma adds to a plugin's HTML before it shows it.
import themes from '@create-figma-plugin/ui/css/theme.css';
import type { Panel } from '../../host/sandbox/run.js';
import type { WorkerSupport } from '../hook.js';

/** Figma sets the theme's class on the root element itself. */
export const THEME_CSS = themes.replaceAll(':root .', '.');

/** The manifest allows no domain. */
const NO_NETWORK =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob: data:; style-src 'unsafe-inline'; " +
  'img-src blob: data:; font-src data:';

/** Figma's Inter is static, so a weight between these draws as a neighbour. They come from the system, if at all. */
const INTER_CSS = Object.entries({ Regular: 400, Medium: 500, SemiBold: 600, Bold: 700 })
  .map(([name, weight]) => `@font-face{font-family:Inter;font-weight:${weight};src:local(Inter-${name})}`)
  .join('');

// The four functions below run inside the panel, from their source text, so they use nothing outside them.

/** The theme comes by message, and so only after the plugin's first script has run. */
function followTheme(): void {
  addEventListener('message', (event) => {
    // Chromium unpacks a large cross-origin message several times slower if its data is read before its origin.
    void event.origin;
    if (!event.data?.figmaThemeClass) return;
    event.stopImmediatePropagation();
    document.documentElement.className = event.data.figmaThemeClass;
  });
}

/** Undo, redo and select all become the page's own text commands, before any listener of the plugin's. */
function takeEditingKeys(): void {
  const listen = (event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    if (!(event.metaKey || event.ctrlKey) || (key !== 'z' && key !== 'a')) return;
    event.preventDefault();
    event.stopPropagation();
    document.execCommand(key === 'a' ? 'selectAll' : event.shiftKey ? 'redo' : 'undo');
  };
  addEventListener('keydown', listen, true);
}

/** Browsers differ in what they still run in a hidden frame, so a panel that loads hidden gets the least until it is shown. */
function withholdFrames(): void {
  const { setTimeout, requestAnimationFrame } = window;
  const waiting: FrameRequestCallback[] = [];
  Object.assign(window, {
    requestAnimationFrame: (task: FrameRequestCallback) => -waiting.push(task),
    setTimeout: (task: () => void, ms = 0) => setTimeout(task, Math.max(ms, 1000)),
  });
  addEventListener('message', (event) => {
    void event.origin;
    if (!event.data?.figmaShown) return;
    Object.assign(window, { setTimeout, requestAnimationFrame });
    for (const task of waiting.splice(0)) requestAnimationFrame(task);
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

/**
 * The panel's address: an empty page that writes the first message that it gets into itself. A `data:` URL is no
 * secure context, so the panel has no Clipboard API. With the whole page in its address, it would take seconds to load.
 */
export const PANEL_URL = `data:text/html;charset=utf-8,${encodeURIComponent(
  '<script>onmessage = ({ data }) => { document.open(); document.write(data); document.close(); }</script>',
)}`;

/** The panel's page. The host's tags come ahead of the plugin's doctype, which puts it in quirks mode. */
export function panelPage({ html, themeColors, visible }: Panel, worker: WorkerSupport): string {
  const script = `(${restrictWorkers})("${worker}");(${takeEditingKeys})();${themeColors ? `(${followTheme})()` : ''}`;
  const page = [
    `<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}">`,
    `<script>${script}</script>`,
    visible ? '' : `<script>(${withholdFrames})()</script>`,
    `<style>${INTER_CSS}</style>`,
    themeColors ? `<style id="figma-style">${THEME_CSS}</style>` : '',
    html,
  ];
  return page.join('');
}
