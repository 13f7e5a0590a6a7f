// XSLT 1.0 §12.3, rounding as libxslt does.
import { ArgumentError } from '../xpath/functions/define.ts';
import { NO_GROUPING, writeDigits } from './digits.ts';

export const DEFAULT_DECIMAL_FORMAT = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  infinity: 'Infinity',
  'minus-sign': '-',
  NaN: 'NaN',
  percent: '%',
  'per-mille': '‰',
  'zero-digit': '0',
  digit: '#',
  'pattern-separator': ';',
};

export type DecimalFormat = typeof DEFAULT_DECIMAL_FORMAT;

/** The symbols of a picture's number part, and the ASCII that stands for each here. */
const ACTIVE_SYMBOLS = { 'zero-digit': '0', digit: '#', 'decimal-separator': '.', 'grouping-separator': ',' } as const;

const LARGEST_EXPONENT = 308;

interface SubPicture {
  prefix: string;
  /** The number part, in the default symbols. */
  digits: string;
  suffix: string;
  multiplier: number;
}

function readSubPictures(picture: string, format: DecimalFormat): SubPicture[] {
  const active = new Map(
    Object.entries(ACTIVE_SYMBOLS).map(([name, ascii]) => [format[name as keyof DecimalFormat], ascii]),
  );
  const multipliers = new Map([
    [format.percent, 100],
    [format['per-mille'], 1000],
  ]);
  const empty = (): SubPicture => ({ prefix: '', digits: '', suffix: '', multiplier: 1 });
  const parts = [empty()];
  // An apostrophe makes the next character plain.
  for (const [token] of picture.matchAll(/'?./gsu)) {
    const part = parts[parts.length - 1];
    const symbol = active.get(token);
    if (token === format['pattern-separator']) {
      parts.push(empty());
    } else if (symbol !== undefined) {
      if (part.suffix !== '') throw new ArgumentError(`In the picture “${picture}”, text stands among the digits.`);
      part.digits += symbol;
    } else {
      if (multipliers.has(token) && part.multiplier !== 1)
        throw new ArgumentError(`The picture “${picture}” scales twice.`);
      part.multiplier = multipliers.get(token) ?? part.multiplier;
      part[part.digits === '' ? 'prefix' : 'suffix'] += token.replace(/^'/, '');
    }
  }
  return parts;
}

function digitsWriter(digits: string, picture: string, format: DecimalFormat): (size: number) => string {
  const shape = /^([#,]*[0,]*)(\.[0,]*[#,]*)?$/.exec(digits);
  if (!shape) {
    throw new ArgumentError(
      `In the picture “${picture}”, optional digits must stand outside the required ones, around one point.`,
    );
  }
  const [, whole, fraction = ''] = shape;
  const count = (text: string, symbol: string) => text.split(symbol).length - 1;
  const wholeWidth = count(whole, '0');
  const most = count(fraction, '0') + count(fraction, '#');
  const least = Math.max(count(fraction, '0'), wholeWidth === 0 && most > 0 ? 1 : 0);
  const size = whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0;
  const grouping = { separator: format['grouping-separator'], size };
  const zero = format['zero-digit'].codePointAt(0) ?? 48;
  const scale = 10 ** Math.min(most, LARGEST_EXPONENT);
  return (exact) => {
    const scaled = Math.floor(scale * exact + 0.5);
    const rounded = Number.isFinite(scaled) ? scaled / scale : exact;
    const text = writeDigits(Math.floor(rounded), zero, wholeWidth + least === 0 ? 1 : wholeWidth, grouping);
    let fractionDigits = Math.floor(scale * (rounded - Math.floor(rounded)) + 0.5);
    let width = most;
    for (; width > least && fractionDigits % 10 === 0; width--) fractionDigits /= 10;
    const hasPoint = most === 0 ? fraction !== '' : width > 0;
    return hasPoint ? text + format['decimal-separator'] + writeDigits(fractionDigits, zero, width, NO_GROUPING) : text;
  };
}

export function numberFormatter(picture: string, format: DecimalFormat): (number: number) => string {
  const [positive, written, extra] = readSubPictures(picture, format);
  if (extra) throw new ArgumentError(`The picture “${picture}” has more than two parts.`);
  const write = digitsWriter(positive.digits, picture, format);
  const isDistinct =
    written &&
    written.prefix + written.suffix !== '' &&
    (written.prefix !== positive.prefix || written.suffix !== positive.suffix);
  const negative = isDistinct ? written : { ...positive, prefix: format['minus-sign'] + positive.prefix };
  return (number) => {
    if (Number.isNaN(number)) return format.NaN;
    if (!Number.isFinite(number)) return (number < 0 ? format['minus-sign'] : '') + format.infinity;
    const { prefix, suffix, multiplier } = number < 0 ? negative : positive;
    const size = Math.abs(number) * multiplier;
    return prefix + (Number.isFinite(size) ? write(size) : format.infinity) + suffix;
  };
}
