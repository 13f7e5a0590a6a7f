import type { ConsoleLine, JobBase, Place, Problem, StackEntry } from './common.ts';

/** A plain value, or an XPath expression that is evaluated on the document. */
export type ParameterValue = string | number | boolean | { expression: string };

export interface XsltJob extends JobBase {
  tool: 'xslt';
  document: string;
  /** Left out, the document's `xml-stylesheet` instruction names it. */
  stylesheet?: string;
  /** By name: `local`, `prefix:local` with a prefix of the stylesheet's, or `{uri}local`. */
  parameters?: Record<string, ParameterValue>;
  /** A file that defines extension functions and elements. */
  extensions?: string;
}

export type OutputMethod = 'xml' | 'html' | 'text';

export interface OutputFormat {
  method: OutputMethod;
  encoding: string;
  mediaType: string;
}

/** A further result, from `exsl:document`. */
export interface ResultFile extends OutputFormat {
  name: string;
  output: string;
}

export interface XsltResult extends OutputFormat {
  output: string;
  messages: string[];
  files?: ResultFile[];
  warnings?: Problem[];
  /** What the extensions logged. */
  console?: ConsoleLine[];
}

export interface Message extends Partial<Place> {
  text: string;
}

export interface XsltSummary {
  /** The main output, whose name is empty, and then any further files. */
  outputs: (OutputFormat & { name: string; length: number })[];
  messages: Message[];
  warnings: Problem[];
  console?: ConsoleLine[];
}

/** A stretch of one output, by its index in `XsltSummary.outputs`, in UTF-16 units. */
export interface OutputSpan {
  output: number;
  start: number;
  end: number;
}

/** What made a stretch of the output. */
export interface OutputOrigin {
  span: OutputSpan;
  /** `xsl:value-of`, `<td>`, `text` or `built-in rule`. */
  label: string;
  /** Absent when a built-in rule copied the text. */
  instruction?: Place;
  /** The current node, or the node that was copied. Absent when no file holds it. */
  source?: Place;
  sourcePath: string;
  stack: StackEntry[];
}

export interface TemplateProfile {
  template: string;
  /** The whole template; absent for a built-in rule. */
  place?: Place;
  calls: number;
  /** Without the templates that it called. */
  selfMilliseconds: number;
  totalMilliseconds: number;
}

/** The last three run the transform once more, with tracing, when one of them is first asked. */
export interface XsltViews {
  summary(): XsltSummary;
  text(output: number): string;
  /** In the output's own encoding. */
  bytes(output: number): Uint8Array<ArrayBuffer>;
  originAt(at: { output: number; offset: number }): OutputOrigin | null;
  /** What the innermost instruction at a place in a stylesheet wrote, itself or through the templates that it called. */
  writtenBy(at: { file: string; line: number; column: number }): OutputSpan[];
  /** Every template, also those that never ran. */
  profile(): TemplateProfile[];
}
