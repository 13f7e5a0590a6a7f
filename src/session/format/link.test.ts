import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../engine/limits.ts';
import { EMPTY_SESSION } from '../store.ts';
import { SessionError } from './error.ts';
import { writeSession } from './format.ts';
import { fragmentFor, isSessionLink, readLink } from './link.ts';

const holding = (content) => ({ ...EMPTY_SESSION, files: [{ id: '1', name: 'ü.xml', content }], activeFile: '1' });
const linkTo = (json) => `#session=1.${deflateSync(json).toString('base64url')}.end`;
const session = holding('<a>日本語 🌱</a>');
const link = await fragmentFor(session);

test('a link survives being wrapped, escaped and followed by punctuation', async () => {
  expect(link).toMatch(/^#session=1\.[\w-]+\.end$/);
  for (const form of [link, `${link}).`, link.replace(/.{30}/g, '$&%0A%20'), link.replace('=', '%3D')]) {
    expect((await readLink(form)).session).toEqual(session);
  }
});

test('wherever a link is cut, it is known to be cut', async () => {
  for (let length = 2; length < link.length; length++) {
    expect(isSessionLink(link.slice(0, length))).toBe(true);
    await expect(readLink(link.slice(0, length))).rejects.toThrow('cut short');
  }
  expect(['', '#', '#top'].some(isSessionLink)).toBe(false);
});

test('a changed or missing character never gives another session', async () => {
  for (let at = '#session=1.'.length; at < link.length - '.end'.length; at++) {
    for (const character of ['', '*', link[at] === 'A' ? 'g' : 'A']) {
      const reading = await readLink(link.slice(0, at) + character + link.slice(at + 1)).catch((error) => error);
      if (reading instanceof Error) expect(reading.message).toContain('link is damaged');
      else expect(reading.session).toEqual(session);
    }
  }
});

test('a newer link, or a newer session in one, says so', async () => {
  await expect(readLink('#session=2.anything')).rejects.toThrow('newer version');
  await expect(readLink(linkTo('{"format":"treebench-session","version":2}'))).rejects.toThrow('newer version');
});

test.each([
  ['32 MB, unpacked', holding('a'.repeat(LIMITS.linkSize))],
  [
    '2,000 files',
    { ...session, files: Array.from({ length: 2001 }, (_, n) => ({ id: `${n}`, name: `${n}`, content: '' })) },
  ],
  ['characters of settings', { ...session, settings: { query: { css: 'a'.repeat(LIMITS.linkSettings) } } }],
])('a link past the limit of %s is neither made nor opened', async (limit, large) => {
  expect(await fragmentFor(large)).toBeUndefined();
  await expect(readLink(linkTo(writeSession(large)))).rejects.toThrow(limit);
});

test('no link is longer than browsers take', async () => {
  expect(await fragmentFor(holding(randomBytes(LIMITS.linkLength)))).toBeUndefined();
});

test('a link to a mutated session gives a session that can be written again, or a clear error', async () => {
  const sample = readFileSync(new URL('samples/version-1.treebench', import.meta.url), 'utf8');
  const values = [...sample.matchAll(/"(?:[^"\\]|\\.)*"|\w+/g)];
  const odd = ['null', '-1', '1e999', 'true', '[]', '[[]]', '{}', '""', '"__proto__"', '"../\\ud800"', '{"id":1}', ''];
  const edits = fc.array(fc.tuple(fc.nat(values.length - 1), fc.constantFrom(...odd)), { minLength: 1, maxLength: 3 });
  let opened = 0;
  const property = fc.asyncProperty(edits, async (list) => {
    const put = (text, [at, value]) =>
      text.slice(0, values[at].index) + value + text.slice(values[at].index + values[at][0].length);
    const json = list.toSorted(([a], [b]) => b - a).reduce(put, sample);
    const reading = await readLink(linkTo(json)).catch((error) => error);
    if (reading instanceof Error) return void expect(reading).toBeInstanceOf(SessionError);
    expect(JSON.parse(writeSession(reading.session)).files).toHaveLength(reading.session.files.length);
    opened++;
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
  expect(opened).toBeGreaterThan(50);
});
