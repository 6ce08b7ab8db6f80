import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../../shared/base/limits.js';
import type { Layer } from '../../host/document/layer.js';
import type * as Figma from '../../host/figma.js';
import type { Editor } from '../editor.js';
import { Icon, IconButton, type IconName } from './icon-button.js';

/** More rows under one parent would only slow the page down. */
const MOST_ROWS = 300;
const INDENT = 16;

function iconOf({ isGroup, state, node, type }: Layer): IconName {
  if (isGroup) return 'group';
  if ('children' in node) return 'frame';
  if (state.vectorNetwork) return 'vector';
  return type === 'TEXT' ? 'text' : 'shape';
}

export function LayerList({ editor }: { editor: Editor }): JSX.Element {
  const { doc } = editor.host;
  const [toggled, setToggled] = useState(new Map<Layer, boolean>());
  const selected = new Set(doc.selectionOf(doc.page));
  const holdsSelection = new Set([...selected].flatMap((layer) => layer.ancestors));

  function row(layer: Layer, depth: number): JSX.Element {
    const { name, visible, locked, children, vectorNetwork } = layer.state;
    const node = layer.node as Figma.SceneNode;
    const isOpen = toggled.get(layer) ?? holdsSelection.has(layer);
    const toggle = (key: 'visible' | 'locked') => () => editor.edit(() => (node[key] = !node[key]));
    return (
      <li key={layer.id}>
        <div
          class="row"
          data-selected={selected.has(layer)}
          data-hidden={!visible}
          style={{ paddingLeft: depth * INDENT }}
        >
          <IconButton
            icon={isOpen ? 'open' : 'closed'}
            label={isOpen ? 'Collapse' : 'Expand'}
            class="twist"
            disabled={children.length === 0}
            onClick={() => setToggled(new Map(toggled).set(layer, !isOpen))}
          />
          <button
            class="name"
            aria-pressed={selected.has(layer)}
            onClick={({ shiftKey, ctrlKey, metaKey }) => editor.pick([node], shiftKey || ctrlKey || metaKey)}
            onDblClick={() => editor.zoomTo([node])}
          >
            <Icon name={iconOf(layer)} />
            <span>{name}</span>
          </button>
          {vectorNetwork && <small title="Points">{formatCount(vectorNetwork.vertices.length)}</small>}
          <IconButton class="flag" icon="locked" label="Lock" pressed={locked} onClick={toggle('locked')} />
          <IconButton
            class="flag"
            icon={visible ? 'visible' : 'hidden'}
            label="Hide"
            pressed={!visible}
            onClick={toggle('visible')}
          />
        </div>
        {isOpen && rows(layer, depth + 1)}
      </li>
    );
  }

  function rows({ state: { children } }: Layer, depth: number): JSX.Element {
    return (
      <ul>
        {children
          .slice(-MOST_ROWS)
          .reverse()
          .map((child) => row(child, depth))}
        {children.length > MOST_ROWS && (
          <li class="note">and {formatCount(children.length - MOST_ROWS)} more</li>
        )}
      </ul>
    );
  }

  return (
    <nav aria-label="Layers">
      <header>
        <h1>Batten playground</h1>
        <p class="note">The real plugin, in a simulated Figma</p>
      </header>
      <h2>Layers</h2>
      {rows(doc.page, 0)}
    </nav>
  );
}
