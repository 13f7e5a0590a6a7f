// Reading a stylesheet's own tree.
import { EngineError } from '../../errors.ts';
import { type Name, nameOf, splitQName, XML_NAMESPACE } from '../../tree/names.ts';
import { lookupNamespace } from '../../tree/namespaces.ts';
import { type AttributeNode, ELEMENT, type ElementNode, TEXT, type TextNode, type TreeNode } from '../../tree/nodes.ts';
import { childrenOf, documentOf, findAttribute, placeOf } from '../../tree/walk.ts';
import { splitAtSpace } from '../../xpath/functions/strings.ts';

export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';

const XML_SPACE = nameOf('space', XML_NAMESPACE, 'xml');

export type Content = ElementNode | TextNode;

export function stylesheetError(node: TreeNode, message: string): EngineError {
  return new EngineError('stylesheet', message, placeOf(node, true));
}

export function isXsl(node: TreeNode | null | undefined, local?: string): node is ElementNode & { xsl?: true } {
  return (
    node?.kind === ELEMENT && node.name.uri === XSLT_NAMESPACE && (local === undefined || node.name.local === local)
  );
}

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

export function fileOf(node: TreeNode): string | undefined {
  return documentOf(node)?.source?.name;
}

function attributeIn(uri: string, element: ElementNode, local: string): AttributeNode | null {
  let found = element.firstAttribute;
  while (found !== null && (found.name.local !== local || found.name.uri !== uri)) found = found.next;
  return found;
}

export function attribute(element: ElementNode, local: string): AttributeNode | null {
  return attributeIn('', element, local);
}

export function required(element: ElementNode, local: string): AttributeNode {
  const found = attribute(element, local);
  if (found) return found;
  throw stylesheetError(element, `${element.name.qualified} needs the attribute “${local}”.`);
}

/** One of the attributes that any element may have: plain on XSLT's elements, in XSLT's namespace on others. */
export function standardAttribute(element: ElementNode, local: string): AttributeNode | null {
  return attributeIn(isXsl(element) ? '' : XSLT_NAMESPACE, element, local);
}

export function ancestorsAndSelf(element: ElementNode): ElementNode[] {
  const elements: ElementNode[] = [];
  for (let at: TreeNode | null = element; at?.kind === ELEMENT; at = at.parent) elements.push(at);
  return elements;
}

/** The nearest such attribute, on the element or around it. */
export function inheritedAttribute(element: ElementNode, local: string): AttributeNode | null {
  for (const ancestor of ancestorsAndSelf(element)) {
    // `xsl:output` has a `version` of its own.
    const found = isXsl(ancestor, 'output') ? null : standardAttribute(ancestor, local);
    if (found) return found;
  }
  return null;
}

/** XSLT 1.0 §2.5. */
export function isForwardsCompatible(element: ElementNode): boolean {
  return Number(inheritedAttribute(element, 'version')?.value ?? 1) !== 1;
}

function preservesSpace(element: ElementNode): boolean {
  const nearest = ancestorsAndSelf(element).find((ancestor) => findAttribute(ancestor, XML_SPACE));
  return nearest !== undefined && findAttribute(nearest, XML_SPACE)?.value === 'preserve';
}

/** The children that mean something: XSLT 1.0 §3.4. */
export function contentOf(element: ElementNode): Content[] {
  const keepsSpace = isXsl(element, 'text') || preservesSpace(element);
  return childrenOf(element).filter(
    (child): child is Content =>
      child.kind === ELEMENT || (child.kind === TEXT && (keepsSpace || !isBlank(child.value))),
  );
}

/** For an element that holds only certain of XSLT's. */
export function childElements(element: ElementNode, ...allowed: string[]): ElementNode[] {
  return contentOf(element).flatMap((child) => {
    if (child.kind === TEXT ? isBlank(child.value) : isXsl(child, 'fallback')) return [];
    if (isXsl(child) && allowed.includes(child.name.local)) return [child];
    const names = allowed.map((local) => `xsl:${local}`).join(' and ');
    throw stylesheetError(child, `${element.name.qualified} may hold only ${names}.`);
  });
}

/** XSLT 1.0 §2.4. `place` is the stylesheet's node that gives the prefix its meaning, and gets the blame. */
export function expandName(text: string, place: ElementNode | AttributeNode, useDefault = false): Name {
  const parts = splitQName(text.trim());
  if (!parts) throw stylesheetError(place, `“${text}” is not a valid name.`);
  const { prefix, local } = parts;
  const uri =
    prefix === '' && !useDefault ? '' : lookupNamespace(place.kind === ELEMENT ? place : place.parent, prefix);
  if (uri === undefined) throw stylesheetError(place, `The prefix “${prefix}” is not declared.`);
  return nameOf(local, uri, prefix);
}

export function nameIn(written: AttributeNode): Name {
  return expandName(written.value, written);
}

export function namesIn(written: AttributeNode | null, useDefault = false): Name[] {
  return written ? splitAtSpace(written.value).map((text) => expandName(text, written, useDefault)) : [];
}

/** The namespace of a prefix in a list or an alias, where `#default` stands for none. */
export function namespaceNamed(prefix: string, written: AttributeNode): string {
  const uri = lookupNamespace(written.parent, prefix === '#default' ? '' : prefix);
  if (uri === undefined) throw stylesheetError(written, `The prefix “${prefix}” is not declared.`);
  return uri;
}

export function isYes(written: AttributeNode | null): boolean {
  if (written === null || written.value.trim() === 'no') return false;
  if (written.value.trim() === 'yes') return true;
  throw stylesheetError(written, `“${written.name.qualified}” must be “yes” or “no”, not “${written.value}”.`);
}
