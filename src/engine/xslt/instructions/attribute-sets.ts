// XSLT 1.0 §7.1.4.
import { type Name, splitQName } from '../../tree/names.ts';
import type { AttributeNode } from '../../tree/nodes.ts';
import { attribute, childElements, nameIn, namesIn, required, stylesheetError } from '../compile/nodes.ts';
import type { Scope } from '../compile/scope.ts';
import { DO_NOTHING, type Instruction } from '../run/frame.ts';
import { callTemplate } from '../run/invoke.ts';
import type { AttributeSetPart, Stylesheet } from '../stylesheet.ts';
import { inOrder } from './sequence.ts';

function usedBy({ element }: AttributeSetPart): AttributeNode | null {
  return attribute(element, 'use-attribute-sets');
}

function fixedNames({ element }: AttributeSetPart): Name[] {
  return childElements(element, 'attribute').flatMap((child) => {
    const written = required(child, 'name');
    return splitQName(written.value) && !attribute(child, 'namespace') ? [nameIn(written)] : [];
  });
}

/** libxslt writes the attributes that win first: by precedence, and a set's own before those of the sets it uses. */
function namesInOutputOrder(set: Name, stylesheet: Stylesheet): Name[] {
  const parts = stylesheet.attributeSets.get(set.key) ?? [];
  const names = [...new Set(parts.map(({ level }) => level))].reverse().flatMap((level) => {
    const own = parts.filter((part) => part.level === level);
    const used = own.flatMap((part) => namesIn(usedBy(part))).reverse();
    return [...own.flatMap(fixedNames), ...used.flatMap((name) => namesInOutputOrder(name, stylesheet))];
  });
  return [...new Set(names)];
}

/** For a set that uses other sets: its user has already put the attributes in order. */
export function runAttributeSets(written: AttributeNode | null, { stylesheet }: Scope): Instruction {
  const call = { site: written?.parent ?? null, keys: [], values: [] };
  const parts = namesIn(written).flatMap((name) => {
    const set = stylesheet.attributeSets.get(name.key);
    if (!set && written) stylesheet.warnings.add(written, `There is no attribute set named “${name.qualified}”.`);
    return set ?? [];
  });
  return inOrder(
    parts.map(
      ({ template }) =>
        (frame) =>
          callTemplate(frame, template, call),
    ),
  );
}

export function useAttributeSets(written: AttributeNode | null, scope: Scope): Instruction {
  if (written === null) return DO_NOTHING;
  const names = namesIn(written).flatMap((set) => namesInOutputOrder(set, scope.stylesheet));
  const holdPlaces: Instruction = (frame) => {
    for (const name of names) frame.transform.output.setAttribute(name, '');
    return undefined;
  };
  return inOrder([holdPlaces, runAttributeSets(written, scope)]);
}

export function checkAttributeSetCycles({ attributeSets }: Stylesheet): void {
  const states = new Map<AttributeSetPart[], 'open' | 'done'>();
  function visit(set: AttributeSetPart[]): void {
    if (states.has(set)) return;
    states.set(set, 'open');
    for (const written of set.map(usedBy)) {
      for (const name of namesIn(written)) {
        const used = attributeSets.get(name.key) ?? [];
        if (written && states.get(used) === 'open') {
          throw stylesheetError(written, `The attribute set “${name.qualified}” uses itself.`);
        }
        visit(used);
      }
    }
    states.set(set, 'done');
  }
  for (const set of attributeSets.values()) visit(set);
}
