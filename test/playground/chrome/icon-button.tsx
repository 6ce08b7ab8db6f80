import type { JSX } from 'preact';

/** Strokes on a 24 px grid. */
const ICONS = {
  move: 'M6 4.5l13 6.5-6 1.8-2.2 6.2z',
  pencil: 'M5 19l1-4.2L16 4.8l3.2 3.2-10 10zM14 6.8l3.2 3.2',
  dot: 'M5 17a1.5 1.5 0 1 0 0-.1M9.5 9.5a1.5 1.5 0 1 0 0-.1M16.5 6.5a1.5 1.5 0 1 0 0-.1',
  anchors: 'M4 16h4v4H4zM16 4h4v4h-4zM6 16c0-7 3-10 10-10',
  undo: 'M9 6l-4 4 4 4M5 10h9.5a4 4 0 0 1 0 8H12',
  redo: 'M15 6l4 4-4 4M19 10H9.5a4 4 0 0 0 0 8H12',
  fit: 'M5 9V5h4M15 5h4v4M19 15v4h-4M9 19H5v-4',
  theme: 'M12 5a7 7 0 1 0 7 8.2A5.5 5.5 0 0 1 12 5z',
  close: 'M7.5 7.5l9 9M16.5 7.5l-9 9',
  closed: 'M10.5 8.5L14 12l-3.5 3.5',
  open: 'M8.5 10.5L12 14l3.5-3.5',
  visible: 'M6 12c3-5 9-5 12 0-3 5-9 5-12 0zM11 12a1 1 0 1 0 0-.1',
  hidden: 'M6 11c3 4.5 9 4.5 12 0M8 13l-1.5 2M12 14.5V17M16 13l1.5 2',
  locked: 'M8 11.5h8V17H8zM9.5 11.5V9a2.5 2.5 0 0 1 5 0v2.5',
  frame: 'M9.5 6.5v11M14.5 6.5v11M6.5 9.5h11M6.5 14.5h11',
  group: 'M7 10V7h3M14 7h3v3M17 14v3h-3M10 17H7v-3',
  vector: 'M6.5 16c3 0 2-8 5.5-8s2 8 5.5 8',
  shape: 'M7 12a5 5 0 1 0 0-.1',
  text: 'M7.5 9V7.5h9V9M12 7.5v9M10 16.5h4',
};

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface Props {
  readonly icon: IconName;
  readonly label: string;
  readonly shortcut?: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly class?: string;
  onClick(): void;
}

export function IconButton({ icon, label, shortcut, pressed, ...rest }: Props): JSX.Element {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button {...rest} data-icon aria-label={label} aria-pressed={pressed} title={title}>
      <Icon name={icon} />
    </button>
  );
}
