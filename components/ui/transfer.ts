// The ways in which a text leaves a panel.
import { baseName } from '../../src/session/file-names.ts';
import type { NewFile } from '../../src/session/session.ts';
import { addFiles } from '../../src/session/store.ts';
import { attempt, toast } from './toasts.tsx';

export function copyText(text: string | Promise<string>): Promise<void> {
  return attempt(async () => {
    if (!navigator.clipboard) throw new Error('The browser allows copying only on HTTPS and on localhost.');
    await navigator.clipboard.writeText(await text);
    toast('Copied.');
  });
}

export function download(name: string, content: string | Uint8Array): void {
  const link = document.createElement('a');
  // A type that no browser renders, so that the content never runs in the app's origin.
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  link.download = baseName(name);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export type FileSettings = Pick<NewFile, 'parser' | 'baseUrl'>;

export function openAsFile(name: string, content: string | Uint8Array, settings?: FileSettings): void {
  addFiles([{ name, content, ...settings }]);
}
