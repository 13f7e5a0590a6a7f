// Seeded documents, the same on every run.

const WORDS = `harbour lantern meadow copper winter signal orchard granite feather compass thistle ember
  valley tide marble willow furnace ledger saffron glacier ribbon canyon beacon walnut café naïve`.split(/\s+/);
const GENRES = ['history', 'poetry', 'science', 'travel', 'cooking', 'crime', 'fantasy', 'law'];

export interface Random {
  below(limit: number): number;
  words(count: number): string;
}

export function seededRandom(seed: number): Random {
  let state = seed;
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, words: (count) => Array.from({ length: count }, () => WORDS[below(WORDS.length)]).join(' ') };
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** Record-like: 50,000 books make 10 MB. */
export function catalog(books = 50_000): string {
  const { below, words } = seededRandom(1);
  const book = (_: unknown, index: number) => `  <book id="b${index}" genre="${GENRES[below(GENRES.length)]}">
    <title>${words(3)}</title>
    <author ref="b${below(2 * books)}">${words(2)}</author>
    <year>${1900 + below(125)}</year>
    <price>${(below(10_000) / 100).toFixed(2)}</price>
  </book>\n`;
  return `${DECLARATION}<catalog>\n${Array.from({ length: books }, book).join('')}</catalog>\n`;
}

/** Document-like, with mixed content: 780 chapters make 10 MB. */
export function manual(chapters = 780): string {
  const { below, words } = seededRandom(2);
  const repeat = (count: number, make: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => make(index)).join('\n');
  const paragraph = () =>
    `<para>${words(12)} <em>${words(2)}</em> ${words(9)} &amp; <link href="#c${below(chapters)}">${words(2)}</link> ${words(14)}.</para>`;
  const list = () => `<list>${repeat(3, () => `<item>${words(5)}</item>`)}</list>`;
  const section = (depth: number): string =>
    `<section level="${depth}"><title>${words(3)}</title>\n${repeat(3, paragraph)}${below(3) === 0 ? list() : ''}` +
    `${depth < 2 ? repeat(2, () => section(depth + 1)) : ''}</section>`;
  const chapter = (index: number) =>
    `<chapter id="c${index}"><title>${words(2)}</title><!-- ${words(3)} -->\n${repeat(4, () => section(1))}</chapter>`;
  return `${DECLARATION}<manual>\n${repeat(chapters, chapter)}\n</manual>\n`;
}

/** Deeply nested: 1,000 threads of 200 levels make 10 MB. lxml refuses more than 256 levels. */
export function threads(count = 1000, depth = 200): string {
  const { below, words } = seededRandom(3);
  const reply = () => `<reply score="${below(100)}"><by>${words(1)}</by>${words(1)}`;
  const thread = () => `<thread>${Array.from({ length: depth }, reply).join('')}${'</reply>'.repeat(depth)}</thread>\n`;
  return `${DECLARATION}<forum>\n${Array.from({ length: count }, thread).join('')}</forum>\n`;
}

export const XML_INPUTS = { 'catalog.xml': catalog, 'manual.xml': manual, 'threads.xml': threads };
