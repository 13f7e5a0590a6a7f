// Builds the package for `npm pack` and for an install from a git URL.
import { spawnSync } from 'node:child_process';

function run(command, args) {
  // Standard output is left to npm, which prints the tarball's name there.
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
  if (status !== 0) process.exit(status ?? 1);
}

// `npm ci` is for working on the source, and whatever comes next builds for itself.
if (process.env.npm_command !== 'ci') {
  run('node', ['scripts/install.mjs']);
  run('npm', ['run', 'build', '--silent']);
}
