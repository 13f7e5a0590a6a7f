import type { SessionFile } from '../../src/session/session.ts';
import { updateFile } from '../../src/session/store.ts';
import { TextInput } from '../ui/fields.tsx';

/** The file's address, once what was typed is one that URLs can be resolved against. */
export function baseUrlOf({ baseUrl = '' }: SessionFile): string | undefined {
  const address = baseUrl.trim();
  return /^[a-z][a-z\d+.-]*:\/\//i.test(address) && URL.canParse(address) ? address : undefined;
}

export function BaseUrlField({ file }: { file: SessionFile }) {
  const { id, baseUrl = '' } = file;
  return (
    <div className="base-url">
      <span className="muted" aria-hidden>
        Base URL
      </span>
      <TextInput
        label="Base URL"
        placeholder="The page’s own address: https://…"
        value={baseUrl}
        onChange={(typed) => updateFile(id, { baseUrl: typed || undefined })}
      />
      {baseUrl.trim() !== '' && !baseUrlOf(file) && <span className="is-warning">Not a full address</span>}
    </div>
  );
}
