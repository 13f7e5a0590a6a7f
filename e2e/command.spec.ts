import { spawnSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { expect, test } from './workbench.ts';

const COMMAND = resolve('dist/cli/treebench.js');

function treebench(...args: string[]) {
  return spawnSync(process.execPath, [COMMAND, ...args], {
    cwd: test.info().outputPath(),
    encoding: 'utf8',
    input: '',
  });
}

test('an exported session runs on other documents', async ({ app }) => {
  await app.query('//line/@sku');
  const { name, bytes } = await app.download(() => app.menu(/^Session/, 'Export'));
  const files = { [name]: bytes, 'a.xml': '<line sku="茶"/>', 'b.xml': '<none/>' };
  for (const [file, content] of Object.entries(files)) await writeFile(test.info().outputPath(file), content);
  expect(treebench('run', name, 'a.xml', '--text')).toMatchObject({ status: 0, stdout: '茶\n', stderr: '' });
  expect(treebench('run', name, 'a.xml', 'b.xml').status).toBe(1);
  expect(treebench('run', name, 'c.xml').status).toBe(3);
});

test('wrong arguments are explained, with status 2', () => {
  const causes = {
    '--nonsense': 'Unknown option',
    '--port 70000': 'takes a number',
    walk: 'no command “walk”',
    'run --out x': '--out does not go with',
    'run s --text --out x': '--out does not go with --text',
    'run missing.treebench': 'does not exist',
  };
  for (const [args, cause] of Object.entries(causes)) {
    expect(treebench(...args.split(' '))).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  }
  expect(treebench('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('SESSION_FILE') });
});

test('jobs on standard input are answered in order, past a failed one', () => {
  const job = (expression: string) =>
    JSON.stringify({ tool: 'query', document: 'a', files: { a: '<a/>' }, expression });
  const input = ['1 + 1', '(', 'name()'].map(job).join('\n');
  const { status, stdout } = spawnSync(process.execPath, [COMMAND, 'run'], { encoding: 'utf8', input });
  const answers = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(status).toBe(0);
  expect(answers.map(({ items, error }) => items?.[0].value ?? error.kind)).toEqual(['2', 'expression', 'a']);
});
