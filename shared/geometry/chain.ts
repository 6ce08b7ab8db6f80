import type { Cubic } from './cubic.js';

/** Segments joined end to start. A closed chain's last segment ends where its first begins. */
export interface Chain {
  readonly segments: readonly Cubic[];
  readonly closed: boolean;
}
