import { nameOf } from '../../tree/names.ts';
import { findAttribute } from '../../tree/walk.ts';
import type { Checker } from '../checker.ts';
import { CompiledSchema, keepCompiled } from '../libxml/compiled.ts';
import { withDocument } from '../libxml/document.ts';
import type { Libxml } from '../libxml/libxml.ts';
import { SchemaFiles, type SchemaSyntax } from '../libxml/schema-files.ts';
import { CODE } from '../libxml/structs.ts';
import { RELAX_NG } from '../namespaces.ts';
import { withDatatypes } from './datatypes.ts';
import { explain } from './explain.ts';
import { readGrammar } from './grammar.ts';

/** libxml2 recurses, and the stack ends at about 1,000 levels. lxml reads no more than this unless it is told to. */
const DEEPEST_FOR_LIBXML = 256;

const HREF = nameOf('href');

const SYNTAX: SchemaSyntax = {
  referenceOf: (element) => (element.name.uri === RELAX_NG ? findAttribute(element, HREF) : null),
};

/**
 * libxml2 gives the verdict. But it stops at the first problem, and often blames an ancestor of the element at fault,
 * so the problems of an invalid document are found by `explain`.
 */
export function relaxNgChecker(libxml: Libxml): Checker {
  return (subject, { file }, workspace) => {
    const schema = keepCompiled(libxml, workspace, `relaxng\0${file}`, () => {
      const files = new SchemaFiles(workspace, SYNTAX);
      return new CompiledSchema(libxml, 'relaxng', files.textOf(file), files.addressOf(file), files);
    });
    const problems = withDocument(libxml, subject, workspace, 0, ({ pointer, locator }) => {
      const verdict = libxml.survey(pointer).depth > DEEPEST_FOR_LIBXML ? undefined : schema.validate(pointer);
      if (verdict?.isValid) return [];
      const grammar = workspace.remember(`grammar\0${file}`, () => readGrammar(file, workspace));
      const explained = withDatatypes(libxml, (allows) => explain(subject.tree(), grammar, allows));
      if (explained.length > 0 || !verdict) return explained;
      const { errors } = verdict;
      // libxml2 2.15 takes an empty list for a lack of memory, and fails.
      if (errors.some(({ code }) => code === CODE.noMemory)) return explained;
      const placeOf = locator();
      const said = errors.length > 0 ? errors : [{ text: 'The document does not fit the schema.', element: 0 }];
      return said.map(({ text, element }) => ({ message: text, ...placeOf(element) }));
    });
    return { problems, warnings: schema.warnings };
  };
}
