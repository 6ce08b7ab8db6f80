import type { Chain } from '../../geometry/chain.js';
import type { Report } from '../../simplify/report.js';

/** What merging strokes or dots gives. */
export interface FoundLines {
  /** Longest first, and never empty. */
  readonly chains: readonly Chain[];
  readonly reports: readonly Report[];
  readonly distance: number;
}
