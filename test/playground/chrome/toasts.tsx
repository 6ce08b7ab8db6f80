import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Host, Toast } from '../../host/host.js';

/** Long enough to read a hundred characters. */
const SHOWN_MS = 6000;

export function Toasts({ host }: { host: Host }): JSX.Element {
  const latest = host.toasts.at(-1);
  const [expired, expire] = useState<Toast>();
  useEffect(() => {
    const timer = setTimeout(() => expire(latest), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [latest]);
  const isShown = latest && latest !== expired && !host.cancelledToasts.has(latest);
  return (
    <div class="toasts" role="status">
      {isShown && <p class={latest.error ? 'error' : ''}>{latest.message}</p>}
    </div>
  );
}
