import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type * as Figma from '../../host/figma.js';
import type { Command } from '../../host/sandbox/manifest.js';
import type { Run, Suggestions } from '../../host/sandbox/run.js';

interface Props {
  readonly command: Command;
  readonly run: Run;
  onDone(): void;
}

/** The editor shows the plugin's problems as they come, so a rejection here has nothing to add. */
const ignore = (): void => {};

/** Figma's quick-action bar, for a command's first parameter. */
export function QuickAction({ command, run, onDone }: Props): JSX.Element {
  const [{ key, name, allowFreeform, optional }] = command.parameters!;
  const dialog = useRef<HTMLDialogElement>(null);
  const [query, setQuery] = useState('');
  const [shown, setShown] = useState<Suggestions>({});
  const [active, setActive] = useState(0);

  useLayoutEffect(() => dialog.current?.showModal(), []);
  useLayoutEffect(() => {
    setActive(0);
    run.suggest(key, query).then(setShown, ignore);
  }, [query]);

  function choicesFor({ suggestions = [], error }: Suggestions): { name: string; value: unknown }[] {
    const offered = suggestions.map((each) =>
      typeof each === 'string'
        ? { name: each, value: each }
        : { name: each.name, value: each.data ?? each.name },
    );
    if (error) return [];
    if (query === '' && optional) return [{ name: 'Leave empty', value: undefined }, ...offered];
    return query !== '' && allowFreeform ? [{ name: `“${query}”`, value: query }, ...offered] : offered;
  }

  async function choose(index: number): Promise<void> {
    const choice = choicesFor(await run.suggest(key, query))[index];
    if (!choice) return;
    const values: Figma.ParameterValues = choice.value === undefined ? {} : { [key]: choice.value };
    onDone();
    await run.submit(values);
  }

  const choices = choicesFor(shown);
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: choices.length - 1 }[event.key];
    if (step) setActive((active + step) % choices.length || 0);
    else if (event.key === 'Enter') choose(active).catch(ignore);
    else return;
    event.preventDefault();
  }

  function cancel(): void {
    run.close();
    onDone();
  }

  return (
    <dialog ref={dialog} onCancel={cancel} onClick={({ target }) => target === dialog.current && cancel()}>
      <label>
        <b>{command.name}</b>
        <input
          aria-label={name}
          placeholder={name}
          value={query}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </label>
      {(shown.error ?? shown.loading) && <p class="note">{shown.error ?? shown.loading}</p>}
      {choices.map((choice, i) => (
        <button data-active={i === active} tabIndex={-1} onClick={() => choose(i).catch(ignore)}>
          {choice.name}
        </button>
      ))}
    </dialog>
  );
}
