import { Button } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import type { SelectionHint } from '../../shared/protocol/messages.js';
import type { Session } from '../session/session.js';

const HINTS: Record<SelectionHint, string> = {
  strokes: 'These strokes overlap. Merge makes one line of them.',
  dots: 'These look like dots. Merge draws a line through them.',
  centreline: 'This looks like an outlined stroke. Merge finds its line.',
  pieces: 'These layers are pieces of longer lines.',
};

/** Points to Merge, or offers to join layers, when simplifying alone would do little. */
export function MergeHint({ session }: { session: Session }): JSX.Element | null {
  const source = session.mergeHint;
  if (!source) return null;
  return (
    <div class="hint">
      <p>{HINTS[source]}</p>
      {source === 'pieces' ? (
        <Button secondary onClick={() => session.edit({ type: 'join-layers' })}>
          Join layers
        </Button>
      ) : (
        <Button secondary onClick={() => session.show('merge', source)}>
          Go to Merge
        </Button>
      )}
    </div>
  );
}
