import { DocumentInvalid, type LogEntry } from '../errors.ts';
import { host } from '../host.ts';
import { allowOnly } from '../types.ts';
import { HANDLE, handleOf, hasHandle } from './handles.ts';
import type { FileSource } from './parsing.ts';
import { resolverOfNode } from './resolvers.ts';
import { type Node, tostring } from './tree.ts';

export interface Validator {
  /** The same as `validate`. */
  (node: Node): boolean;
  /** Whether the element or the tree is valid. `errorLog` then says why not. */
  validate(node: Node): boolean;
  /** Throws `DocumentInvalid` when it is not. */
  assertValid(node: Node): void;
  errorLog: LogEntry[];
}

type Language = 'dtd' | 'xsd' | 'relaxng' | 'schematron';

function compile(language: Language, source: Node | FileSource, phase?: string): number {
  if (typeof source === 'string') return host.compileSchema({ language, phase, file: source, text: null }, undefined);
  if (!hasHandle(source))
    return host.compileSchema({ language, phase, file: '<string>', text: source.read() }, undefined);
  const file = host.home(source[HANDLE]).url ?? '<string>';
  const text = tostring(source as Node, { withTail: false });
  return host.compileSchema({ language, phase, file, text }, resolverOfNode(source[HANDLE]));
}

function validatorOf(schema: number): Validator {
  const validate = (node: Node) => {
    validator.errorLog = host.validate(schema, handleOf(node));
    return validator.errorLog.length === 0;
  };
  const assertValid = (node: Node) => {
    if (validate(node)) return;
    const { errorLog } = validator;
    const [{ message, line }] = errorLog;
    throw Object.assign(new DocumentInvalid(line > 0 ? `${message} (line ${line})` : message), { errorLog });
  };
  const validator: Validator = Object.assign((node: Node) => validate(node), { validate, assertValid, errorLog: [] });
  return validator;
}

/** From a file's name, or from an object whose `read()` gives the text. */
export function DTD(source: FileSource): Validator {
  return validatorOf(compile('dtd', source));
}

/** From a parsed schema, or from a file's name. */
export function XMLSchema(source: Node | FileSource): Validator {
  return validatorOf(compile('xsd', source));
}

/** From a parsed schema, or from a file's name. */
export function RelaxNG(source: Node | FileSource): Validator {
  return validatorOf(compile('relaxng', source));
}

/** ISO Schematron, from a parsed schema or from a file's name. */
export function Schematron(source: Node | FileSource, options: { phase?: string } = {}): Validator {
  allowOnly(options, 'phase');
  return validatorOf(compile('schematron', source, options.phase));
}
