// What the playground and the tests that drive it agree on.
import type { Host } from '../host/host.js';
import type { Launch } from '../host/sandbox/run.js';
import type { Unknowns } from '../host/unknowns.js';

/** The classes on the root element. FigJam is always light, and its own class turns the brand colour purple. */
export const THEME_CLASSES = {
  light: 'figma-light',
  dark: 'figma-dark',
  figjam: 'figma-light figjam',
} as const;

export type Theme = keyof typeof THEME_CLASSES;
export type WorkerSupport = 'working' | 'missing' | 'failing' | 'data-url-only';

/** Read as JSON from the address's `setup` parameter. */
export interface Setup {
  /** Starting in `figjam` also makes FigJam the editor that the plugin sees. */
  readonly theme?: Theme;
  readonly worker?: WorkerSupport;
  readonly samples?: boolean;
  readonly unknowns?: Partial<Unknowns>;
}

/** `window.playground`. */
export interface Hook {
  readonly host: Host;
  /** What the sandbox has left uncaught, over all runs. */
  readonly problems: readonly Error[];
  run(command: string, launch?: Launch): Promise<void>;
  setTheme(theme: Theme): void;
}
