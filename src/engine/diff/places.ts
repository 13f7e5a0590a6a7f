// Where a change is written in the source of each version.
import { NO_SOURCE, TEXT, type TextNode } from '../tree/nodes.ts';
import type { Source } from '../tree/source.ts';
import type { Change } from './changes.ts';
import { runAt, type Side, type Slice, trimRange } from './content.ts';

export type Extent = [start: number, end: number];

const REFERENCE = /&(#x?[\da-f]+;?|\w+;)/iy;

/** Where a character of a text node is written. References and line ends make the source longer than the text. */
function sourceOffset(source: string, { start, end, value }: TextNode, index: number): number {
  if (end - start === value.length) return start + index;
  if (index === value.length) return end;
  let at = start;
  for (let read = 0; read < index && at < end; read++) {
    REFERENCE.lastIndex = at;
    if (REFERENCE.test(source)) {
      at = REFERENCE.lastIndex;
      if ((value.codePointAt(read) ?? 0) > 0xffff) read++;
    } else {
      at += source.startsWith('\r\n', at) ? 2 : 1;
    }
  }
  return Math.min(at, end);
}

function extentOfSlice({ line, start, end }: Slice, source: string): Extent {
  const shown = trimRange(line.text, start, end);
  const [from, to] = shown[0] < shown[1] ? shown : [start, end];
  const [first, last] = [from, Math.max(from, to - 1)].map(
    (offset) => line.runs[runAt(line, offset)] ?? line.runs.at(-1),
  );
  if (!first) return [line.box.element?.start ?? 0, line.box.element?.end ?? 0];
  const opening = first.node.kind === TEXT ? sourceOffset(source, first.node, from - first.start) : first.node.start;
  if (from === to) return [opening, opening];
  return [opening, last.node.kind === TEXT ? sourceOffset(source, last.node, to - last.start) : last.node.end];
}

export function extentOf({ slices, retagged }: Change, side: Side, source: Source | null): Extent | undefined {
  const element = retagged?.[side].element;
  if (element) return [element.start, element.tagEnd];
  const own = slices[side];
  if (own.length === 0 || source === null) return undefined;
  const [start] = extentOfSlice(own[0], source.text);
  const [, end] = extentOfSlice(own[own.length - 1], source.text);
  return start === NO_SOURCE ? undefined : [start, Math.max(start, end)];
}
