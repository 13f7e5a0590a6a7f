import { type ElementNode, TEXT, type TreeNode } from '../../tree/nodes.ts';
import { checkLaterAttributes } from '../compile/later-versions.ts';
import { type Content, contentOf, isXsl, stylesheetError } from '../compile/nodes.ts';
import type { Scope } from '../compile/scope.ts';
import { DO_NOTHING, type Frame, type Instruction } from '../run/frame.ts';
import { andThen, type Pause } from '../run/pause.ts';
import { tracedInstruction } from '../trace/instrument.ts';
import { compilerOf } from './table.ts';
import { compileLiteralText } from './text.ts';
import { compileLocal } from './variables.ts';

export type CompileInstruction = (element: ElementNode, scope: Scope) => Instruction;

/** Instructions inside one another on the JavaScript stack, in one template. */
const MOST_NESTED_BLOCKS = 24;

function runFrom(frame: Frame, instructions: readonly Instruction[], from: number): Pause | undefined {
  for (let index = from; index < instructions.length; index++) {
    const pause = instructions[index](frame);
    if (pause !== undefined) return andThen(pause, runFrom, frame, instructions, index + 1);
  }
  return undefined;
}

export function inOrder(all: readonly Instruction[]): Instruction {
  const instructions = all.filter((instruction) => instruction !== DO_NOTHING);
  if (instructions.length <= 1) return instructions[0] ?? DO_NOTHING;
  return (frame) => runFrom(frame, instructions, 0);
}

function compileBlock(nodes: readonly Content[], block: Scope): Instruction {
  const { warnings, options } = block.stylesheet;
  let scope = block;

  function compileNode(node: Content): Instruction {
    if (node.kind === TEXT) return compileLiteralText(node);
    checkLaterAttributes(node, warnings);
    if (!isXsl(node, 'variable') && !isXsl(node, 'param')) return compilerOf(node, scope)(node, scope);
    const local = compileLocal(node, scope);
    scope = local.scope;
    return local.instruction;
  }

  return inOrder(
    nodes.map((node) => (options.traced ? tracedInstruction(node, compileNode(node)) : compileNode(node))),
  );
}

export function compileSequence(nodes: readonly Content[], outer: Scope): Instruction {
  const block = outer.block();
  if (block.depth % MOST_NESTED_BLOCKS !== 0 || nodes.length === 0) return compileBlock(nodes, block);
  // Both the compiler and the run take this block up afresh, with an empty stack.
  let body = DO_NOTHING;
  block.stylesheet.postpone(() => {
    body = compileBlock(nodes, block);
  });
  return (frame) => andThen([], body, frame);
}

/** For a fault that libxslt minds only if it is reached. Until then it is a warning. */
export function failingWhenReached(place: TreeNode, message: string, { stylesheet }: Scope): Instruction {
  stylesheet.warnings.add(place, message);
  return () => {
    throw stylesheetError(place, message);
  };
}

export function compileContent(element: ElementNode, scope: Scope): Instruction {
  return compileSequence(contentOf(element), scope);
}
