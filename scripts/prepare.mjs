// Builds the package for `npm pack` and for an install from a git URL.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { npm_command, npm_config_global, npm_config_global_prefix, _PACOTE_NO_PREPARE_ } = process.env;
const isWindows = process.platform === 'win32';

function run(command, args) {
  const env = { ...process.env, npm_config_global: 'false' };
  // Standard output is left to npm, which prints the tarball's name there.
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], shell: isWindows, env });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * For a git URL, npm runs `npm install` in a temporary clone, and hands `--global` on to it. That puts a link to the
 * clone where the package is about to be unpacked, and the package would go when the clone does.
 */
function undoGlobalLink() {
  const target = join(npm_config_global_prefix, isWindows ? '' : 'lib', 'node_modules/treebench');
  if (!existsSync(target) || !lstatSync(target).isSymbolicLink() || realpathSync(target) !== realpathSync('.')) return;
  unlinkSync(target);
  mkdirSync(target);
}

if (_PACOTE_NO_PREPARE_ !== undefined) {
  // This is that inner install. npm comes here again to pack the clone.
  if (npm_config_global === 'true') undoGlobalLink();
} else if (npm_command !== 'ci') {
  // After `npm ci`, whatever comes next builds for itself.
  run('node', ['scripts/install.mjs']);
  run('npm', ['run', 'build', '--silent']);
}
