import { LIMITS } from '../../limits.ts';
import { ELEMENT } from '../../tree/nodes.ts';
import type { CompiledSchema } from '../libxml/compiled.ts';
import type { Libxml, Message, Pointer } from '../libxml/libxml.ts';
import { CODE, NODE } from '../libxml/structs.ts';

function isUnexpected({ code, text }: Message): boolean {
  return code === CODE.xsdContent && text.includes('This element is not expected');
}

function nextElement(libxml: Libxml, element: Pointer): Pointer {
  let next = libxml.field(element, NODE.next);
  while (next !== 0 && libxml.field(next, NODE.type) !== ELEMENT) next = libxml.field(next, NODE.next);
  return next;
}

/**
 * After an element that it does not expect, libxml2 checks none of its later siblings. This takes such elements out of
 * the document and validates again, to find what was passed over. What the gaps themselves cause is left out.
 * `unchecked` is where the work stopped, if it met the limit.
 */
export function recheck(libxml: Libxml, schema: CompiledSchema, document: Pointer, first: Message[]) {
  const { api } = libxml;
  const keyOf = ({ element, text }: Message) => `${element} ${text}`;
  const errors = [...first];
  const seen = new Set(first.map(keyOf));
  const removed: Pointer[] = [];
  const withGaps = new Set<Pointer>();
  const afterGaps = new Set<Pointer>();
  const hidesSiblings = (error: Message) => isUnexpected(error) && nextElement(libxml, error.element) !== 0;
  const isEcho = (error: Message) =>
    error.code === CODE.xsdIdentity
      ? !error.text.includes('Duplicate')
      : error.code === CODE.xsdContent && (isUnexpected(error) ? afterGaps : withGaps).has(error.element);

  let blockers = first.filter(hidesSiblings);
  let rounds =
    blockers.length > 0 ? Math.max(1, LIMITS.recheckedElements / libxml.survey(document).elements.length) : 0;
  const run = () => {
    for (; blockers.length > 0 && rounds >= 1; rounds--) {
      for (const { element } of blockers) {
        withGaps.add(libxml.field(element, NODE.parent));
        afterGaps.add(nextElement(libxml, element));
        api._xmlUnlinkNode(element);
        removed.push(element);
      }
      const again = schema.validate(document).errors;
      for (const error of again) if (!seen.has(keyOf(error)) && !isEcho(error)) errors.push(error);
      for (const error of again) seen.add(keyOf(error));
      blockers = again.filter(hidesSiblings);
    }
    return { errors, unchecked: blockers.map(({ element }) => element) };
  };
  return libxml.using(run, () => {
    for (const element of removed) api._xmlFreeNode(element);
  });
}
