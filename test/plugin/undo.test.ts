// The undo key in the panel, under each answer to what `triggerUndo` does.
import { describe, expect, test } from 'vitest';
import { everyUnknown, Host } from '../host/index.js';
import { addStroke, openPanel, points, wave } from './support.js';

const ANSWERS = everyUnknown().filter(([name]) => /^(the defaults|undo|every)/.test(name));

describe.each(ANSWERS)('with %s', (_, unknowns) => {
  test('it takes back the last Apply and no more, even when pressed during it', async () => {
    const host = new Host({ unknowns });
    const stroke = addStroke(host);
    const panel = await openPanel(host);
    await panel.apply(panel.fit(0.3));
    const before = { all: host.snapshot(), points: points(stroke) };
    for (const asCopy of [false, true]) {
      void panel.apply(panel.fit(6), { asCopy });
      await panel.send({ type: 'undo' });
      expect(panel.last('outcome').changed).toBe(1);
      expect(host.snapshot()).toEqual(before.all);
      expect(panel.layers).toMatchObject([{ id: stroke.id, currentPoints: before.points }]);
    }
  });

  test('after a merge, the panel is on the sources again', async () => {
    const host = new Host({ unknowns });
    const sources = [100, 102].map((y) => addStroke(host, { d: wave(30, y) }));
    host.select(...sources);
    const before = host.snapshot();
    const panel = await openPanel(host);
    const [{ network }] = panel.fit();
    await panel.send({ type: 'view', view: 'merge' });
    await panel.send({
      type: 'apply-merge',
      revision: panel.last('merge-selection').selection.revision,
      network,
    });
    await panel.send({ type: 'undo' });
    expect([host.snapshot(), host.page.selection]).toEqual([before, sources]);
  });

  test('an edit that the user has made since is the one step that goes', async () => {
    const host = new Host({ unknowns });
    const other = host.add.ellipse();
    const stroke = addStroke(host);
    const panel = await openPanel(host);
    await panel.apply();
    const applied = host.snapshot();
    other.x = 70;
    await panel.send({ type: 'undo' });
    expect([host.snapshot(), host.page.selection]).toEqual([applied, [stroke]]);
  });
});
