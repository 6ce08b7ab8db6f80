import { fewest } from './fewest/index.js';
import { leastSquares } from './least-squares.js';
import type { Method } from './method.js';
import { sdm } from './sdm/index.js';

/** Every fitter, in the order that users see them. The panel, the command and the benchmark read this table. */
export const methodTable: readonly Method[] = [fewest, sdm, leastSquares];
