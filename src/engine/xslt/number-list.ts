// XSLT 1.0 §7.7.1, with the numbering sequences that libxslt has.
import { type Grouping, writeDigits } from './digits.ts';

type WriteNumber = (number: number, grouping: Grouping) => string;

const ALPHANUMERIC_RUNS = /([\p{L}\p{Nd}]+)/u;
const DIGIT = /\p{Nd}/u;
const LARGEST_ROMAN = 5000;
const ROMAN = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});

const decimal: WriteNumber = (number, grouping) => writeDigits(number, 48, 1, grouping);

function alphabetic(number: number, first: string): string {
  let text = '';
  for (let rest = number; rest >= 1; rest = Math.floor((rest - 1) / 26)) {
    text = String.fromCharCode(first.charCodeAt(0) + ((rest - 1) % 26)) + text;
  }
  return text;
}

function roman(number: number): string {
  let rest = number;
  return ROMAN.map(([letters, worth]) => {
    const times = Math.floor(rest / worth);
    rest %= worth;
    return letters.repeat(times);
  }).join('');
}

/** Unicode keeps each family's digits together, from zero to nine. */
function digitValue(code: number): number {
  let value = 0;
  while (DIGIT.test(String.fromCodePoint(code - value - 1))) value++;
  return value % 10;
}

function writerFor(token: string): WriteNumber {
  const [first] = token;
  if (first === 'a' || first === 'A') {
    return (number, grouping) => (number < 1 ? decimal(number, grouping) : alphabetic(number, first));
  }
  if (first === 'i' || first === 'I') {
    const cased = (text: string) => (first === 'i' ? text.toLowerCase() : text);
    return (number, grouping) =>
      number < 1 || number > LARGEST_ROMAN ? decimal(number, grouping) : cased(roman(number));
  }
  const codes = Array.from(token, (character) =>
    DIGIT.test(character) ? (character.codePointAt(0) ?? 0) : Number.NaN,
  );
  const one = codes.findIndex((code) => Number.isNaN(code) || digitValue(code) !== 0);
  if (one < 0 || Number.isNaN(codes[one]) || digitValue(codes[one]) !== 1) return decimal;
  return (number, grouping) => writeDigits(number, codes[one] - 1, one + 1, grouping);
}

export function numberListFormat(format: string): (numbers: number[], grouping: Grouping) => string {
  // Punctuation and tokens alternate, with punctuation, which may be empty, at both ends.
  const parts = format.split(ALPHANUMERIC_RUNS);
  const [prefix, suffix] = [parts[0], parts.length > 1 ? parts[parts.length - 1] : ''];
  const writers = parts.filter((_, index) => index % 2 === 1).map(writerFor);
  return (numbers, grouping) => {
    if (numbers.length === 0) return '';
    const written = numbers.map((exact, index) => {
      const token = Math.min(index, writers.length - 1);
      const separator = index === 0 ? '' : token > 0 ? parts[2 * token] : '.';
      const number = Math.max(Math.floor(exact + 0.5), 0);
      return separator + (Number.isFinite(number) ? (writers[token] ?? decimal)(number, grouping) : number);
    });
    return prefix + written.join('') + suffix;
  };
}
