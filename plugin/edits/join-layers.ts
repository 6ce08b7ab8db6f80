// Makes one layer of each run of layers that lie end to end. It is a merge that moves nothing, and is restored as one.
import { formatCount } from '../../shared/base/limits.js';
import type { Skipped } from '../../shared/protocol/messages.js';
import { countOf } from '../../shared/simplify/comparison.js';
import { type Outcome, refusal } from '../base/outcome.js';
import { breathe } from '../base/pacer.js';
import { readLayers } from '../document/layers.js';
import type { Reader } from '../document/reader.js';
import { LeftAlone, skip, WHY, whyOf } from '../document/skips.js';
import { findLayerRuns } from '../document/touching-layers.js';
import { select, walk } from '../document/tree.js';
import { copyOfStroke } from './merge-style.js';
import { replaceSources } from './replace-sources.js';
import type { Progress } from './write-results.js';

/** Afterwards the new layers are selected, with those that had nothing to join. */
export async function joinLayers(
  reader: Reader,
  roots: readonly SceneNode[],
  progress?: Progress,
): Promise<Outcome> {
  const { readings } = await readLayers(reader, await walk(roots));
  const runs = await findLayerRuns(readings);
  const made: SceneNode[] = [];
  const skipped: Skipped[] = [];
  const notes = new Set<string>();
  let joined = 0;
  for (const [done, { nodes, network }] of runs.entries()) {
    if (await breathe()) progress?.(done, runs.length);
    const first = { id: nodes[0].id, name: reader.nameOf(nodes[0].id) };
    try {
      const replaced = await replaceSources({
        sources: nodes,
        recipe: { tool: 'join', settings: {} },
        curve: {
          name: 'Joined line',
          network,
          create: () => copyOfStroke(nodes[0]),
          // An open line is drawn centred whatever this says, and joining may close it.
          style: async (layer) => void (layer.strokeAlign = 'CENTER'),
        },
      });
      if (!replaced) throw new LeftAlone(WHY.changed);
      made.push(...replaced.layers);
      if (replaced.note) notes.add(replaced.note);
      joined += nodes.length;
    } catch (error) {
      skipped.push(skip(first, whyOf(error)));
    }
  }
  if (made.length === 0) return refusal('No layers were joined.', skipped);
  select(
    readings
      .map(({ node }): SceneNode => node)
      .filter((node) => !node.removed && node.visible)
      .concat(made),
  );
  return {
    message: `Joined ${countOf(joined, 'layer')} into ${formatCount(made.length)}`,
    notes: Array.from(notes),
    changed: made.length,
    skipped,
  };
}
