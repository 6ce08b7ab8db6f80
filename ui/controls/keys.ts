import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { post } from '../session/session.js';

/** Listens on the window before the controls do, with the handler of the latest render. */
function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  handler: (event: WindowEventMap[Type]) => void,
): void {
  const latest = useRef(handler);
  latest.current = handler;
  useLayoutEffect(() => {
    const listen = (event: WindowEventMap[Type]): void => latest.current(event);
    window.addEventListener(type, listen, true);
    return () => window.removeEventListener(type, listen, true);
  }, [type]);
}

function isAimedAt({ target }: Event, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

/** A number field with text that is not yet committed. Enter commits it, and Escape takes it back. */
const EDITED_FIELD = '[data-edited]';

export function useEscapeCloses(): void {
  useWindowEvent('keydown', (event) => {
    if (event.key !== 'Escape' || event.repeat || isAimedAt(event, EDITED_FIELD)) return;
    if (!document.querySelector('[aria-haspopup][aria-expanded="true"]')) post({ type: 'close' });
  });
}

/** Enter is the view's main action, except on a control that has its own use for it. */
export function useEnter(action: () => void): void {
  useWindowEvent('keydown', (event) => {
    if (event.key !== 'Enter' || event.repeat || event.isComposing) return;
    if (isAimedAt(event, `button, [role="button"], [role="combobox"], ${EDITED_FIELD}`)) return;
    event.preventDefault();
    action();
  });
}

/** Whether a letter key is down. Typing it into a field does not count. */
export function useHeldKey(letter: string): boolean {
  const [held, setHeld] = useState(false);
  const matches = (event: KeyboardEvent): boolean =>
    // On a keyboard of another script, the key in the same place stands in.
    /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() === letter : event.code === `Key${letter}`;
  useWindowEvent('keydown', (event) => {
    if (matches(event) && !event.ctrlKey && !event.metaKey && !isAimedAt(event, '[type="text"]'))
      setHeld(true);
  });
  useWindowEvent('keyup', (event) => matches(event) && setHeld(false));
  useWindowEvent('blur', (event) => event.target === window && setHeld(false));
  return held;
}
