// Applies a simplification, and says what it did.
import { countOf, formatPixels } from '../../shared/simplify/comparison.js';
import { formatCount } from '../../shared/base/limits.js';
import type { Simplification } from '../../shared/protocol/messages.js';
import { formatPercent, type Settings, settingsSavedOn } from '../../shared/protocol/settings.js';
import { TREATED_AS } from '../../shared/source/wording.js';
import type { Reader } from '../document/reader.js';
import { type Outcome, refusal, withNote } from '../base/outcome.js';
import { noteOnParting, type Progress, type Results, writeResults, type Written } from './write-results.js';

type Application = Simplification & Pick<Results, 'asCopy'>;

function describe({ layers, changed, pointsBefore, points }: Written, maxError: number): string {
  if (changed === 0 && pointsBefore === points) {
    return `Already simple: ${countOf(points, 'point')}`;
  }
  const where = layers.length > 1 ? ` in ${countOf(layers.length, 'layer')}` : '';
  return `${formatCount(pointsBefore)} → ${countOf(points, 'point')}${where}, within ${formatPixels(maxError)}`;
}

function noteOnSpecks(
  { specks = 0, specksRemoved = 0 }: Application,
  { hidden }: Written,
): string | undefined {
  if (specks > 0) return `Found ${countOf(specks, 'speck')}. Try Remove specks in the panel.`;
  if (specksRemoved === 0) return undefined;
  const removed = `Removed ${countOf(specksRemoved, 'speck')}`;
  return hidden > 0 ? `${removed}. Hid ${countOf(hidden, 'layer')} that held nothing else.` : `${removed}.`;
}

export async function apply(
  reader: Reader,
  application: Application,
  settings: Settings,
  progress?: Progress,
): Promise<Outcome> {
  const { maxError, joinable = 0, smooth, source } = application;
  const recipe = { tool: 'simplify', settings: settingsSavedOn('apply', settings) } as const;
  const written = await writeResults(reader, { ...application, recipe }, progress);
  const { changed, skipped } = written;
  if (written.layers.length === 0) return refusal('Nothing was simplified.', skipped);
  const outcome = { message: describe(written, maxError), changed, skipped };
  const advice = `Ends touch in ${countOf(joinable, 'place')}. Try Join ends in the panel.`;
  const notes = [
    noteOnParting(written),
    smooth && changed > 0 ? `Smoothed by ${formatPercent(smooth)}.` : undefined,
    source && `Treated as ${TREATED_AS[source]}.`,
    noteOnSpecks(application, written),
    joinable > 0 ? advice : undefined,
  ];
  return notes.reduce<Outcome>(withNote, outcome);
}
