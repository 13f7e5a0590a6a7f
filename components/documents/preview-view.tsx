import { useEffect, useState } from 'react';
import type { NodeId } from '../../src/engine/jobs/types/inspect.ts';
import { select, useScreen } from '../../src/session/screen.ts';
import type { SessionFile } from '../../src/session/session.ts';
import { useQuestion } from '../jobs/use-question.ts';
import { TaskNotice } from '../shell/task-notice.tsx';
import { Notice } from '../ui/notice.tsx';
import { SafeFrame } from '../ui/safe-frame.tsx';
import { useDocument } from './document-context.tsx';
import { useMarkedNodes } from './use-highlights.ts';

// Pages are shown on white in both themes, so these are the light theme's colours.
const MARKING = `
[data-node] { scroll-margin: 80px }
[data-treebench-match] { outline: 1px solid #d99a00 !important; background-color: #ffc83d59 !important }
[data-treebench-selected] { outline: 2px solid #0b7563 !important }`;

/** The page that is on show, and its elements by their nodes' ids. */
type Elements = ReadonlyMap<NodeId, Element>;

function flag(elements: readonly (Element | undefined)[], name: string): () => void {
  for (const element of elements) element?.setAttribute(name, '');
  return () => {
    for (const element of elements) element?.removeAttribute(name);
  };
}

export function PreviewView({ file }: { file: SessionFile }) {
  const preview = useQuestion(file, 'preview', undefined);
  const marked = useMarkedNodes(file, 0, preview.value?.lastId ?? 0);
  const [elements, setElements] = useState<Elements>(new Map());
  const lineage = useDocument().node.value?.lineage;

  useEffect(() => {
    const matches = [...marked.nodes, ...marked.holders].map((id) => elements.get(id));
    return flag(matches, 'data-treebench-match');
  }, [elements, marked]);

  useEffect(() => {
    const nearest = lineage?.map((id) => elements.get(id)).find(Boolean);
    if (useScreen.getState().selection?.from !== 'preview') nearest?.scrollIntoView({ block: 'nearest' });
    return flag([nearest], 'data-treebench-selected');
  }, [elements, lineage]);

  const onLoad = (page: Document) => {
    const nodeOf = (element: Element) => Number(element.getAttribute('data-node'));
    setElements(new Map(Array.from(page.querySelectorAll('[data-node]'), (element) => [nodeOf(element), element])));
    page.addEventListener('click', ({ target }) => {
      const element = (target as Element).closest('[data-node]');
      if (element) select({ file: file.id, node: nodeOf(element), from: 'preview' });
    });
  };

  return (
    <>
      <TaskNotice task={preview} />
      {preview.value?.truncated && <Notice tone="info">The document is large: this is only its beginning.</Notice>}
      {preview.value && (
        <SafeFrame title="Preview" html={preview.value.markup} css={MARKING} stale={preview.stale} onLoad={onLoad} />
      )}
    </>
  );
}
