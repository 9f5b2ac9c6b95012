// Andrew's monotone chain, over items of any kind.

/** Positive if the three turn left. */
type Turn<Item> = (a: Item, b: Item, c: Item) => number;

/** The strict corners of the lower hull, of items that are sorted from left to right. */
export function lowerChain<Item>(sorted: readonly Item[], turn: Turn<Item>): Item[] {
  const chain: Item[] = [];
  for (const item of sorted) {
    while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], item) <= 0) chain.pop();
    chain.push(item);
  }
  return chain;
}

/** Those of the whole hull, counter-clockwise. */
export function hullOf<Item>(sorted: readonly Item[], turn: Turn<Item>): Item[] {
  return [sorted, sorted.toReversed()].flatMap((row) => lowerChain(row, turn).slice(0, -1));
}
