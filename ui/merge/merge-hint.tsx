import { Button } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import type { MergeSource } from '../../shared/merge/merge.js';
import type { Session } from '../session/session.js';

const HINTS: Record<MergeSource, string> = {
  strokes: 'These strokes overlap. Merge makes one line of them.',
  dots: 'These look like dots. Merge draws a line through them.',
  centreline: 'This looks like an outlined stroke. Merge finds its line.',
};

/** Points to Merge, when that suits the selection better than simplifying. */
export function MergeHint({ session }: { session: Session }): JSX.Element | null {
  const source = session.mergeHint;
  if (!source) return null;
  return (
    <div class="hint">
      <p>{HINTS[source]}</p>
      <Button secondary onClick={() => session.show('merge', source)}>
        Go to Merge
      </Button>
    </div>
  );
}
