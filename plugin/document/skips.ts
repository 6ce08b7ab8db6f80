// Every reason for which a layer is left alone. With a short name, each fits in one toast.
import { BattenError } from '../../shared/base/errors.js';
import { formatCount, MAX_POINTS_PER_LAYER, MAX_POINTS_PER_SELECTION } from '../../shared/base/limits.js';
import type { Skipped } from '../../shared/protocol/messages.js';
import { messageOf } from '../base/outcome.js';

export type Why = Pick<Skipped, 'reason' | 'remedy'>;

const FLATTEN = 'Batten can work on a flattened copy.';

export const WHY = {
  locked: { reason: 'is locked', remedy: 'Unlock it.' },
  lockedParent: { reason: 'is inside a locked layer', remedy: 'Unlock that layer.' },
  hidden: { reason: 'is hidden', remedy: 'Show it.' },
  hiddenParent: { reason: 'is inside a hidden layer', remedy: 'Show that layer.' },
  instance: { reason: 'is an instance', remedy: 'Edit its main component, or detach it.' },
  insideInstance: { reason: 'is inside an instance', remedy: 'Edit the main component, or detach it.' },
  onlySlots: { reason: 'is an instance, so only its slots can change', remedy: 'Detach it for the rest.' },
  library: { reason: 'belongs to a library', remedy: 'Edit it in the library’s own file.' },
  text: { reason: 'is text', remedy: FLATTEN },
  textPath: { reason: 'is text on a path', remedy: FLATTEN },
  shape: { reason: 'is a basic shape', remedy: FLATTEN },
  boolean: { reason: 'is a boolean operation', remedy: FLATTEN },
  image: { reason: 'is an image', remedy: 'Use Figma’s Vectorize on it first.' },
  noPath: { reason: 'has no path', remedy: 'Select a vector or a pencil stroke.' },
  unreadable: { reason: 'has a path that cannot be read', remedy: 'Flatten it and try again.' },
  layerLimit: {
    reason: `has over ${formatCount(MAX_POINTS_PER_LAYER)} points`,
    remedy: 'Split it into smaller layers.',
  },
  selectionLimit: {
    reason: `takes the selection past ${formatCount(MAX_POINTS_PER_SELECTION)} points`,
    remedy: 'Select fewer layers.',
  },
  deleted: { reason: 'was deleted meanwhile', remedy: 'Undo that, and try again.' },
  changed: { reason: 'was edited meanwhile', remedy: 'Try again.' },
  deselected: { reason: 'is no longer selected', remedy: 'Select it, and try again.' },
  neighbour: { reason: 'must change together with a skipped layer', remedy: 'See to that one first.' },
  snapped: { reason: 'is snapped to shapes', remedy: 'Adjust it in Snap, or restore it first.' },
  editedSince: { reason: 'was edited after Batten changed it', remedy: 'Undo the edit first.' },
  damaged: { reason: 'has a damaged stored original', remedy: 'Use Apply as copy in the panel.' },
  newer: { reason: 'was changed by a newer Batten', remedy: 'Update the plugin.' },
  openLoop: { reason: 'has an unclosed fill that Figma refuses', remedy: 'Close the path first.' },
  storageFull: { reason: 'has no room for its original', remedy: 'Split it into smaller layers.' },
  noStroke: { reason: 'has no stroke', remedy: 'Use Outline to stroke, or give it a stroke.' },
  noFill: { reason: 'has no filled area', remedy: 'Use Merge, or give it a fill.' },
  notADot: { reason: 'is too large to be a dot', remedy: 'Merge it as a stroke, or leave it out.' },
  damagedMerge: { reason: 'has a damaged merge record', remedy: 'Show its sources in the Layers panel.' },
  noSources: { reason: 'has no hidden sources of its own', remedy: 'If it is a copy, restore the first.' },
} as const;

/** Ends the work on one layer, for a reason that the user is told. */
export class LeftAlone extends Error {
  constructor(readonly why: Why) {
    super(why.reason);
  }
}

export function whyOf(error: unknown, done = 'simplified'): Why {
  if (error instanceof LeftAlone) return error.why;
  if (error instanceof BattenError) return { reason: `could not be ${done}`, remedy: error.message };
  const cause = messageOf(error).replace(/^in \w+: |\.$/g, '');
  if (done === 'flattened')
    return { reason: `could not be flattened (${cause})`, remedy: 'Flatten it by hand.' };
  return { reason: `could not be changed (${cause})`, remedy: 'Flatten it and try again.' };
}

export function skip({ id, name }: Pick<Skipped, 'id' | 'name'>, why: Why): Skipped {
  return { id, name, ...why };
}
