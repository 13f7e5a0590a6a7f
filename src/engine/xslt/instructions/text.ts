// XSLT 1.0 §7.2 to §7.4, and §7.6.1.
import { isNCName } from '../../tree/names.ts';
import { createComment, createPi, ELEMENT, type ElementNode, TEXT, type TextNode } from '../../tree/nodes.ts';
import { stringValue } from '../../tree/walk.ts';
import type { Evaluate } from '../../xpath/compiled.ts';
import { asString } from '../../xpath/convert.ts';
import { isNodeSet, toText } from '../../xpath/values.ts';
import { expression, valueTemplate } from '../compile/expressions.ts';
import { checkLaterAttributes, isSwitchedOn, needsLaterXslt } from '../compile/later-versions.ts';
import {
  attribute,
  contentOf,
  inheritedAttribute,
  isForwardsCompatible,
  isXsl,
  isYes,
  required,
  stylesheetError,
} from '../compile/nodes.ts';
import type { Scope } from '../compile/scope.ts';
import { frameOf, type Instruction } from '../run/frame.ts';
import { type CompileInstruction, inOrder } from './sequence.ts';
import { captureText } from './variables.ts';

function literalText(text: TextNode): string {
  const parent = text.parent as ElementNode;
  if (
    /[{}]/.test(text.value) &&
    isSwitchedOn(inheritedAttribute(parent, 'expand-text')) &&
    isForwardsCompatible(parent)
  ) {
    throw stylesheetError(text, needsLaterXslt('An expression in text (“expand-text”)', '3.0'));
  }
  return text.value;
}

function textIn(element: ElementNode): string {
  const parts = contentOf(element).map((child) => {
    if (child.kind === ELEMENT) throw stylesheetError(child, 'xsl:text may hold only text.');
    return literalText(child);
  });
  return parts.join('');
}

/** XSLT 2.0 writes all the selected nodes where 1.0 writes the first, so a later stylesheet is watched for that. */
function selectedText(element: ElementNode, scope: Scope): Evaluate<string> {
  const isLater = Number(inheritedAttribute(element, 'version')?.value) >= 2;
  if (isLater && !attribute(element, 'select') && contentOf(element).length > 0) {
    throw stylesheetError(element, needsLaterXslt('xsl:value-of with content in place of “select”'));
  }
  const selected = expression(required(element, 'select'), scope);
  if (!isLater) return asString(selected);
  const separator = attribute(element, 'separator');
  return (node, context) => {
    const value = selected.evaluate(node, context);
    if (!isNodeSet(value) || value.length <= 1) return toText(value);
    if (separator) throw stylesheetError(separator, needsLaterXslt('The attribute “separator” on xsl:value-of'));
    const message = 'This selects several nodes. XSLT 1.0 writes only the first, where XSLT 2.0 would write them all.';
    frameOf(context).transform.warnings.add(element, message);
    return stringValue(value[0]);
  };
}

function isUnescaped(element: ElementNode): boolean {
  return isYes(attribute(element, 'disable-output-escaping'));
}

/** For content that is one piece of ordinary text, which needs no result tree. */
export function plainText(element: ElementNode, scope: Scope): Evaluate<string> | undefined {
  const [only, second] = contentOf(element);
  if (only === undefined) return () => '';
  if (second !== undefined || (only.kind === ELEMENT && (!isXsl(only) || isUnescaped(only)))) return undefined;
  if (only.kind === ELEMENT) checkLaterAttributes(only, scope.stylesheet.warnings);
  if (isXsl(only, 'value-of')) return selectedText(only, scope);
  const text = only.kind === TEXT ? literalText(only) : isXsl(only, 'text') ? textIn(only) : undefined;
  return text === undefined ? undefined : () => text;
}

function writing(text: Evaluate<string>, unescaped: boolean): Instruction {
  return (frame) => {
    const value = text(frame.node, frame);
    if (unescaped) frame.transform.output.unescapedText(value);
    else frame.transform.output.text(value);
    return undefined;
  };
}

export function compileLiteralText(text: TextNode): Instruction {
  const value = literalText(text);
  return (frame) => {
    frame.transform.output.text(value);
    return undefined;
  };
}

export const compileText: CompileInstruction = (element) => {
  const text = textIn(element);
  return writing(() => text, isUnescaped(element));
};

export const compileValueOf: CompileInstruction = (element, scope) =>
  writing(selectedText(element, scope), isUnescaped(element));

export const compileComment: CompileInstruction = (element, scope) => {
  const { prepare, evaluate } = captureText(element, scope);
  return inOrder([
    prepare,
    (frame) => {
      const text = evaluate(frame.node, frame);
      if (/--|-$/.test(text)) throw stylesheetError(element, 'A comment cannot hold “--” or end in “-”.');
      frame.transform.output.append(createComment(text));
      return undefined;
    },
  ]);
};

export const compileProcessingInstruction: CompileInstruction = (element, scope) => {
  const written = required(element, 'name');
  const name = valueTemplate(written, scope).evaluate;
  const { prepare, evaluate } = captureText(element, scope);
  return inOrder([
    prepare,
    (frame) => {
      const [target, text] = [name(frame.node, frame), evaluate(frame.node, frame)];
      if (!isNCName(target)) throw stylesheetError(written, `“${target}” cannot name a processing instruction.`);
      if (text.includes('?>')) throw stylesheetError(element, 'A processing instruction cannot hold “?>”.');
      frame.transform.output.append(createPi(target, text));
      return undefined;
    },
  ]);
};
