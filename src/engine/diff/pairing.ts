// Decides which paragraph, row or item of the old version became which of the new.
import { type Both, type Content, type Item, NEW, OLD, type Side } from './content.ts';
import { type Effort, longestChain, type Match, matchByGaps, shortestEdit, uniqueMatches } from './sequence.ts';
import { bestMatches } from './weighted.ts';
import type { Vocabulary } from './words.ts';

/** Up to this many pairs, all are weighed before anything else is tried; up to the second, when nothing else works. */
const FEW_PAIRS = 400;
const MOST_PAIRS = 10_000;
/** Characters of an item that are enough to recognise it. */
const SAMPLE_LENGTH = 4000;
/** The share of their text that two items must have in common to count as versions of each other. */
const ALIKE = 0.4;

interface Sample {
  /** Sorted. */
  ids: Int32Array;
  length: number;
}

function familyOf(item: Item): string | undefined {
  return item.kind === 'line' ? undefined : item.family;
}

export function isSame(old: Item, next: Item): boolean {
  return old.hash === next.hash && familyOf(old) === familyOf(next);
}

/** Whether one may stand for the other even with no word in common. */
function isSameKind(old: Item, next: Item): boolean {
  if (old.kind === 'box' && next.kind === 'box') return !old.isXml || old.element?.name.key === next.element?.name.key;
  return old.kind === 'line' && next.kind === 'line' && (old.box.tag === next.box.tag || old.box.family === 'cell');
}

export class Pairing {
  readonly #contents: Both<Content>;
  readonly #vocabulary: Vocabulary;
  readonly #effort: Effort;
  readonly #samples = new Map<Item, Sample>();

  constructor(contents: Both<Content>, vocabulary: Vocabulary, effort: Effort) {
    this.#contents = contents;
    this.#vocabulary = vocabulary;
    this.#effort = effort;
  }

