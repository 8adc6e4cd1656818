import { defineConfig } from 'vitest/config';
import { SkipReporter } from './test/support/skip-reporter.ts';

/** Each of these runs under its `--mode`, and only there. */
const SLOW: Record<string, { files: string; minutes: number; fileParallelism?: false }> = {
  validate: { files: 'test/validation/long/**/*.test.{ts,js}', minutes: 240 },
  release: { files: 'test/release/**/*.test.{ts,js}', minutes: 20, fileParallelism: false },
};

export default defineConfig(({ mode }) => {
  const { files = 'test/**/*.test.{ts,js}', minutes = 3, ...rest } = SLOW[mode] ?? {};
  return {
    test: {
      ...rest,
      include: [files],
      exclude: mode in SLOW ? [] : Object.values(SLOW).map((slow) => slow.files),
      maxWorkers: 2,
      reporters: ['default', new SkipReporter()],
      testTimeout: minutes * 60_000,
      hookTimeout: minutes * 60_000,
    },
  };
});
