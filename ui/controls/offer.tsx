import { Button } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';

export interface Suggestion {
  /** Short enough for one line beside the button. */
  readonly text: string;
  readonly action: string;
  take(): void;
}

/** One line, and the button that acts on it. */
export function Offer({ suggestion }: { suggestion: Suggestion | undefined }): JSX.Element | null {
  if (!suggestion) return null;
  return (
    <div class="hint">
      <p>{suggestion.text}</p>
      <Button secondary onClick={suggestion.take}>
        {suggestion.action}
      </Button>
    </div>
  );
}
