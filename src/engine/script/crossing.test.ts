import { describe, test } from 'vitest';
import { check, fails } from './testing.ts';

const START = `const root = XML('<r><a n="1"><x/></a><b n="2"><y/></b><c n="3"><z/></c></r>');
const ask = (path, f, variables) => root.xpath(path, { extensions: { f }, variables });\n`;

describe('the short ways across', () => {
  test.each([
    [
      `const texts = ['', 'a', 'é', 'ÿ\\x80', '\\u07ff\\u0800', '€', '\\ud7ff', '\\ufffd', '😀', '\\ud800', 'a\\0b', '\\ud800\\0b'];
       const all = texts.flatMap((text) => [1, 12, 13, 128, 129].map((count) => text.repeat(count)));
       all.filter((text) => ask('f($text)', (_, same) => same, { text }) !== text)`,
      [],
    ],
    [
      `[0, -0, -1, 1.5, 2 ** 31, -(2 ** 31), NaN].every((n) => Object.is(ask('f($n)', (_, same) => same, { n }), n))`,
      true,
    ],
    [`ask('f(' + Array(50).fill(2) + ')', (_, ...all) => all.reduce((sum, n) => sum + n))`, 100],
    [
      `const seen = []; const inner = (c) => { seen.push(c.contextNode.tag); return c.contextNode };
       ask('*[f()]', (c) => { c.contextNode.xpath('*[g()]', { extensions: { g: inner } }); return inner(c) })
       seen.join('')`,
      'xaybzc',
    ],
    [
      `const seen = []; ask('(* | */@n)[f()]', (c) => seen.push(c.contextNode.tag ?? c.contextNode))\nseen.join('')`,
      'a1b2c3',
    ],
    [`ask('*[f(*)/self::y]', (_, [child]) => (child.tag === 'z' ? null : child)).map((one) => one.tag)`, ['b']],
    [`let kept; ask('*[f()]', (c) => (kept = c).contextNode)\nkept.contextNode`, fails(/only while its function/)],
  ])('%s', check(START));
});
