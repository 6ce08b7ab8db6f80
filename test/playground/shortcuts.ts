import type { Editor } from './editor.js';

/** How far a duplicate lands from its original, so that both can be seen. */
const DUPLICATE_OFFSET = 16;

export const isTyping = ({ target }: Event): boolean => target instanceof HTMLInputElement;

function shortcuts(editor: Editor): Record<string, () => void> {
  const { host } = editor;
  const remove = (): void => editor.edit(() => editor.selection.forEach((node) => node.remove()));
  const duplicate = (): void => {
    const copies = editor.selection.map((node) => host.duplicate(node));
    for (const copy of copies)
      Object.assign(copy, { x: copy.x + DUPLICATE_OFFSET, y: copy.y + DUPLICATE_OFFSET });
    host.page.selection = copies;
  };
  return {
    v: () => editor.set({ tool: 'move' }),
    p: () => editor.set({ tool: 'pencil' }),
    o: () => editor.set({ tool: 'dot' }),
    a: () => editor.set({ showsAnchors: !editor.view.showsAnchors }),
    escape: () => (editor.view.tool === 'move' ? host.select() : editor.set({ tool: 'move' })),
    delete: remove,
    backspace: remove,
    'mod+z': () => host.undo(),
    'mod+shift+z': () => host.redo(),
    'mod+y': () => host.redo(),
    'mod+a': () => (host.page.selection = host.page.children),
    'mod+d': () => editor.edit(duplicate),
    'shift+1': () => editor.zoomTo(),
    'shift+2': () => editor.zoomTo(editor.selection),
  };
}

export function listenForShortcuts(editor: Editor): void {
  const actions = shortcuts(editor);
  addEventListener('keydown', (event) => {
    // With Shift held, a digit's key is a sign that depends on the layout.
    const key = /^Digit(\d)$/.exec(event.code)?.[1] ?? event.key.toLowerCase();
    const chord = `${event.ctrlKey || event.metaKey ? 'mod+' : ''}${event.shiftKey ? 'shift+' : ''}${key}`;
    if (!Object.hasOwn(actions, chord) || isTyping(event)) return;
    event.preventDefault();
    actions[chord]();
  });
}
