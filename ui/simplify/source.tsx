import type { JSX } from 'preact';
import { type Source, SOURCES } from '../../shared/source/source.js';
import { SOURCE_LABELS, TREATED_AS } from '../../shared/source/wording.js';
import type { FitResult } from '../engine/protocol.js';
import type { Session } from '../session/session.js';

const MEANINGS: Readonly<Record<Source, string>> = {
  exact: 'Every point was meant, as in an icon, a font or a chart',
  trace: 'Traced from a picture, and as rough as its pixels',
  hand: 'Drawn freehand, and as shaky as the hand',
};

/** Says what the selection was treated as, and lets the user say otherwise. A second click takes their word back. */
export function SourceChoice({ session, result }: { session: Session; result?: FitResult }): JSX.Element {
  const { layers, sources } = session;
  const told = SOURCES.find((source) => layers.every(({ id }) => sources[id] === source));
  const treated = told ?? result?.report.source;
  return (
    <div class="row source" role="group" aria-label="Treat as">
      <span class="source-words muted" aria-live="polite">
        Treated as <span class="source-name">{treated ? TREATED_AS[treated] : '…'}</span>
      </span>
      {SOURCES.map((source) => (
        <button
          key={source}
          class="toggle"
          aria-pressed={source === treated}
          title={source === told ? 'Your choice. Click again to let Batten judge.' : MEANINGS[source]}
          onClick={() => session.tell(source === told ? undefined : source)}
        >
          {SOURCE_LABELS[source]}
        </button>
      ))}
    </div>
  );
}
