// Writes snapped strokes, and says what they became.
import { flatMap } from '../../shared/base/lists.js';
import type { SnappedLayer } from '../../shared/protocol/messages.js';
import { type Settings, settingsSavedOn } from '../../shared/protocol/settings.js';
import { summariseSnap } from '../../shared/snap/snap.js';
import { type Outcome, refusal, withNote } from '../base/outcome.js';
import type { Reader } from '../document/reader.js';
import { noteOnParting, type Progress, writeResults } from './write-results.js';

function hasShape({ strokes }: SnappedLayer): boolean {
  return strokes.some(({ reading: { kind } }) => kind !== 'free' && kind !== 'drawn');
}

export async function applySnap(
  reader: Reader,
  results: readonly SnappedLayer[],
  settings: Settings,
  progress?: Progress,
): Promise<Outcome> {
  const layers = results.map((layer) => ({ ...layer, snapped: hasShape(layer) }));
  const recipe = { tool: 'snap', settings: settingsSavedOn('apply-snap', settings) } as const;
  const written = await writeResults(reader, { layers, asCopy: false, recipe }, progress);
  const { changed, skipped } = written;
  if (written.layers.length === 0) return refusal('Nothing was snapped.', skipped);
  const summary = summariseSnap(flatMap(written.layers, ({ strokes }) => strokes));
  const message = changed > 0 ? summary : `Nothing to change: ${summary}`;
  return withNote({ message, changed, skipped }, noteOnParting(written));
}
