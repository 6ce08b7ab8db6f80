// The check's table, as text that can be pasted into a bug report.

/** SAME and DIFFERS compare Figma with the simulation's default. Batten must pass under either. */
const STATUSES = ['FAIL', 'DIFFERS', 'SKIP', 'PASS', 'SAME', 'INFO'] as const;

export interface Finding {
  readonly status: (typeof STATUSES)[number];
  readonly detail?: string;
}

export interface Step {
  readonly name: string;
  /** Works inside `stage`, an empty frame, and may only read `home`, the user's page. A throw is a failure. */
  run(stage: FrameNode, home: PageNode): Promise<Finding>;
}

export interface Row extends Finding {
  readonly name: string;
}

export function formatTable(rows: readonly Row[]): string {
  const counts = STATUSES.map((status) => `${rows.filter((row) => row.status === status).length} ${status}`);
  const width = Math.max(...rows.map(({ name }) => name.length));
  return [
    `Batten check in the editor "${figma.editorType}", API ${figma.apiVersion}: ${counts.join(', ')}`,
    '',
    ...rows.map(({ status, name, detail = '' }) =>
      `${status.padEnd(8)}${name.padEnd(width + 2)}${detail.replace(/\s+/g, ' ')}`.trim(),
    ),
  ].join('\n');
}

/** The panel has no Clipboard API, so the button copies a selection. */
export function pageFor(table: string): string {
  const text = table.replace(/[&<]/g, (character) => (character === '&' ? '&amp;' : '&lt;'));
  return `<body style="display:flex;flex-direction:column;gap:8px;margin:0;padding:8px;box-sizing:border-box;height:100vh">
<textarea id="table" aria-label="Results" readonly wrap="off" style="flex:1;font:11px/16px monospace">${text}</textarea>
<button onclick="document.getElementById('table').select();document.execCommand('copy')">Copy the table</button>`;
}
