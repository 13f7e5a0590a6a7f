import { defineConfig } from 'vitest/config';
import { scriptPlugin } from './script-plugin.config.ts';

export default defineConfig({
  plugins: [scriptPlugin()],
  test: {
    include: ['{src,components,workers,limits,fuzz}/**/*.test.{ts,tsx}'],
    testTimeout: 60_000 * Number(process.env.FUZZ_FACTOR ?? 1),
  },
});
