import { defineConfig } from 'vitest/config';
import { scriptPlugin } from './script-plugin.config.ts';

export default defineConfig({
  plugins: [scriptPlugin()],
  test: { include: ['{src,components,workers}/**/*.test.{ts,tsx}'], testTimeout: 60_000 },
});
