import { methodTable } from './index.js';
import type { MethodInfo } from './method.js';

/** The fitting methods that `Options.method` can name. */
export const methods: readonly MethodInfo[] = methodTable.map(({ id, label, summary, options }) => ({
  id,
  label,
  summary,
  options,
}));
