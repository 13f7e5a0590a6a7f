import type { Range } from '../../src/engine/jobs/types/common.ts';
import type { Mark } from '../../src/engine/jobs/types/highlights.ts';
import { type AnyProblem, rangeOf, severityOf } from '../../src/session/screen.ts';
import { EditorRange, editor, MarkerSeverity } from './monaco.ts';

export function toEditorRange({ line, column, endLine, endColumn }: Range): EditorRange {
  return new EditorRange(line, column, endLine, endColumn);
}

export function fromEditorRange(range: EditorRange): Range {
  const { startLineNumber: line, startColumn: column, endLineNumber: endLine, endColumn } = range;
  return { line, column, endLine, endColumn };
}

export function decorationOf({ range, style }: Mark, convert = toEditorRange): editor.IModelDeltaDecoration {
  const stickiness = editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
  return { range: convert(range), options: { inlineClassName: `mark-${style}`, stickiness } };
}

export function underline(model: editor.ITextModel, problems: readonly AnyProblem[], convert = toEditorRange): void {
  const markers = problems.flatMap((problem) => {
    const range = rangeOf(problem);
    if (!range) return [];
    const severity = severityOf(problem) === 'error' ? MarkerSeverity.Error : MarkerSeverity.Warning;
    return { ...convert(range), severity, message: problem.message };
  });
  editor.setModelMarkers(model, 'treebench', markers);
}

/** Changes only the stretch that differs, so the cursor stays, and so that it can be undone. */
export function replaceText(model: editor.ITextModel, text: string): void {
  const old = model.getValue();
  const next = text.replace(/^\uFEFF/, '').replace(/\r\n?|\n/g, model.getEOL());
  if (old === next) return;
  const shorter = Math.min(old.length, next.length);
  // Neither end of the change may split a surrogate pair or a line break.
  const isSecondHalf = (offset: number) => /[\uDC00-\uDFFF\n]/.test(old.charAt(offset));
  let start = 0;
  while (start < shorter && old[start] === next[start]) start++;
  if (start > 0 && isSecondHalf(start)) start--;
  let kept = 0;
  while (kept < shorter - start && old[old.length - 1 - kept] === next[next.length - 1 - kept]) kept++;
  if (kept > 0 && isSecondHalf(old.length - kept)) kept--;
  const range = EditorRange.fromPositions(model.getPositionAt(start), model.getPositionAt(old.length - kept));
  model.pushStackElement();
  model.pushEditOperations(null, [{ range, text: next.slice(start, next.length - kept) }], () => null);
  model.pushStackElement();
}

/** Wrapping is worked out for the whole text at once, so a large one is wrapped only when it could not be read without. */
export function wrappingFor(model: editor.ITextModel): 'on' | 'off' {
  const length = model.getValueLength();
  return length < 500_000 || length / model.getLineCount() > 1000 ? 'on' : 'off';
}
