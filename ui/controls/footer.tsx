import { Button } from '@create-figma-plugin/ui';
import type { ComponentChildren, JSX } from 'preact';
import type { Session } from '../session/session.js';

interface Props {
  session: Session;
  children?: ComponentChildren;
}

/** The view's actions, with Restore beside them whenever the selection has something to restore. */
export function Footer({ session, children }: Props): JSX.Element {
  return (
    <div class="footer">
      {session.restorable > 0 && (
        <Button secondary onClick={() => session.edit({ type: 'restore' })}>
          Restore original
        </Button>
      )}
      <div class="spacer" />
      {children}
    </div>
  );
}
