import type { JSX } from 'preact';
import { formatPixels } from '../../shared/simplify/comparison.js';
import { Notice } from '../controls/notice.js';
import { Switch } from '../controls/switch.js';
import type { MergePreview } from '../engine/protocol.js';
import type { Session } from '../session/session.js';

type Found = NonNullable<MergePreview['centreline']>;

const CAPS = { round: 'round ends', butt: 'flat ends' };
const JOINS = { round: 'round corners', miter: 'sharp corners', bevel: 'bevelled corners' };

function describeMatch({ verdict, difference, maxDistance }: Found['check']): string {
  const percent = Number((100 * difference).toFixed(1));
  if (verdict === 'exact')
    return `It matches the shape${percent > 0 ? `, but for ${percent}% of its area` : ''}.`;
  return `It differs from the shape by ${percent}% of its area, and by up to ${formatPixels(maxDistance)}.`;
}

/** The stroke that was found, and how well it matches the shape when drawn again. */
export function CentrelineCheck({ found, session }: { found: Found; session: Session }): JSX.Element {
  const { weight, cap, join, check, notes, poorParts } = found;
  const { strokeAll } = session.settings;
  return (
    <>
      <p>{`${formatPixels(weight)} weight, ${CAPS[cap]}, ${JOINS[join]}`}</p>
      {check.verdict === 'poor' ? (
        <Notice>{notes.join(' ')}</Notice>
      ) : (
        <p class="muted">{[describeMatch(check), ...notes].join(' ')}</p>
      )}
      {(strokeAll || poorParts > 0 || check.verdict === 'poor') && (
        <Switch
          label="Stroke poor matches too"
          title="Otherwise they stay filled, so that the drawing looks the same"
          value={strokeAll}
          onChange={(on) => session.change({ strokeAll: on })}
        />
      )}
    </>
  );
}
