import { Copy, Download, FilePlus } from 'lucide-react';
import { Button } from './button.tsx';
import { Menu, MenuItem, MenuSeparator } from './menu.tsx';
import { attempt } from './toasts.tsx';
import { copyText, download, openAsFile } from './transfer.ts';

/** One form of a result. Its text is made only when the user asks. */
export interface Output {
  label: string;
  hint?: string;
  fileName: string;
  text(): string | Promise<string>;
  /** For a download that is not the text in UTF-8. */
  bytes?(): Promise<Uint8Array>;
  /** It is XML or HTML, and can join the session as a file. */
  isDocument?: boolean;
}

const copy = (output: Output) => copyText(Promise.resolve(output.text()));
const save = (output: Output) => attempt(async () => download(output.fileName, await (output.bytes ?? output.text)()));
const open = (output: Output) => attempt(async () => openAsFile(output.fileName, await output.text()));

/** Copy, download and "open as a new file": buttons for one output, menus for several. */
export function OutputActions({ outputs, disabled }: { outputs: readonly Output[]; disabled?: boolean }) {
  if (outputs.length === 1) {
    const [output] = outputs;
    return (
      <>
        <Button icon={Copy} label={`Copy ${output.label}`} disabled={disabled} onClick={() => copy(output)} />
        <Button icon={Download} label={`Download ${output.label}`} disabled={disabled} onClick={() => save(output)} />
        {output.isDocument && (
          <Button icon={FilePlus} label="Open as a new file" disabled={disabled} onClick={() => open(output)} />
        )}
      </>
    );
  }
  const items = (act: typeof copy) =>
    outputs.map((output) => (
      <MenuItem key={output.label} hint={output.hint} onSelect={() => act(output)}>
        {output.label}
      </MenuItem>
    ));
  const documents = outputs.filter(({ isDocument }) => isDocument);
  return (
    <>
      <Menu text="Copy" disabled={disabled}>
        {items(copy)}
      </Menu>
      <Menu text="Export" disabled={disabled}>
        {items(save)}
        {documents.length > 0 && <MenuSeparator />}
        {documents.map((output) => (
          <MenuItem key={output.label} icon={FilePlus} onSelect={() => open(output)}>
            Open {output.label} as a new file
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}
