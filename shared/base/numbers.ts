export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** `value` brought into the range from 0 up to `period`. */
export function wrap(value: number, period: number): number {
  return value - Math.floor(value / period) * period;
}

export function sumOf<Item>(items: readonly Item[], pick: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + pick(item), 0);
}

/** The last index from `low` to before `high` at which rising `values` are at most `value`; `low` if there is none. */
export function lastAtMost(values: ArrayLike<number>, value: number, low: number, high: number): number {
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

export const twoDigits = (value: number): number => Number(value.toPrecision(2));

/** Up to two digits, for a bound, which then still holds. */
export function roundUp(bound: number): number {
  const nearest = twoDigits(bound);
  return nearest >= bound ? nearest : twoDigits(nearest + 10 ** (Math.floor(Math.log10(bound)) - 1));
}
