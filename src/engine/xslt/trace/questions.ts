// What a user asks of a trace.
import type { OutputOrigin, OutputSpan, TemplateProfile } from '../../jobs/types/xslt.ts';
import { documentNamespaces } from '../../query/bindings.ts';
import { type ChildNode, type DocumentNode, ELEMENT, TEXT, type TreeNode } from '../../tree/nodes.ts';
import { nodePath } from '../../tree/path.ts';
import { childrenOf, documentOf, placeOf } from '../../tree/walk.ts';
import { fileOf, isBlank, isXsl } from '../compile/nodes.ts';
import { stackOf } from '../run/stack.ts';
import type { Stylesheet } from '../stylesheet.ts';
import type { OutputMap } from './output-map.ts';
import type { Origin, Trace } from './trace.ts';

function labelOf(instruction: TreeNode | null): string {
  if (instruction === null) return 'built-in rule';
  if (instruction.kind === TEXT) return 'text';
  return isXsl(instruction) ? instruction.name.qualified : `<${instruction.name.qualified}>`;
}

export function originAt({ spans }: OutputMap, output: number, offset: number): OutputOrigin | null {
  const found = spans.find(({ start, end }) => start <= offset && offset < end);
  if (!found) return null;
  const { instruction, node, frame } = found.origin;
  const document = documentOf(node);
  return {
    span: { output, start: found.start, end: found.end },
    label: labelOf(instruction),
    instruction: instruction ? placeOf(instruction, true) : undefined,
    source: document && node !== document ? placeOf(node) : placeOf(node) && document?.source?.place(0, 0),
    sourcePath: nodePath(node, document ? documentNamespaces(document) : new Map()),
    stack: stackOf(frame),
  };
}

/** The innermost element, or text that is not blank, at an offset. */
function instructionAt(document: DocumentNode, offset: number): ChildNode | undefined {
  const holds = (node: ChildNode) =>
    node.start <= offset &&
    offset < node.end &&
    (node.kind === ELEMENT || (node.kind === TEXT && !isBlank(node.value)));
  let found = childrenOf(document).find(holds);
  while (found?.kind === ELEMENT && !isXsl(found, 'text')) {
    const inner = childrenOf(found).find(holds);
    if (!inner) break;
    found = inner;
  }
  return found;
}

function merged(spans: OutputSpan[]): OutputSpan[] {
  const result: OutputSpan[] = [];
  for (const span of spans.sort((a, b) => a.output - b.output || a.start - b.start)) {
    const last = result.at(-1);
    if (last?.output === span.output && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else result.push(span);
  }
  return result;
}

export function writtenBy(maps: readonly OutputMap[], stylesheet: DocumentNode, offset: number): OutputSpan[] {
  const chosen = instructionAt(stylesheet, offset);
  if (!chosen || chosen.parent === stylesheet) return [];
  const file = fileOf(chosen);
  // By range, because a file that has left the cache is parsed again into other nodes.
  const insides = new Map<TreeNode, boolean>();
  const isInside = (node: TreeNode): boolean => {
    if (!insides.has(node))
      insides.set(node, node.start >= chosen.start && node.end <= chosen.end && fileOf(node) === file);
    return insides.get(node) === true;
  };
  const answers = new Map<Origin | null, boolean>([[null, false]]);
  const isWriter = (first: Origin): boolean => {
    const passed: Origin[] = [];
    let origin: Origin | null = first;
    while (origin !== null && !answers.has(origin) && !(origin.instruction && isInside(origin.instruction))) {
      passed.push(origin);
      origin = origin.outer;
    }
    const answer = answers.get(origin) ?? true;
    for (const each of passed) answers.set(each, answer);
    return answer;
  };
  return merged(
    maps.flatMap(({ spans }, output) =>
      spans.flatMap(({ start, end, origin }) => (isWriter(origin) ? [{ output, start, end }] : [])),
    ),
  );
}

export function profileOf({ templates }: Stylesheet, { timings }: Trace): TemplateProfile[] {
  return [...new Set([...templates, ...timings.keys()])].map((template) => ({
    template: template.label,
    place: template.element ? placeOf(template.element) : undefined,
    calls: timings.get(template)?.calls ?? 0,
    selfMilliseconds: timings.get(template)?.self ?? 0,
    totalMilliseconds: timings.get(template)?.total ?? 0,
  }));
}
