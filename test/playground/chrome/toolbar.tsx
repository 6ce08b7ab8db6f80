import type { JSX } from 'preact';
import type { Editor, Tool } from '../editor.js';
import { IconButton } from './icon-button.js';

const TOOLS: readonly [tool: Tool, label: string, shortcut: string][] = [
  ['move', 'Move', 'V'],
  ['pencil', 'Pencil', 'P'],
  ['dot', 'Dots', 'O'],
];

export function Toolbar({ editor }: { editor: Editor }): JSX.Element {
  const { host, view } = editor;
  return (
    <div class="toolbar" role="toolbar" aria-label="Tools">
      {TOOLS.map(([tool, label, shortcut]) => (
        <IconButton
          class="tool"
          icon={tool}
          label={label}
          shortcut={shortcut}
          pressed={view.tool === tool}
          onClick={() => editor.set({ tool })}
        />
      ))}
      <hr />
      <IconButton icon="undo" label="Undo" disabled={host.undoSteps === 0} onClick={() => host.undo()} />
      <IconButton icon="redo" label="Redo" disabled={host.doc.redoSteps === 0} onClick={() => host.redo()} />
      <hr />
      <IconButton
        icon="anchors"
        label="Show anchors"
        shortcut="A"
        pressed={view.showsAnchors}
        onClick={() => editor.set({ showsAnchors: !view.showsAnchors })}
      />
      <IconButton icon="fit" label="Zoom to fit" shortcut="Shift+1" onClick={() => editor.zoomTo()} />
      <IconButton
        icon="theme"
        label="Dark theme"
        pressed={view.theme === 'dark'}
        onClick={() => editor.setTheme(view.theme === 'dark' ? 'light' : 'dark')}
      />
    </div>
  );
}
