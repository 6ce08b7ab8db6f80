import { IconWarning16 } from '@create-figma-plugin/ui';
import type { ComponentChildren, JSX } from 'preact';

export function Notice({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <div class="notice" role="alert">
      <IconWarning16 aria-hidden="true" />
      <p>{children}</p>
    </div>
  );
}
