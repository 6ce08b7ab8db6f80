import { Dropdown } from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';

interface Props<Value> {
  label: string;
  choices: readonly { readonly value: Value; readonly label: string }[];
  value: Value;
  onChange(value: Value): void;
}

/**
 * The library's dropdown tells screen readers nothing, and keeps its state to itself. This reads that state off
 * its menu's class names, and returns the function that stops doing so.
 */
function describeMenu(box: HTMLElement, menu: Element, id: string, label: string): () => void {
  menu.id = id;
  menu.setAttribute('role', 'dialog');
  menu.setAttribute('aria-label', label);
  box.setAttribute('aria-controls', id);
  const mirror = (): void => {
    const open = getComputedStyle(menu).visibility !== 'hidden';
    const items = [...menu.querySelectorAll('input')];
    items.forEach((item, i) => (item.id = `${id}-${i}`));
    // The highlighted item is the one with a second class.
    const active = items.find((item) => (item.parentElement?.classList.length ?? 0) > 1);
    box.setAttribute('aria-expanded', String(open));
    if (open && active) box.setAttribute('aria-activedescendant', active.id);
    else box.removeAttribute('aria-activedescendant');
  };
  const observer = new MutationObserver(mirror);
  observer.observe(menu, { subtree: true, attributeFilter: ['class'] });
  mirror();
  return () => observer.disconnect();
}

export function Select<Value>({ label, choices, value, onChange }: Props<Value>): JSX.Element {
  const id = useId();
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const menu = document.querySelector(`input[value="${id}:0"]`)?.closest('div');
    return box.current && menu ? describeMenu(box.current, menu, id, label) : undefined;
  }, [id, label]);

  const options = choices.map((choice, i) => ({ value: `${id}:${i}`, text: choice.label }));
  return (
    <div class="field">
      <span>{label}</span>
      <Dropdown
        ref={box}
        {...{ role: 'combobox' }}
        aria-label={label}
        aria-haspopup="dialog"
        options={options}
        value={options[choices.findIndex((choice) => choice.value === value)]?.value ?? null}
        onValueChange={(chosen) => onChange(choices[options.findIndex((o) => o.value === chosen)].value)}
        onKeyDown={(event) => {
          if (event.key !== ' ') return;
          event.preventDefault();
          event.currentTarget.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
        }}
      />
    </div>
  );
}
