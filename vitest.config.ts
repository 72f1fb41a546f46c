import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/fixtures/**'],
    // Tests start real processes, so only a hang should time out.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
