/**
 * Adds up one row's leaves, whose addresses are `step` apart in `leaves`, into votes by class. It lists
 * the classes that got any in `voted`, and returns their number. `ends` is room for a word for each tree.
 */
export function addVotes(
  leaves: StaticArray<usize>,
  step: i32,
  trees: i32,
  ends: StaticArray<usize>,
  votes: StaticArray<i32>,
  voted: StaticArray<i32>,
): i32 {
  // A leaf's header is the length of its entries in bytes. Reading them in a loop of their own lets the
  // processor wait for the memory of all the leaves at once.
  for (let tree = 0; tree < trees; tree++) ends[tree] = leaves[tree * step] + load<u32>(leaves[tree * step]);

  let votedCount = 0;
  for (let tree = 0; tree < trees; tree++) {
    for (let entry = leaves[tree * step] + 4; entry <= ends[tree]; entry += 4) {
      const label = i32(load<u16>(entry + 2));
      voted[votedCount] = label;
      votedCount += i32(votes[label] === 0);
      votes[label] += load<u16>(entry);
    }
  }
  return votedCount;
}
