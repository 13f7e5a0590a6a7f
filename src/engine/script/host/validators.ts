// libxml2 and the schema languages, for a script that names them. A script cannot wait, so they load before it starts.
import { canonicalize } from '../../canonical/canonical.ts';
import type { CanonicalOptions, SchemaLanguage } from '../../jobs/types/validate.ts';
import type { Workspace } from '../../jobs/workspace.ts';
import type { DocumentNode } from '../../tree/nodes.ts';
import type { Checker, Findings, Schema } from '../../validate/checker.ts';
import { dtdChecker } from '../../validate/dtd.ts';
import { languageOf } from '../../validate/languages.ts';
import { loadLibxml } from '../../validate/libxml/libxml.ts';
import { relaxNgChecker } from '../../validate/relaxng/relaxng.ts';
import { schematronChecker } from '../../validate/schematron/schematron.ts';
import { XPath3Binding } from '../../validate/schematron/xpath3.ts';
import { treeSubject } from '../../validate/subject.ts';
import { xsdChecker } from '../../validate/xsd/xsd.ts';

export interface Validators {
  check(document: DocumentNode, schema: Schema, workspace: Workspace): Findings;
  checkByDoctype(document: DocumentNode, workspace: Workspace): Findings;
  canonicalize(document: DocumentNode, options: CanonicalOptions, workspace: Workspace): string;
}

export async function loadValidators(): Promise<Validators> {
  const libxml = await loadLibxml();
  const checkers: Record<SchemaLanguage, Checker> = {
    dtd: dtdChecker(libxml),
    xsd: xsdChecker(libxml),
    relaxng: relaxNgChecker(libxml),
    schematron: (subject, schema, workspace) =>
      schematronChecker(schema, workspace, XPath3Binding)(subject, schema, workspace),
  };
  return {
    check: (document, schema, workspace) =>
      checkers[languageOf(schema.file, schema.language, workspace)](treeSubject(document), schema, workspace),
    checkByDoctype: (document, workspace) =>
      checkers.dtd(treeSubject(document), { file: '', language: 'dtd', namedBy: 'doctype' }, workspace),
    canonicalize: (document, options, workspace) => canonicalize(libxml, treeSubject(document), options, workspace),
  };
}
