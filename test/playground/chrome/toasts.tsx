import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Host, Toast } from '../../host/host.js';

/** Long enough to read a hundred characters. */
const SHOWN_MS = 6000;

/** Figma shows toasts one after another. Here the latest few are stacked, so that nobody waits. */
const MOST_SHOWN = 4;

function Message({ toast }: { toast: Toast }): JSX.Element | null {
  const [isShown, setShown] = useState(true);
  useEffect(() => {
    const timer = setTimeout(() => setShown(false), SHOWN_MS);
    return () => clearTimeout(timer);
  }, []);
  return isShown ? <p class={toast.error ? 'error' : ''}>{toast.message}</p> : null;
}

export function Toasts({ host }: { host: Host }): JSX.Element {
  const latest = [...host.toasts.entries()].slice(-MOST_SHOWN);
  return (
    <div class="toasts" role="status">
      {latest.map(([i, toast]) => !host.cancelledToasts.has(toast) && <Message key={i} toast={toast} />)}
    </div>
  );
}
