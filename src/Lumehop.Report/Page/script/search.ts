/** What a row can be found by. */
interface Findable {
  /** Names and ids, as `searchText` joins them. */
  text: string;
  /** Words of state, such as "new" or "blocked". */
  tags: string[];
}

function searchText(words: (string | null)[]): string {
  return fold(words.join("\n")).replaceAll("_", " ");
}

/**
 * Tests a row for every word of a query. A word of state asks for that state, so "new" does not find New_York.
 * It counts as part of a name only together with the word next to it, as in "new york".
 */
function searchFor(query: string, states: Set<string>): (row: Findable) => boolean {
  const words = fold(query).split(/\s+/).map((word) => word.replace(/^#/, "").replaceAll("_", " ")).filter((word) => word !== "");
  const tests = words.map((word, at) => {
    if (!states.has(word)) return (row: Findable) => row.text.includes(word);
    const phrases = [words.slice(Math.max(0, at - 1), at + 1), words.slice(at, at + 2)].filter((pair) => pair.length === 2);
    return (row: Findable) => row.tags.includes(word) || phrases.some((pair) => row.text.includes(pair.join(" ")));
  });
  return (row) => tests.every((test) => test(row));
}
