// The top-level elements that hold no instructions.
import { isNCName, NO_NAME } from '../../tree/names.ts';
import type { AttributeNode } from '../../tree/nodes.ts';
import { attributesOf } from '../../tree/walk.ts';
import { splitAtSpace } from '../../xpath/functions/strings.ts';
import { DEFAULT_DECIMAL_FORMAT, type DecimalFormat } from '../format-number.ts';
import { readOutputSetting } from '../output.ts';
import type { SpaceRule, Stylesheet } from '../stylesheet.ts';
import type { Declaration } from './modules.ts';
import { attribute, expandName, nameIn, namespaceNamed, required, stylesheetError } from './nodes.ts';

export type Declare = (declaration: Declaration, stylesheet: Stylesheet) => void;

function spaceTest(test: string, written: AttributeNode): Pick<SpaceRule, 'uri' | 'local'> {
  if (test === '*') return {};
  if (test.endsWith(':*') && isNCName(test.slice(0, -2))) return { uri: namespaceNamed(test.slice(0, -2), written) };
  return expandName(test, written);
}

const declareSpace: Declare = ({ element, level }, { spaceRules }) => {
  const written = required(element, 'elements');
  for (const test of splitAtSpace(written.value)) {
    const { uri, local } = spaceTest(test, written);
    const exactness = Number(uri !== undefined) + Number(local !== undefined);
    spaceRules.push({
      uri,
      local,
      strips: element.name.local === 'strip-space',
      rank: level.precedence * 3 + exactness,
    });
  }
};

/** XSLT 1.0 §12.3. */
const declareDecimalFormat: Declare = ({ element }, { decimalFormats }) => {
  const written = attribute(element, 'name');
  const { key } = written ? nameIn(written) : NO_NAME;
  const format = { ...(decimalFormats.get(key) ?? DEFAULT_DECIMAL_FORMAT) };
  for (const symbol of attributesOf(element)) {
    const name = symbol.name.qualified;
    if (!Object.hasOwn(format, name)) continue;
    if (symbol.value === '' && name !== 'NaN' && name !== 'infinity') {
      throw stylesheetError(symbol, `“${name}” must be one character.`);
    }
    format[name as keyof DecimalFormat] = symbol.value;
  }
  decimalFormats.set(key, format);
};

/** XSLT 1.0 §7.1.1. */
const declareAlias: Declare = ({ element }, { aliases }) => {
  const [from, to] = [required(element, 'stylesheet-prefix'), required(element, 'result-prefix')];
  const prefix = to.value === '#default' ? '' : to.value;
  aliases.set(namespaceNamed(from.value, from), { uri: namespaceNamed(to.value, to), prefix });
};

const declareOutput: Declare = ({ element }, { output, warnings }) => {
  for (const written of attributesOf(element)) readOutputSetting(output, written, written.value, warnings);
};

export const SETTINGS = new Map<string, Declare>([
  ['strip-space', declareSpace],
  ['preserve-space', declareSpace],
  ['decimal-format', declareDecimalFormat],
  ['namespace-alias', declareAlias],
  ['output', declareOutput],
]);
