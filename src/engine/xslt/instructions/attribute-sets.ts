// XSLT 1.0 §7.1.4, merged in libxslt's order.
import type { AttributeNode } from '../../tree/nodes.ts';
import { attribute, namesIn, stylesheetError } from '../compile/nodes.ts';
import type { Scope } from '../compile/scope.ts';
import type { Instruction } from '../run/frame.ts';
import { callTemplate } from '../run/invoke.ts';
import type { AttributeSetPart, Stylesheet, Template } from '../stylesheet.ts';
import { inOrder } from './sequence.ts';

/** By the name as it is written. */
type Attributes = ReadonlyMap<string, Template>;

/** Null while a set is being merged. */
const merged = new WeakMap<AttributeSetPart[], Attributes | null>();

/** The first of a name wins: by precedence, then a set's own attributes, then those of each set that it uses. */
function merge(parts: AttributeSetPart[], stylesheet: Stylesheet): Attributes {
  const attributes = new Map<string, Template>();
  for (const level of [...new Set(parts.map((part) => part.level))].reverse()) {
    const own = parts.filter((part) => part.level === level);
    const used = own.flatMap(({ element }) => setsIn(attribute(element, 'use-attribute-sets'), stylesheet));
    for (const set of [new Map(own.flatMap((part) => [...part.attributes])), ...used]) {
      for (const [name, template] of set) if (!attributes.has(name)) attributes.set(name, template);
    }
  }
  return attributes;
}

export function setsIn(written: AttributeNode | null, stylesheet: Stylesheet): Attributes[] {
  if (written === null) return [];
  return namesIn(written).map(({ key, qualified }) => {
    const parts = stylesheet.attributeSets.get(key) ?? [];
    if (parts.length === 0) stylesheet.warnings.add(written, `There is no attribute set named “${qualified}”.`);
    const known = merged.get(parts);
    if (known === null) throw stylesheetError(written, `The attribute set “${qualified}” uses itself.`);
    if (known) return known;
    merged.set(parts, null);
    const attributes = merge(parts, stylesheet);
    merged.set(parts, attributes);
    return attributes;
  });
}

export function useAttributeSets(written: AttributeNode | null, { stylesheet }: Scope): Instruction {
  const call = { site: written?.parent ?? null, keys: [], values: [] };
  const templates = setsIn(written, stylesheet).flatMap((set) => [...set.values()]);
  return inOrder(templates.map((template) => (frame) => callTemplate(frame, template, call)));
}
