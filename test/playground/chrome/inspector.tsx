import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { formatCount } from '../../../shared/base/limits.js';
import { type Command, commandsOf, type RelaunchButton } from '../../host/sandbox/manifest.js';
import type { Run } from '../../host/sandbox/run.js';
import type { Editor } from '../editor.js';
import { importFiles, saveSvg } from '../svg-files.js';
import { QuickAction } from './quick-action.js';

interface Props {
  readonly editor: Editor;
}

function Commands({ editor }: Props): JSX.Element {
  const [asking, setAsking] = useState<{ command: Command; run: Run }>();
  const ask = (command: Command): void =>
    setAsking({ command, run: editor.start(command.command, { parameters: 'ask' }) });
  return (
    <section aria-label="Commands">
      <h2>{editor.plugin.manifest.name}</h2>
      {commandsOf(editor.plugin.manifest).map((command, i) => (
        <div class="buttons">
          <button class={i === 0 ? 'primary' : ''} onClick={() => editor.start(command.command)}>
            {command.name}
          </button>
          {command.parameters && <button onClick={() => ask(command)}>{command.parameters[0].name}…</button>}
        </div>
      ))}
      {asking && <QuickAction {...asking} onDone={() => setAsking(undefined)} />}
    </section>
  );
}

/** Figma offers a relaunch button only if every selected layer has it. */
function relaunchButtons({ plugin, selection }: Editor): RelaunchButton[] {
  return (plugin.manifest.relaunchButtons ?? []).filter(
    ({ command, multipleSelection }) =>
      (selection.length === 1 || (selection.length > 1 && multipleSelection)) &&
      selection.every((node) => command in node.getRelaunchData()),
  );
}

function Selection({ editor }: Props): JSX.Element {
  const { doc } = editor.host;
  const selected = doc.selectionOf(doc.page);
  const shown = selected
    .flatMap((layer) => [layer, ...layer.descendants])
    .filter(({ state }) => state.visible);
  const points = shown.reduce((sum, { state }) => sum + (state.vectorNetwork?.vertices.length ?? 0), 0);
  return (
    <section aria-label="Selection">
      <h2>Selection</h2>
      {selected.length === 0 ? (
        <p class="note">Click a drawing or a frame’s name, or draw with the pencil. Then run a command.</p>
      ) : (
        <p class="figures">
          <span>
            {selected.length === 1 ? selected[0].state.name : `${formatCount(selected.length)} layers`}
          </span>
          {points > 0 && <b>{formatCount(points)} points</b>}
        </p>
      )}
      {relaunchButtons(editor).map(({ command, name }) => (
        <>
          <div class="buttons">
            <button onClick={() => editor.start(command, { relaunch: true })}>{name}</button>
          </div>
          {selected.length === 1 && <p class="note">{selected[0].state.relaunchData[command]}</p>}
        </>
      ))}
    </section>
  );
}

function Files({ editor }: Props): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const open = async ({ currentTarget }: JSX.TargetedEvent<HTMLInputElement>): Promise<void> => {
    await importFiles(editor, [...(currentTarget.files ?? [])]);
    currentTarget.value = '';
  };
  return (
    <section aria-label="SVG files">
      <h2>SVG files</h2>
      <p class="note">Drop or paste a file, simplify its paths, and save it.</p>
      <input ref={picker} type="file" accept=".svg,image/svg+xml" multiple hidden onChange={open} />
      <div class="buttons">
        <button onClick={() => picker.current?.click()}>Open…</button>
      </div>
      {[...editor.files.values()]
        .filter(({ frame }) => !frame.removed)
        .map((file) => (
          <div class="buttons">
            <button onClick={() => saveSvg(editor, file)}>Save {file.name}</button>
          </div>
        ))}
    </section>
  );
}

export function Inspector({ editor }: Props): JSX.Element {
  return (
    <aside>
      <Commands editor={editor} />
      <Selection editor={editor} />
      <Files editor={editor} />
    </aside>
  );
}
