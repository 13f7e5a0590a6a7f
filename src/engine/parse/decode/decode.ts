import type { FileContent } from '../../jobs/cache.ts';
import type { DocumentSettings, Problem } from '../../jobs/types/common.ts';
import { Source } from '../../tree/source.ts';

export interface DecodedFile {
  /** Without a byte-order mark; line ends as they were saved. */
  source: Source;
  /** The encoding's usual name, such as `UTF-8`. */
  encoding: string;
  /** What settled the encoding. `text` is for a file that arrived decoded. */
  evidence: 'setting' | 'bom' | 'declaration' | 'meta' | 'guess' | 'text';
  problems: Problem[];
}

export function decodeFile(name: string, content: FileContent, _settings: DocumentSettings): DecodedFile {
  const text = typeof content === 'string' ? content : new TextDecoder().decode(content);
  return { source: new Source(name, text), encoding: 'UTF-8', evidence: 'guess', problems: [] };
}
