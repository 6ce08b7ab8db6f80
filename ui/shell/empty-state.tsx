import type { ComponentChildren, JSX } from 'preact';
import { countOf } from '../../shared/simplify/comparison.js';
import type { Skipped } from '../../shared/protocol/messages.js';
import { Footer } from '../controls/footer.js';
import { SkippedList } from '../layers/layer-lists.js';
import type { Session } from '../session/session.js';

interface Props {
  session: Session;
  icon: JSX.Element;
  title: string;
  skipped: readonly Skipped[];
  /** Something else to try, under the advice. */
  offer?: JSX.Element;
  children: ComponentChildren;
}

/** What a view shows when nothing in the selection serves it. */
export function EmptyState({ session, icon, title, skipped, offer, children }: Props): JSX.Element {
  return (
    <>
      <div
        class="empty"
        role="group"
        aria-label="Nothing to work on"
        tabIndex={skipped.length > 0 ? 0 : undefined}
      >
        <div class="empty-advice">
          <div class="empty-icon" aria-hidden="true">
            {icon}
          </div>
          <h2>{title}</h2>
          <p class="muted">{children}</p>
          {offer}
        </div>
        {skipped.length > 0 && (
          <section class="empty-skipped">
            <h3>{countOf(skipped.length, 'layer')} skipped</h3>
            <SkippedList skipped={skipped} />
          </section>
        )}
      </div>
      {session.restorable > 0 && <Footer session={session} />}
    </>
  );
}
