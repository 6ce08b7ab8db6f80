import type { JSX } from 'preact';
import { useLayoutEffect, useReducer } from 'preact/hooks';
import { Canvas } from './canvas/canvas.js';
import { Inspector } from './chrome/inspector.js';
import { LayerList } from './chrome/layer-list.js';
import { Toasts } from './chrome/toasts.js';
import { Toolbar } from './chrome/toolbar.js';
import type { Editor } from './editor.js';
import { THEME_CLASSES } from './hook.js';
import { PanelWindow } from './panel/window.js';
import { listenForShortcuts } from './shortcuts.js';
import { listenForFiles } from './svg-files.js';

export function App({ editor }: { editor: Editor }): JSX.Element {
  const { doc, run } = editor.host;
  const [, refresh] = useReducer<number, void>((count) => count + 1, 0);

  useLayoutEffect(() => {
    // However much changes, the page is drawn at most once a frame.
    let frame: number | undefined;
    doc.watchers.add(() => {
      frame ??= requestAnimationFrame(() => {
        frame = undefined;
        refresh();
      });
    });
    listenForShortcuts(editor);
    listenForFiles(editor);
  }, []);

  useLayoutEffect(() => {
    document.documentElement.className = THEME_CLASSES[editor.view.theme];
  }, [editor.view.theme]);

  return (
    <>
      <LayerList editor={editor} />
      <main>
        <Canvas editor={editor} />
        <Toasts host={editor.host} />
        <Toolbar editor={editor} />
      </main>
      <Inspector editor={editor} />
      {run?.panel && <PanelWindow key={run.panel.load} editor={editor} run={run} panel={run.panel} />}
    </>
  );
}
