// What a session of each version means. Neither the samples nor these values may change.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Engine } from '../../engine/jobs/engine.ts';
import { settingsOf } from '../tools/tool.ts';
import { SESSION_TOOLS } from '../tools/tools.ts';
import { parseSession, writeSession } from './format.ts';
import { readLink } from './link.ts';

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url));
const { session, faults } = parseSession(sample('version-1.treebench'));

test('version 1 is read without a fault, and nothing of it is lost in writing', () => {
  expect(faults).toEqual([]);
  expect(JSON.parse(writeSession(session))).toEqual(JSON.parse(sample('version-1.treebench').toString()));
  expect([...session.files[0].content.slice(0, 4)]).toEqual([0xef, 0xbb, 0xbf, 0x3c]);
  expect(session.files[1].content[6]).toBe(0xe9);
  expect(session.files[2].content).toBe('<p>Café お茶</p>');
});

test('a link of version 1 opens the same session', async () => {
  expect((await readLink(sample('version-1.link').toString())).session).toEqual(session);
});

test.each([
  ['query', '1', { items: [{ value: 'Чай 🍵' }] }],
  ['transform', '1', { output: 'Items: 2' }],
  ['clean', '2', { output: '<div><p>Caf|é <a href="a?utm=1">men|u</a></p></div>' }],
  ['links', '2', { links: [{ rewritten: 'https://shop.example/pages/a' }, { url: 'find' }] }],
  ['forms', '2', { forms: [{ action: 'https://shop.example/pages/find', values: [['q', 'é']] }] }],
  ['diff', '1', { output: expect.stringMatching(/First.*Café.*pages\/new\.html.*お茶/) }],
  ['validate', '1', { valid: false, problems: [{ message: 'Too cheap' }] }],
  ['script', '1', { outputs: [{ text: '42' }] }],
])('version 1’s settings for %s give the same result', async (id, activeFile, result) => {
  const tool = SESSION_TOOLS.get(id);
  const engine = new Engine((wanted) => session.files.find(({ name }) => name === wanted)?.content);
  expect(await engine.answer(tool.job({ ...session, activeFile }, settingsOf(session, tool)))).toMatchObject(result);
});

test('a setting that a session leaves out keeps its meaning', () => {
  expect(Object.fromEntries([...SESSION_TOOLS].map(([id, { defaults }]) => [id, defaults]))).toMatchObject(
    JSON.parse(sample('version-1-defaults.json').toString()),
  );
});
