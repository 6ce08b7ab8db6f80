/** The value that a `share` of the values lie below; 0 if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (values.length === 0) return 0;
  return Float64Array.from(values).sort()[Math.min(values.length - 1, Math.floor(share * values.length))];
}

/** The quantile of one figure of each item: by default its median. */
export function quantileOf<Item>(
  items: readonly Item[],
  pick: (item: Item, index: number) => number,
  share = 0.5,
): number {
  return quantile(items.map(pick), share);
}
