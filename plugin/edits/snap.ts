// Writes snapped strokes, and says what they became.
import { flatMap } from '../../shared/base/lists.js';
import type { Skipped, SnappedLayer } from '../../shared/protocol/messages.js';
import { type Settings, settingsSavedOn } from '../../shared/protocol/settings.js';
import { summariseSnap } from '../../shared/snap/snap.js';
import { type Outcome, refusal, withNote } from '../base/outcome.js';
import { breathe } from '../base/pacer.js';
import type { Reader } from '../document/reader.js';
import { findIntactMerge } from '../document/replacements.js';
import { skip, whyOf } from '../document/skips.js';
import { selectInstead } from '../document/tree.js';
import { figuresAmong, joinFigure } from './join-figures.js';
import { unmerge } from './unmerge.js';
import { findHeldBack, noteOnParting, type Progress, writeResults } from './write-results.js';

function hasShape({ strokes }: SnappedLayer): boolean {
  return strokes.some(({ reading: { kind } }) => kind !== 'free' && kind !== 'drawn');
}

interface Joined {
  /** The results to write, with one for each figure in place of its parts. */
  readonly layers: SnappedLayer[];
  readonly made: SceneNode[];
  readonly skipped: Skipped[];
}

/** A figure that must wait for a neighbour is left in parts, all of which are then skipped. */
async function joinFigures(reader: Reader, results: readonly SnappedLayer[]): Promise<Joined> {
  const figures = figuresAmong(results);
  const heldBack = await findHeldBack(reader, { layers: figures.length > 0 ? results : [], asCopy: false });
  const layers = new Map(results.map((layer) => [layer.id, layer]));
  const joined: Omit<Joined, 'layers'> = { made: [], skipped: [] };
  for (const parts of figures.filter(([{ id }]) => !heldBack.has(id))) {
    await breathe();
    for (const { id } of parts) layers.delete(id);
    try {
      const whole = await joinFigure(reader, parts);
      layers.set(whole.id, whole);
      joined.made.push(reader.nodeOf(whole.id)!);
    } catch (error) {
      for (const { id } of parts) joined.skipped.push(skip({ id, name: reader.nameOf(id) }, whyOf(error)));
    }
  }
  return { ...joined, layers: Array.from(layers.values()) };
}

export async function applySnap(
  reader: Reader,
  results: readonly SnappedLayer[],
  settings: Settings,
  progress?: Progress,
): Promise<Outcome> {
  const selected = figma.currentPage.selection;
  const joined = await joinFigures(reader, results);
  const layers = joined.layers.map((layer) => ({ ...layer, snapped: hasShape(layer) }));
  const recipe = { tool: 'snap', settings: settingsSavedOn('apply-snap', settings) } as const;
  const written = await writeResults(reader, { layers, asCopy: false, recipe }, progress);
  for (const node of joined.made.filter(({ id }) => written.skipped.some((each) => each.id === id))) {
    const unsnapped = await findIntactMerge(reader, [node]);
    if (unsnapped) unmerge(unsnapped);
  }
  if (joined.made.length > 0) selectInstead(selected, joined.made);
  const { changed } = written;
  const skipped = joined.skipped.concat(written.skipped);
  if (written.layers.length === 0) return refusal('Nothing was snapped.', skipped);
  const summary = summariseSnap(flatMap(written.layers, ({ strokes }) => strokes));
  const message = changed > 0 ? summary : `Nothing to change: ${summary}`;
  return withNote({ message, changed, skipped }, noteOnParting({ ...written, skipped }));
}
