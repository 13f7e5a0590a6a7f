// A file's content in JSON.
import type { SessionFile } from '../session.ts';

export interface WrittenContent {
  text?: string;
  utf8?: string;
  base64?: string;
}

/** Fewer than a call may have arguments. */
const BLOCK = 0x4000;

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += BLOCK) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + BLOCK));
  }
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes;
  } catch {
    return undefined;
  }
}

/** Bytes that happen to be UTF-8 stay readable, and compress far better than in base64. */
export function writeContent(content: SessionFile['content']): WrittenContent {
  if (typeof content === 'string') return { text: content };
  try {
    return { utf8: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(content) };
  } catch {
    return { base64: toBase64(content) };
  }
}

export function readContent({ text, utf8, base64 }: WrittenContent): SessionFile['content'] | undefined {
  if ([text, utf8, base64].filter((form) => form !== undefined).length !== 1) return undefined;
  if (utf8 !== undefined) return new TextEncoder().encode(utf8);
  return base64 === undefined ? text : fromBase64(base64);
}
