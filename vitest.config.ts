import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['{src,components,workers}/**/*.test.{ts,tsx}'], testTimeout: 60_000 },
});
