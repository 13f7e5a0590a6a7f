// Follows words across block boundaries: paragraphs that were split or joined, or a list that became paragraphs.
import { type Both, type Line, NEW, OLD, type Slice, wholeLine } from './content.ts';
import { type Effort, matchTokens, withoutChanceMatches } from './sequence.ts';
import type { Vocabulary } from './words.ts';

/** Text of the old version and what it became. One side is missing for a line that was added or removed. */
export type Couple = Both<Slice | null>;

/** Where two lines start to share words: their indexes, and the offsets in them. */
interface Meeting {
  lines: Both<number>;
  offsets: Both<number>;
}

/** How the lines' words line up when their boundaries are ignored. */
function meetings(lines: Both<Line[]>, vocabulary: Vocabulary, effort: Effort): Meeting[] {
  const [before, after] = lines.map((list) => {
    const tokens = list.map((line) => vocabulary.tokens(wholeLine(line)));
    return {
      ids: tokens.flatMap(({ ids }) => ids),
      starts: tokens.flatMap(({ starts }) => starts),
      owners: tokens.flatMap(({ ids }, index) => ids.map(() => index)),
    };
  });
  const all = matchTokens([before.ids, after.ids], effort);
  const found: Meeting[] = [];
  for (const [old, next] of withoutChanceMatches(all, [before.ids.length, after.ids.length], 3)) {
    const last = found.at(-1)?.lines;
    if (last?.[OLD] === before.owners[old] && last[NEW] === after.owners[next]) continue;
    found.push({ lines: [before.owners[old], after.owners[next]], offsets: [before.starts[old], after.starts[next]] });
  }
  return found;
}

/** Cuts the lines where they meet another, so that each piece has one partner. */
export function regroup(lines: Both<Line[]>, vocabulary: Vocabulary, effort: Effort): Couple[] {
  const found = meetings(lines, vocabulary, effort);
  const couples: Couple[] = [];
  const done: Both<number> = [0, 0];
  const addUnmetLines = (ends: Both<number>) => {
    for (; done[OLD] < ends[OLD]; done[OLD]++) couples.push([wholeLine(lines[OLD][done[OLD]]), null]);
    for (; done[NEW] < ends[NEW]; done[NEW]++) couples.push([null, wholeLine(lines[NEW][done[NEW]])]);
  };
  for (const [index, meeting] of found.entries()) {
    addUnmetLines(meeting.lines);
    const [old, next] = ([OLD, NEW] as const).map((side): Slice => {
      const at = meeting.lines[side];
      const line = lines[side][at];
      const following = found.at(index + 1);
      const start = done[side] > at ? meeting.offsets[side] : 0;
      done[side] = at + 1;
      return { line, start, end: following?.lines[side] === at ? following.offsets[side] : line.text.length };
    });
    couples.push([old, next]);
  }
  addUnmetLines([lines[OLD].length, lines[NEW].length]);
  return couples;
}
