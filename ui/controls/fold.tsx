import { Disclosure } from '@create-figma-plugin/ui';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  title: string;
  /** At the right of the title. */
  hint?: ComponentChildren;
  open: boolean;
  onToggle(open: boolean): void;
  children: ComponentChildren;
}

/** A section that folds. Opening it scrolls it into view, since it takes no room from the preview. */
export function Fold({ title, hint, open, onToggle, children }: Props): JSX.Element {
  const section = useRef<HTMLElement>(null);
  const wasOpen = useRef(open);
  useLayoutEffect(() => {
    if (open && !wasOpen.current) section.current?.scrollIntoView({ block: 'nearest' });
    wasOpen.current = open;
  }, [open]);
  return (
    <section ref={section} class="fold">
      <div class="fold-hint muted">{hint}</div>
      <Disclosure open={open} onClick={() => onToggle(!open)} title={title}>
        {children}
      </Disclosure>
    </section>
  );
}
