import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { EMPTY_SESSION } from '../store.ts';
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
