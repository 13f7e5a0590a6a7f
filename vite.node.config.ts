import { defineConfig } from 'vite';
import { licenses } from './licenses-plugin.config.ts';
import { scriptPlugin } from './script-plugin.config.ts';

const ENTRIES: Record<string, Record<string, string>> = {
  cli: { treebench: 'src/cli/treebench.ts', 'job-worker': 'src/cli/job-worker.ts' },
  bench: { bench: 'bench/bench.ts', 'memory-probe': 'bench/memory-probe.ts' },
  limits: { limits: 'limits/limits.ts', 'try-one': 'limits/try-one.ts' },
};

// The command and the benchmark are bundled with their dependencies, so the package needs none at run time.
export default defineConfig(({ mode }) => ({
  plugins: [scriptPlugin(), licenses().write],
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true, external: ['@playwright/test'] },
  build: { ssr: true, target: 'node20', outDir: `dist/${mode}`, rolldownOptions: { input: ENTRIES[mode] } },
}));
