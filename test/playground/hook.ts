// What the playground and the tests that drive it agree on.
import type { Host } from '../host/host.js';
import type { Launch } from '../host/sandbox/run.js';
import type { Unknowns } from '../host/unknowns.js';

export type Theme = 'light' | 'dark';
export type WorkerSupport = 'working' | 'missing' | 'failing' | 'data-url-only';

/** Read as JSON from the address's `setup` parameter. */
export interface Setup {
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
