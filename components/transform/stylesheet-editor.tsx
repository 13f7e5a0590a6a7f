import { languages } from 'monaco-editor/editor';
import { useEffect, useEffectEvent } from 'react';
import type { Range } from '../../src/engine/jobs/types/common.ts';
import type { StylesheetOutline } from '../../src/engine/jobs/types/xslt.ts';
import type { SessionFile } from '../../src/session/session.ts';
import { FileEditor } from '../editor/file-editor.tsx';
import { EditorRange } from '../editor/monaco.ts';
import { type Suggestion, suggestionsAt } from './completion/suggestions.ts';

const KINDS: Record<Suggestion['kind'], languages.CompletionItemKind> = {
  element: languages.CompletionItemKind.Class,
  attribute: languages.CompletionItemKind.Property,
  value: languages.CompletionItemKind.EnumMember,
  variable: languages.CompletionItemKind.Variable,
};
const SUGGEST_AGAIN = { id: 'editor.action.triggerSuggest', title: '' };

type Provide = languages.CompletionItemProvider['provideCompletionItems'];

export function StylesheetEditor({
  file,
  outline,
  revealed,
}: {
  file: SessionFile;
  outline: StylesheetOutline;
  revealed?: Range;
}) {
  const provide = useEffectEvent<Provide>((model, position) => {
    const offset = model.getOffsetAt(position);
    const found = suggestionsAt(model.getValue(), offset, outline);
    if (!found) return undefined;
    const range = EditorRange.fromPositions(model.getPositionAt(found.start), model.getPositionAt(found.end));
    return {
      suggestions: found.suggestions.map(({ label, kind, snippet, detail, leadsOn }) => ({
        label,
        detail,
        range,
        kind: KINDS[kind],
        insertText: snippet ?? label,
        insertTextRules: snippet ? languages.CompletionItemInsertTextRule.InsertAsSnippet : undefined,
        command: leadsOn ? SUGGEST_AGAIN : undefined,
      })),
    };
  });
  useEffect(() => {
    const provider = languages.registerCompletionItemProvider('xml', {
      triggerCharacters: ['<', '/', ':', ' ', '"', "'", '$'],
      provideCompletionItems: (...request) => provide(...request),
    });
    return () => provider.dispose();
  }, []);
  return <FileEditor file={file} label="Stylesheet source" revealed={revealed} />;
}
