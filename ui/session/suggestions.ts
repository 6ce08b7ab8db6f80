// What the panel has to suggest about a selection. A view shows one suggestion at a time.
import type { MergeSource } from '../../shared/merge/merge.js';
import type { PackedLayer } from '../../shared/protocol/messages.js';
import { pointsIn } from '../../shared/protocol/packed-network.js';
import { countOf } from '../../shared/simplify/comparison.js';
import type { Report } from '../../shared/simplify/report.js';
import type { Suggestion } from '../controls/offer.js';
import type { Session } from './session.js';
import { useJobs } from './use-jobs.js';

const LOOKS = {
  strokes: ['These strokes overlap.', 'Go to Merge'],
  dots: ['These look like dots on a line.', 'Go to Merge'],
  centreline: ['This looks like an outlined stroke.', 'Outline to stroke'],
  snap: ['These look like sketched shapes.', 'Go to Snap'],
} as const;

export function toolSuggestion(session: Session, tool: MergeSource | 'snap'): Suggestion {
  const [text, action] = LOOKS[tool];
  const take = (): void =>
    tool === 'snap' || tool === 'centreline' ? session.show(tool) : session.show('merge', tool);
  return { text, action, take };
}

export function flatteningSuggestion({ flattenable, edit }: Session): Suggestion | undefined {
  if (flattenable === 0) return undefined;
  return {
    text: `${countOf(flattenable, 'layer')} ${flattenable === 1 ? 'has' : 'have'} no path yet.`,
    action: 'Flatten a copy',
    take: () => edit({ type: 'flatten' }),
  };
}

/** From what the sandbox saw in the selection. */
export function selectionSuggestion(session: Session): Suggestion | undefined {
  const { mergeHint, edit } = session;
  if (mergeHint !== 'pieces')
    return mergeHint ? toolSuggestion(session, mergeHint) : flatteningSuggestion(session);
  return {
    text: 'These layers are pieces of longer lines.',
    action: 'Join layers',
    take: () => edit({ type: 'join-layers' }),
  };
}

function optionSuggestion(
  { settings, change }: Session,
  { specks, joinable }: Report,
): Suggestion | undefined {
  if (specks > 0 && !settings.removeSpecks) {
    const text = `Found ${countOf(specks, 'speck')} under 1.5 px wide.`;
    return { text, action: 'Remove specks', take: () => change({ removeSpecks: true }) };
  }
  if (joinable === 0 || settings.joinEnds) return undefined;
  const text = `Ends touch in ${countOf(joinable, 'place')}.`;
  return { text, action: 'Join ends', take: () => change({ joinEnds: true }) };
}

/** Asking another tool takes about as long as using it, so a selection with more points than this is not tried. */
const MOST_POINTS_TRIED = 5000;

function toolToTry(layers: readonly PackedLayer[], report: Report): 'snap' | 'centreline' | undefined {
  if (layers.reduce((sum, { network }) => sum + pointsIn(network), 0) > MOST_POINTS_TRIED) return undefined;
  if (layers.every(({ filled, strokeWeight }) => filled && strokeWeight === 0)) return 'centreline';
  return report.source === 'hand' && layers.every(({ filled }) => !filled) ? 'snap' : undefined;
}

/** For the Simplify view, whose result has this `report`. */
export function useSuggestion(session: Session, report: Report | undefined): Suggestion | undefined {
  const known = selectionSuggestion(session) ?? (report && optionSuggestion(session, report));
  const tool = known || !report ? undefined : toolToTry(session.layers, report);
  const [work] = useJobs(session.subject, tool ? [{ kind: 'suits', tool }] : []).works;
  return tool && work.status === 'done' && work.result ? toolSuggestion(session, tool) : known;
}
