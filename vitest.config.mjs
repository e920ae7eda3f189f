import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { root } from './scripts/lib/project.mjs';
import { testsThatCannotRun } from './scripts/lib/test-tools.mjs';

/** They drive whole systems, which other tests would starve of the processor. */
const ALONE = ['test/e2e/**/*.test.ts', 'test/**/*slurm*.test.ts'];

export const TIMEOUTS = { testTimeout: 240_000, hookTimeout: 300_000 };

const group = (name, groupOrder, { exclude = [], ...options }) => ({
  test: {
    name,
    sequence: { groupOrder },
    env: { WEFT_CACHE_DIR: join(root, '.cache', 'weft') },
    exclude: [...exclude, ...testsThatCannotRun()],
    ...TIMEOUTS,
    ...options,
  },
});

export default defineConfig({
  test: {
    projects: [
      // Vitest would leave one core idle, which doubles the time on two.
      group('together', 1, { include: ['test/**/*.test.ts'], exclude: ALONE, maxWorkers: availableParallelism() }),
      group('alone', 2, { include: ALONE, maxWorkers: 1 }),
    ],
  },
});
