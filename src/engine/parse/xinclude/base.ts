// XML Base, over file names.
import { isRemote, resolveFileName } from '../../jobs/file-names.ts';
import { ELEMENT, type ParentNode } from '../../tree/nodes.ts';
import { attributeValue, documentOf } from '../../tree/walk.ts';

/** The name that references at this place are relative to. */
export function baseOf(place: ParentNode): string {
  const written: string[] = [];
  for (let node: ParentNode | null = place; node?.kind === ELEMENT; node = node.parent) {
    const value = attributeValue(node, 'xml:base');
    if (value !== undefined) written.push(value);
  }
  return written.reduceRight((base, reference) => {
    const name = resolveFileName(reference, base);
    const isFolder = /(^|\/)\.\.?$|\/$/.test(reference);
    return isFolder && name !== '' && !name.endsWith('/') ? `${name}/` : name;
  }, documentOf(place)?.source?.name ?? '');
}

/** How to write `name` in a file whose base is `from`. */
export function relativeReference(name: string, from: string): string {
  if (isRemote(name) || isRemote(from)) return name;
  const steps = name.split('/');
  const folders = from.split('/').slice(0, -1);
  let shared = 0;
  while (shared < Math.min(folders.length, steps.length - 1) && folders[shared] === steps[shared]) shared++;
  return '../'.repeat(folders.length - shared) + steps.slice(shared).map(encodeURIComponent).join('/');
}
