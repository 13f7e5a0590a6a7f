import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { SourceText } from '../../src/engine/jobs/types/inspect.ts';
import { LIMITS } from '../../src/engine/limits.ts';
import type { SessionFile } from '../../src/session/session.ts';
import { formatFile } from '../documents/file-text.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { formatSize } from '../ui/wording.ts';

/** `onMove` is given the middle of the excerpt that is wanted. */
export function ExcerptBar({ source, onMove }: { source: SourceText; onMove(offset: number): void }) {
  const { start, text, length } = source;
  const end = start + text.length;
  const half = LIMITS.excerptSize / 2;
  const actions = (
    <>
      <Button icon={ChevronLeft} label="Previous excerpt" disabled={start === 0} onClick={() => onMove(start - half)} />
      <Button icon={ChevronRight} label="Next excerpt" disabled={end >= length} onClick={() => onMove(end + half)} />
    </>
  );
  return (
    <Notice tone="info" actions={actions}>
      A read-only excerpt, {Math.round((100 * start) / length)}% of the way in: files over{' '}
      {formatSize(LIMITS.editableFileSize)} cannot be edited. Tools see the whole file.
    </Notice>
  );
}

export function LongLinesBar({ file }: { file: SessionFile }) {
  const format = (
    <Button variant="outlined" onClick={() => formatFile(file)}>
      Format it
    </Button>
  );
  return (
    <Notice tone="info" actions={format}>
      This file’s lines are very long, which makes typing in it slow.
    </Notice>
  );
}
