/** `Array.prototype.flat`, which ES2017 lacks. */
export function joinedLists<Item>(lists: Iterable<readonly Item[]>): Item[] {
  const all: Item[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}
