import {
  Checkbox,
  IconButton,
  IconChevronDown16,
  IconFitToScreenSmall24,
  IconMinusSmall24,
  IconPlusSmall24,
} from '@create-figma-plugin/ui';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Overlay, OVERLAYS } from '../../shared/protocol/settings.js';
import type { Session } from '../session/session.js';
import { type Camera, FITTED, zoom, ZOOM_STEP } from './camera.js';
import type { CameraControl } from './viewport.js';

export function ZoomButtons({ control }: { control: CameraControl }): JSX.Element {
  const button = (label: string, icon: JSX.Element, change: (camera: Camera) => Camera): JSX.Element => (
    <IconButton aria-label={label} {...{ title: label }} onClick={() => control.move(change)}>
      {icon}
    </IconButton>
  );
  return (
    <div class="zoom">
      {button('Zoom out', <IconMinusSmall24 />, (camera) => zoom(camera, 1 / ZOOM_STEP))}
      {button('Zoom in', <IconPlusSmall24 />, (camera) => zoom(camera, ZOOM_STEP))}
      {button('Zoom to fit', <IconFitToScreenSmall24 />, () => FITTED)}
    </div>
  );
}

export const ORIGINAL_KEY = 'O';

/** The pointer's way to do what holding the key does. */
export function OriginalButton({
  held,
  onHold,
}: {
  held: boolean;
  onHold(held: boolean): void;
}): JSX.Element {
  const onKey = (down: boolean) => (event: KeyboardEvent) => {
    if (event.key === ' ' || event.key === 'Enter') onHold(down);
  };
  return (
    <button
      class="tool"
      aria-pressed={held}
      aria-keyshortcuts={ORIGINAL_KEY}
      title={`Hold this, or the ${ORIGINAL_KEY} key, to see the original`}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        onHold(true);
      }}
      onPointerUp={() => onHold(false)}
      onLostPointerCapture={() => onHold(false)}
      onKeyDown={onKey(true)}
      onKeyUp={onKey(false)}
      onBlur={() => onHold(false)}
    >
      Original <kbd aria-hidden="true">{ORIGINAL_KEY}</kbd>
    </button>
  );
}

const OVERLAY_LABELS: Record<Overlay, string> = {
  anchors: 'Anchors and corners',
  handles: 'Handles',
  band: 'Tolerance band',
  error: 'Colour by error',
  comb: 'Curvature comb',
  polygon: 'Control polygon',
};

interface MenuProps {
  session: Session;
  offered: readonly Overlay[];
  /** Why an overlay shows nothing at present. */
  notes?: Partial<Record<Overlay, string>>;
}

export function OverlayMenu({ session, offered, notes }: MenuProps): JSX.Element {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!open) return undefined;
    const dismiss = (event: Event): void => {
      const escaped = event instanceof KeyboardEvent && event.key === 'Escape';
      if (!escaped && event.target instanceof Node && root.current?.contains(event.target)) return;
      setOpen(false);
      if (escaped) button.current?.focus();
    };
    const types = ['pointerdown', 'focusin', 'keydown'];
    types.forEach((type) => document.addEventListener(type, dismiss));
    return () => types.forEach((type) => document.removeEventListener(type, dismiss));
  }, [open]);

  const { overlays, ownStyle } = session.settings;
  const set = (overlay: Overlay, on: boolean): void =>
    session.change({
      overlays: OVERLAYS.filter((each) => (each === overlay ? on : overlays.includes(each))),
    });
  return (
    <div ref={root} class="overlay-menu">
      <button
        ref={button}
        class="tool"
        aria-haspopup="dialog"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        Show <IconChevronDown16 aria-hidden="true" />
      </button>
      {open && (
        <div class="popover" role="dialog" aria-label="Show in the preview">
          <Checkbox value={ownStyle} onValueChange={(on) => session.change({ ownStyle: on })}>
            <span class="checkbox-label">Stroke and fill</span>
          </Checkbox>
          {offered.map((overlay) => (
            <Checkbox
              key={overlay}
              value={overlays.includes(overlay)}
              onValueChange={(on) => set(overlay, on)}
            >
              <span class="checkbox-label">
                {OVERLAY_LABELS[overlay]}
                {notes?.[overlay] && <span class="muted note">{notes[overlay]}</span>}
              </span>
            </Checkbox>
          ))}
        </div>
      )}
    </div>
  );
}
