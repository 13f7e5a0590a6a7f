import { EngineError } from '../errors.ts';
import type { ConsoleLine, Problem } from '../jobs/types/common.ts';
import type { Message, ResultFile, XsltViews } from '../jobs/types/xslt.ts';
import type { Workspace } from '../jobs/workspace.ts';
import { encodeText } from '../serialize/encode.ts';
import type { TransformResult } from './run/apply.ts';
import type { Stylesheet } from './stylesheet.ts';
import { mapOutput, type OutputMap } from './trace/output-map.ts';
import { originAt, profileOf, writtenBy } from './trace/questions.ts';
import type { Trace } from './trace/trace.ts';

export interface Finished {
  outputs: ResultFile[];
  messages: Message[];
  warnings: Problem[];
  console?: ConsoleLine[];
}

export type RunTraced = () => { stylesheet: Stylesheet; result: TransformResult };

export function xsltViews(
  { outputs, messages, warnings, console }: Finished,
  runTraced: RunTraced,
  workspace: Workspace,
): XsltViews {
  let rerun: ReturnType<RunTraced> | undefined;
  let maps: OutputMap[] | undefined;

  function traced() {
    rerun ??= runTraced();
    return { ...rerun, trace: rerun.result.trace as Trace };
  }

  function outputMaps(): OutputMap[] {
    const { result, trace } = traced();
    maps ??= result.documents.map((document) => mapOutput(document, trace));
    if (maps.length === outputs.length && maps.every(({ text }, index) => text.length === outputs[index].output.length))
      return maps;
    throw new EngineError(
      'stylesheet',
      'This output cannot be traced: the stylesheet gives another one each time it runs.',
    );
  }

  return {
    summary: () => ({
      outputs: outputs.map(({ output, ...file }) => ({ ...file, length: output.length })),
      messages,
      warnings,
      console,
    }),
    text: (index) => outputs[index].output,
    bytes: (index) => encodeText(outputs[index].output, outputs[index].encoding),
    originAt: ({ output, offset }) => originAt(outputMaps()[output], output, offset),
    writtenBy({ file, line, column }) {
      const document = workspace.document(file, { parser: 'xml' });
      return writtenBy(outputMaps(), document, document.source?.offset(line, column) ?? 0);
    },
    profile: () => profileOf(traced().stylesheet, traced().trace),
  };
}
