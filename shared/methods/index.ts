import { fewest } from './fewest/index.js';
import { growing } from './growing/index.js';
import { leastSquares } from './least-squares/index.js';
import { mdl } from './mdl/index.js';
import type { Method } from './method.js';
import { sdm } from './sdm/index.js';
import { shape } from './shape/index.js';

/** Every fitter, in the order that users see them. The panel, the command and the benchmark read this table. */
export const methodTable: readonly Method[] = [fewest, shape, sdm, growing, mdl, leastSquares];
