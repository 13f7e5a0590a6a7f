// EXSLT's `exsl:document`. Nothing is written to a disk: each one is a further result.
import { normalizeFileName } from '../../jobs/file-names.ts';
import { attributesOf } from '../../tree/walk.ts';
import { valueTemplate } from '../compile/expressions.ts';
import { required, stylesheetError } from '../compile/nodes.ts';
import { type OutputSettings, readOutputSetting } from '../output.ts';
import { type CompileInstruction, inOrder } from './sequence.ts';
import { captureContent } from './variables.ts';

export const compileResultDocument: CompileInstruction = (element, scope) => {
  const href = required(element, 'href');
  const nameAt = valueTemplate(href, scope).evaluate;
  const settings = attributesOf(element).map((written) => ({
    written,
    valueAt: valueTemplate(written, scope).evaluate,
  }));
  const { prepare, evaluate } = captureContent(element, scope);
  return inOrder([
    prepare,
    (frame) => {
      const { furtherDocuments, warnings } = frame.transform;
      const name = normalizeFileName(nameAt(frame.node, frame));
      if (name === '') throw stylesheetError(href, 'The result file needs a name.');
      if (furtherDocuments.has(name)) warnings.add(href, `“${name}” was written more than once. The last one is kept.`);
      const output: OutputSettings = {};
      for (const { written, valueAt } of settings) {
        const value = valueAt(frame.node, frame);
        if (value !== '') readOutputSetting(output, written, value, warnings);
      }
      furtherDocuments.set(name, { name, root: evaluate(frame.node, frame).root, settings: output });
      return undefined;
    },
  ]);
};
