import { Button } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import type { Details } from '../../shared/protocol/messages.js';
import { SkippedList } from '../layers/layer-lists.js';

/** All that a toast had no room for. */
export function DetailsSheet({ details, onClose }: { details: Details; onClose(): void }): JSX.Element {
  return (
    <section class="details" aria-label="Details">
      <div class="details-body" tabIndex={0}>
        <h2>Details</h2>
        {details.sentences.map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
        {details.skipped.length > 0 && <SkippedList skipped={details.skipped} />}
      </div>
      <div class="footer">
        <div class="spacer" />
        <Button data-escape onClick={onClose}>
          Close
        </Button>
      </div>
    </section>
  );
}