  pair(items: Both<Item[]>): Match[] {
    const [before, after] = items;
    const areCells = (list: Item[]) => list.every((item) => familyOf(item) === 'cell');
    if (before.length === after.length && areCells(before) && areCells(after)) {
      return before.map((_, index) => [index, index]);
    }
    return matchByGaps(items, isSame, (parts) => {
      const pairs = parts[OLD].length * parts[NEW].length;
      const ties = pairs > FEW_PAIRS ? this.#ties(parts) : [];
      if (ties.length > 0) return { matches: ties, isFinal: false };
      return { matches: pairs > MOST_PAIRS ? this.#weighInStretches(parts) : this.#weigh(parts), isFinal: true };
    });
  }

  /** Pairs that are safe to fix first, so that the rest falls into small gaps. */
  #ties([before, after]: Both<Item[]>): Match[] {
    const hashes: Both<number[]> = [before.map(({ hash }) => hash), after.map(({ hash }) => hash)];
    const isTie = ([old, next]: Match) => before[old].weight > 0 && isSame(before[old], after[next]);
    const unique = uniqueMatches(hashes).filter(isTie);
    const isSmall = before.length * after.length <= MOST_PAIRS;
    // In text that repeats itself, the few items that stand once say little about where the others belong.
    if (isSmall || unique.length * 4 >= Math.min(before.length, after.length)) return longestChain(unique);
    const equal = shortestEdit(hashes, this.#effort)?.filter(isTie) ?? [];
    if (equal.length * 4 >= Math.min(before.length, after.length)) return equal;
    const byWords = this.#tiesByRareWords([before, after]);
    return [equal, longestChain(unique), byWords].reduce((best, ties) => (ties.length > best.length ? ties : best));
  }

  #tiesByRareWords(items: Both<Item[]>): Match[] {
    if (this.#effort.left <= 0) return [];
    const words: Both<number[]> = [[], []];
    const owners: Both<number[]> = [[], []];
    for (const side of [OLD, NEW] as const) {
      for (const [index, item] of items[side].entries()) {
        for (const id of this.#sample(item, side).ids) {
          words[side].push(id);
          owners[side].push(index);
        }
      }
      this.#effort.left -= words[side].length;
    }
    const partners = new Map<number, number>();
    for (const match of uniqueMatches(words)) {
      const [old, next] = [owners[OLD][match[OLD]], owners[NEW][match[NEW]]];
      if (!partners.has(old) && this.#likeness(items[OLD][old], items[NEW][next]) >= ALIKE) partners.set(old, next);
    }
    return longestChain([...partners]);
  }

  /** Too many to weigh each against all: each is weighed against those at about its own place. */
  #weighInStretches(items: Both<Item[]>): Match[] {
    const lengths = items.map(({ length }) => length);
    const count = Math.min(Math.ceil(Math.max(...lengths) / Math.sqrt(FEW_PAIRS)), ...lengths);
    const matches: Match[] = [];
    let alike = 0;
    for (let stretch = 0; stretch < count; stretch++) {
      const [from, to] = [stretch, stretch + 1].map((at) => lengths.map((length) => Math.floor((length * at) / count)));
      for (const match of this.#weigh([items[OLD].slice(from[OLD], to[OLD]), items[NEW].slice(from[NEW], to[NEW])])) {
        const [old, next] = [from[OLD] + match[OLD], from[NEW] + match[NEW]];
        matches.push([old, next]);
        if (this.#likeness(items[OLD][old], items[NEW][next]) >= ALIKE) alike++;
      }
    }
    // With most of them recognised and none left over on both sides, a wider search would find nothing better.
    const fewer = Math.min(...lengths);
    this.#effort.isCoarse ||= count > 1 && (matches.length < fewer || alike * 2 < fewer);
    return matches;
  }

  #weigh([before, after]: Both<Item[]>): Match[] {
    const isOnlyPair = before.length === 1 && after.length === 1;
    const isTired = !isOnlyPair && this.#effort.left <= 0;
    this.#effort.isCoarse ||= isTired;
    return bestMatches(before.length, after.length, (oldIndex, newIndex) => {
      const [old, next] = [before[oldIndex], after[newIndex]];
      if (familyOf(old) !== familyOf(next)) return 0;
      if (isSame(old, next)) return old.weight + next.weight + 1;
      const mayReplace = isSameKind(old, next);
      const likeness = isTired || (isOnlyPair && mayReplace) ? 0 : this.#likeness(old, next);
      if (likeness >= ALIKE) return likeness * (old.weight + next.weight) + (mayReplace ? 0.5 : 0);
      // Failing anything better, what stands in the same place was rewritten.
      return mayReplace ? (1 + likeness) / 1000 : 0;
    });
  }

  /** From 0 to 1: the share of their characters that stand in common words. */
  #likeness(old: Item, next: Item): number {
    if (familyOf(old) !== familyOf(next)) return 0;
    const [first, second] = [this.#sample(old, OLD), this.#sample(next, NEW)];
    let common = 0;
    for (let left = 0, right = 0; left < first.ids.length && right < second.ids.length; ) {
      const difference = first.ids[left] - second.ids[right];
      if (difference === 0) common += this.#vocabulary.lengths[first.ids[left]];
      if (difference <= 0) left++;
      if (difference >= 0) right++;
    }
    this.#effort.left -= 1 + (first.ids.length + second.ids.length) / 16;
    return common === 0 ? 0 : (2 * common) / (first.length + second.length);
  }

  #sample(item: Item, side: Side): Sample {
    const known = this.#samples.get(item);
    if (known) return known;
    const lines = item.kind === 'line' ? [item] : this.#contents[side].lines;
    const [first, end] = item.kind === 'line' ? [0, 1] : [item.firstLine, item.endLine];
    const ids: number[] = [];
    for (let index = first, room = SAMPLE_LENGTH; index < end && room > 0; index++) {
      const line = lines[index];
      for (const id of this.#vocabulary.tokens({ line, start: 0, end: Math.min(room, line.text.length) }).ids) {
        ids.push(id);
      }
      room -= line.weight + 1;
    }
    const length = ids.reduce((sum, id) => sum + this.#vocabulary.lengths[id], 0);
    const sample = { ids: Int32Array.from(ids).sort(), length };
    this.#samples.set(item, sample);
    return sample;
  }
}
