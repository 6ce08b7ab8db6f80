import { expect, test } from 'vitest';
import { packModel, unpackModel } from '../../shared/source/packed-model.js';

const modelWith = (row) => ({
  inputs: ['lines'],
  make: { hidden: [row], output: [[0.5, -0.25]] },
  pixel: { hidden: [[1, 2]], output: [row] },
});

test('a packed model keeps every weight to the hundredth', () => {
  const model = modelWith([-15.68, -0.01, 0, 0.56, 15.67]);
  expect(unpackModel(packModel(model))).toEqual(model);
});

test.each([15.68, -15.69, NaN])('the weight %s is refused', (weight) => {
  expect(() => packModel(modelWith([weight]))).toThrow('does not fit');
});
