// XSLT 1.0 §7.1.4.
import type { AttributeNode } from '../../tree/nodes.ts';
import { attribute, namesIn, stylesheetError } from '../compile/nodes.ts';
import type { Scope } from '../compile/scope.ts';
import type { Instruction } from '../run/frame.ts';
import { callTemplate } from '../run/invoke.ts';
import type { Stylesheet, Template } from '../stylesheet.ts';
import { inOrder } from './sequence.ts';

export function useAttributeSets(written: AttributeNode | null, { stylesheet }: Scope): Instruction {
  const call = { site: written?.parent ?? null, keys: [], values: [] };
  const templates = namesIn(written).flatMap((name) => {
    const set = stylesheet.attributeSets.get(name.key);
    if (!set && written) stylesheet.warnings.add(written, `There is no attribute set named “${name.qualified}”.`);
    return set ?? [];
  });
  return inOrder(templates.map((template) => (frame) => callTemplate(frame, template, call)));
}

export function checkAttributeSetCycles({ attributeSets }: Stylesheet): void {
  const states = new Map<Template[], 'open' | 'done'>();
  function visit(set: Template[]): void {
    if (states.has(set)) return;
    states.set(set, 'open');
    for (const { element } of set) {
      const written = element && attribute(element, 'use-attribute-sets');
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
