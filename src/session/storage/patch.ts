/** Replaces a stretch of a text. */
export interface Patch {
  start: number;
  end: number;
  text: string;
}

/** How many units, up to `most`, agree. Long strides let the engine's own comparison do the work. */
function agreement(most: number, agrees: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const stride of [0x10000, 0x100, 1]) {
    while (length + stride <= most && agrees(length, length + stride)) length += stride;
  }
  return length;
}

export function patchBetween(old: string, next: string): Patch {
  const shorter = Math.min(old.length, next.length);
  const start = agreement(shorter, (from, to) => old.slice(from, to) === next.slice(from, to));
  const fromEnd = (text: string, from: number, to: number) => text.slice(text.length - to, text.length - from);
  const tail = agreement(shorter - start, (from, to) => fromEnd(old, from, to) === fromEnd(next, from, to));
  return { start, end: old.length - tail, text: next.slice(start, next.length - tail) };
}

export function applyPatch(old: string, { start, end, text }: Patch): string {
  return old.slice(0, start) + text + old.slice(end);
}

const decoded = new WeakMap<Uint8Array, string>();

/**
 * The text that patches to a stored content apply to. Bytes count as UTF-8 whatever they are, so that the first edit
 * of a large file is seldom a large write; in another encoding the patch is just longer.
 */
export function patchBase(content: string | Uint8Array): string {
  if (typeof content === 'string') return content;
  const text = decoded.get(content) ?? new TextDecoder().decode(content);
  decoded.set(content, text);
  return text;
}
