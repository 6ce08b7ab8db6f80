import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Panel, Run } from '../../host/sandbox/run.js';
import { IconButton } from '../chrome/icon-button.js';
import type { Editor } from '../editor.js';
import { THEME_CLASSES } from '../hook.js';
import { PANEL_URL, panelPage } from './page.js';

interface Props {
  readonly editor: Editor;
  readonly run: Run;
  readonly panel: Panel;
}

/** The window opens this far from the top and from the inspector. */
const MARGIN = 16;
const INSPECTOR_WIDTH = 240;

/** The plugin's window: its HTML in a null-origin iframe, joined to the sandbox by messages alone. */
export function PanelWindow({ editor, run, panel }: Props): JSX.Element {
  const { theme } = editor.view;
  const frame = useRef<HTMLIFrameElement>(null);
  const written = useRef(false);
  const [place, setPlace] = useState({ x: innerWidth - INSPECTOR_WIDTH - MARGIN - panel.width, y: MARGIN });
  const post = (data: object | string): void => frame.current?.contentWindow?.postMessage(data, '*');

  useLayoutEffect(() => {
    const receive = ({ source, data }: MessageEvent): void => {
      if (source === frame.current?.contentWindow && data?.pluginMessage !== undefined)
        run.receive(data.pluginMessage);
    };
    addEventListener('message', receive);
    return () => {
      removeEventListener('message', receive);
      // A second `showUI` loads another page, whose messages must wait for it.
      editor.deliver = undefined;
    };
  }, []);

  useLayoutEffect(() => post({ figmaThemeClass: THEME_CLASSES[theme] }), [theme]);
  useLayoutEffect(() => post({ figmaShown: panel.visible }), [panel.visible]);

  /** The frame loads twice: empty, and then with the page that was written into it. */
  function connect(): void {
    if (run.closed) return;
    if (!written.current) {
      written.current = true;
      return post(panelPage(panel, editor.setup.worker ?? 'working'));
    }
    editor.deliver = (pluginMessage) => post({ pluginMessage });
    post({ figmaThemeClass: THEME_CLASSES[editor.view.theme] });
    post({ figmaShown: run.panel?.visible });
    for (const message of editor.unread.splice(0)) editor.deliver(message);
    frame.current!.dataset.loaded = String(panel.load);
    if (panel.visible) frame.current!.focus();
  }

  function drag(event: JSX.TargetedPointerEvent<HTMLElement>): void {
    if (event.target !== event.currentTarget) return;
    const bar = event.currentTarget;
    const box = bar.getBoundingClientRect();
    bar.setPointerCapture(event.pointerId);
    bar.onpointermove = ({ clientX, clientY }) =>
      setPlace({ x: box.x + clientX - event.clientX, y: box.y + clientY - event.clientY });
    bar.onlostpointercapture = () => (bar.onpointermove = null);
  }

  const left = Math.max(0, Math.min(place.x, innerWidth - panel.width));
  const top = Math.max(0, Math.min(place.y, innerHeight - panel.height / 2));
  return (
    <section class="window" aria-label={panel.title} hidden={!panel.visible} style={{ left, top }}>
      <header onPointerDown={drag}>
        {panel.title}
        <IconButton icon="close" label="Close plugin" onClick={() => run.close()} />
      </header>
      <iframe
        ref={frame}
        name="panel"
        title={panel.title}
        sandbox="allow-scripts allow-forms"
        src={PANEL_URL}
        width={panel.width}
        height={panel.height}
        onLoad={connect}
      />
    </section>
  );
}
