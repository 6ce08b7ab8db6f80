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

function isLetter({ key, code }: KeyboardEvent, letter: string): boolean {
  // On a keyboard of another script, the key in the same place stands in.
  return /^[ -~]$/.test(key) ? key.toUpperCase() === letter : code === `Key${letter}`;
}

const TEXT_FIELD = '[type="text"]';
/** A number field with text that is not yet committed. Enter commits it, and Escape takes it back. */
const EDITED_FIELD = '[data-edited]';

/** Escape closes an open menu, or else presses the button marked `data-escape`, or else closes the panel. */
export function useEscapeCloses(): void {
  useWindowEvent('keydown', (event) => {
    if (event.key !== 'Escape' || event.repeat || isAimedAt(event, EDITED_FIELD)) return;
    if (document.querySelector('[aria-haspopup][aria-expanded="true"]')) return;
    const leave = document.querySelector<HTMLElement>('[data-escape]');
    leave?.focus();
    if (leave) leave.click();
    else post({ type: 'close' });
  });
}

/** Enter is the view's main action, except on a control that has its own use for it. */
export function useEnter(action: () => void): void {
  useWindowEvent('keydown', (event) => {
    if (event.key !== 'Enter' || event.repeat || event.isComposing) return;
    if (isAimedAt(event, `button, [role="button"], [role="combobox"], ${EDITED_FIELD}`)) return;
    event.preventDefault();
    // A field is left, as Figma's are, so that the undo key is the document's again.
    if (isAimedAt(event, TEXT_FIELD)) (event.target as HTMLElement).blur();
    action();
  });
}

/** Figma keeps ⌘Z from the document while the panel has focus, so the panel must ask for it. A field keeps its own. */
export function useUndoKey(undo: () => void): void {
  useWindowEvent('keydown', (event) => {
    const chord = (event.metaKey || event.ctrlKey) && !event.shiftKey && !event.altKey;
    if (!chord || !isLetter(event, 'Z') || isAimedAt(event, TEXT_FIELD)) return;
    event.preventDefault();
    // Figma has already run the page's text undo, which can put the focus in the field that was last typed in.
    if (document.activeElement?.matches(TEXT_FIELD)) {
      (document.activeElement as HTMLElement).blur();
      if (event.target instanceof HTMLElement) event.target.focus();
    }
    // A held key would run far back through the user's own work, and the panel cannot redo.
    if (!event.repeat) undo();
  });
}

/** Whether a letter key is down. Typing it into a field does not count. */
export function useHeldKey(letter: string): boolean {
  const [held, setHeld] = useState(false);
  useWindowEvent('keydown', (event) => {
    if (isLetter(event, letter) && !event.ctrlKey && !event.metaKey && !isAimedAt(event, TEXT_FIELD))
      setHeld(true);
  });
  useWindowEvent('keyup', (event) => isLetter(event, letter) && setHeld(false));
  useWindowEvent('blur', (event) => event.target === window && setHeld(false));
  return held;
}
