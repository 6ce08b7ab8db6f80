import { expect, test } from 'vitest';
import { privateNames } from '../../scripts/bundles/private-names.js';

test('private fields, parameters and methods are shortened, and public ones are not', () => {
  const source = `class A {
    private count = 0;
    constructor(private readonly reach: number, readonly size: number) {}
    private grow() { const { count } = this; return count + this.reach; }
  }`;
  expect(privateNames(source)).toEqual(['count', 'reach', 'grow']);
});

test.each([
  'other.reach',
  '({ reach: 1 })',
  '({ reach })',
  '{ const { reach } = options; }',
  "this['reach']",
  'class B { reach = 1 }',
])('a name is kept where the file also has %s', (use) => {
  expect(privateNames(`class A { private reach = 1; run() { ${use} } }`)).toEqual([]);
});
