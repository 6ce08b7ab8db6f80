/** The lists that `expand` makes of the items, end to end. ES2017, which the sandbox is built for, has no such method. */
export function flatMap<Item, Result>(
  items: readonly Item[],
  expand: (item: Item, index: number) => readonly Result[],
): Result[] {
  const all: Result[] = [];
  items.forEach((item, index) => {
    for (const result of expand(item, index)) all.push(result);
  });
  return all;
}
