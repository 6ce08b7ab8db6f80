import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Host, OpenToast, Toast } from '../../host/host.js';

/** Long enough to read a hundred characters. */
const SHOWN_MS = 6000;

/** Figma shows toasts one after another. Here the latest few are stacked, so that nobody waits. */
const MOST_SHOWN = 4;

function Message({ toast, open }: { toast: Toast; open: OpenToast }): JSX.Element {
  const { stays, button, dequeue } = open;
  useEffect(() => {
    const timer = stays ? undefined : setTimeout(() => dequeue('timeout'), SHOWN_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <p class={toast.error ? 'error' : ''}>
      {toast.message}
      {button && <button onClick={button.click}>{button.text}</button>}
    </p>
  );
}

export function Toasts({ host }: { host: Host }): JSX.Element {
  return (
    <div class="toasts" role="status">
      {[...host.openToasts].slice(-MOST_SHOWN).map(([toast, open]) => (
        <Message key={toast} toast={toast} open={open} />
      ))}
    </div>
  );
}
