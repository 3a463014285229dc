// What a pass changed. Blocks and values keep their names from pass to pass, so lines match by their
// text, within the block of the same name. A line that moved is removed in one block and added in another.

// Each item of either list, as [old, new], where one of the two may be missing. The new order is kept,
// and an item that is gone stays near where it was.
function pairUp(oldItems, newItems, keyOf) {
  const waiting = new Map();  // the positions of old items, by key
  oldItems.forEach((item, position) => {
    if (!waiting.has(keyOf(item))) waiting.set(keyOf(item), []);
    waiting.get(keyOf(item)).push(position);
  });
  const partners = newItems.map((item) => waiting.get(keyOf(item))?.shift());
  const surviving = new Set(partners);

  const pairs = [];
  let next = 0;  // the old items before this one have been dealt with
  const addGoneUpTo = (end) => {
    for (; next < oldItems.length && (next <= end || !surviving.has(next)); ++next) {
      if (!surviving.has(next)) pairs.push([oldItems[next], undefined]);
    }
  };
  addGoneUpTo(-1);
  newItems.forEach((item, index) => {
    pairs.push([oldItems[partners[index]], item]);
    addGoneUpTo(partners[index] ?? -1);
  });
  return pairs;
}

const isWholeBlock = (block) => block.rows.length === block.total;
const isWholePass = (pass) => pass.blocks.length === pass.total;

// The rows of both passes, each with its change: 'kept', 'added' or 'removed'. What is missing from
// a shortened pass may merely have been left out, so that counts as no change.
function changesBetween(before, after) {
  return pairUp(before.blocks, after.blocks, (block) => block.name).flatMap(([oldBlock, newBlock]) => {
    const oldIsKnown = oldBlock ? isWholeBlock(oldBlock) : isWholePass(before);
    const newIsKnown = newBlock ? isWholeBlock(newBlock) : isWholePass(after);
    return pairUp(oldBlock?.rows ?? [], newBlock?.rows ?? [], (row) => row.text).flatMap(([oldRow, newRow]) => {
      if (!newRow) return newIsKnown ? [{...oldRow, change: 'removed'}] : [];
      return [{...newRow, change: !oldRow && oldIsKnown ? 'added' : 'kept'}];
    });
  });
}

