/** The value that a `share` of the values lie below; 0 if there are none. Hoare's selection finds it without a sort. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const list: number[] = [];
  for (let i = 0; i < values.length; i++) list.push(values[i]);
  const rank = Math.min(list.length - 1, Math.floor(share * list.length));
  for (let low = 0, high = list.length - 1; low < high;) {
    const pivot = list[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (list[i] < pivot) i++;
      while (list[j] > pivot) j--;
      if (i > j) break;
      const larger = list[i];
      list[i++] = list[j];
      list[j--] = larger;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return list.length > 0 ? list[rank] : 0;
}

/** The quantile of one figure of each item: by default its median. */
export function quantileOf<Item>(
  items: readonly Item[],
  pick: (item: Item, index: number) => number,
  share = 0.5,
): number {
  return quantile(items.map(pick), share);
}
