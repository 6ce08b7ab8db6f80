// Finds where the work on a selection was left, so that the panel can open there.
import { sumOf } from '../../shared/base/numbers.js';
import { translation } from '../../shared/geometry/transform.js';
import { transformNetwork } from '../../shared/network/transform.js';
import type { AppliedResult, View } from '../../shared/protocol/messages.js';
import type { PathRecipe } from '../../shared/protocol/recipe.js';
import type { Settings } from '../../shared/protocol/settings.js';
import { mapPaced } from '../base/pacer.js';
import { readLayers } from '../document/layers.js';
import { type Reader, type Reading, sourceOf, withoutPaints } from '../document/reader.js';
import { findIntactMerge } from '../document/replacements.js';
import { walk } from '../document/tree.js';

export interface Resumption {
  readonly view: View;
  /** They go over the saved ones. */
  readonly settings: Partial<Settings>;
  readonly applied?: readonly AppliedResult[];
}

const FRESH: Resumption = { view: 'simplify', settings: {} };

/** A result from before there were recipes tells only whether it was snapped. */
function recipeOf({ original }: Reading): PathRecipe | undefined {
  if (original.state !== 'kept') return undefined;
  return original.result.recipe ?? { tool: original.result.snapped ? 'snap' : 'simplify', settings: {} };
}

/** A layer with no original is its own. */
function appliedOf({ id, revision, current, original }: Reading): AppliedResult {
  const kept = original.state === 'kept' ? original : undefined;
  const back = translation({ x: -(kept?.shift.x ?? 0), y: -(kept?.shift.y ?? 0) });
  const networkJson = JSON.stringify(transformNetwork(back, withoutPaints(current)));
  return { id, revision, networkJson, maxError: kept ? kept.result.recipe?.maxError : 0 };
}

const pointsIn = (readings: readonly Reading[]): number =>
  sumOf(readings, (reading) => sourceOf(reading).vertices.length);

/** Takes up the tool that made most of the `changed` paths, with the settings of the topmost of those. */
async function resumePaths(all: readonly Reading[], changed: readonly Reading[]): Promise<Resumption> {
  const snapped = changed.filter((reading) => recipeOf(reading)?.tool === 'snap');
  const view = 2 * snapped.length >= changed.length ? 'snap' : 'simplify';
  const made = changed.filter((reading) => recipeOf(reading)?.tool === view);
  const { settings = {}, layerCount } = recipeOf(made[made.length - 1]) ?? {};
  if (layerCount === undefined) return { view, settings };
  // The job may have left some layers as they were. If this is not the same job, a budget was for other layers.
  const isSameJob = layerCount === all.length;
  const shown = isSameJob ? all.filter(({ node }) => !node.removed && node.visible) : made;
  const pointBudget = sumOf(shown, ({ current }) => current.vertices.length);
  return {
    view,
    settings: isSameJob || settings.goal !== 'points' ? settings : { ...settings, pointBudget },
    applied: await mapPaced(shown, appliedOf),
  };
}

/** A selection that is mostly as it was drawn is a new piece of work, whatever else lies in it. */
export async function findResumption(reader: Reader, roots: readonly SceneNode[]): Promise<Resumption> {
  const tree = await walk(roots);
  const { readings } = await readLayers(reader, tree, { withSpecks: true });
  const changed = readings.filter(recipeOf);
  const shown = readings.filter(({ node }) => node.visible);
  if (changed.length > 0 && 2 * pointsIn(changed) >= pointsIn(shown)) return resumePaths(readings, changed);
  const recipe = (await findIntactMerge(reader, tree.leaves))?.merge.recipe;
  if (!recipe || ['join', 'flatten', 'figure'].includes(recipe.tool)) return FRESH;
  return { view: recipe.tool === 'centreline' ? 'centreline' : 'merge', settings: recipe.settings };
}
