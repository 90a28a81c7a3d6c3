import { availableParallelism } from 'node:os';
import { defaultExclude, defineConfig } from 'vitest/config';
import base from './tsconfig.base.json' with { type: 'json' };
import { node22 } from './test/node22/pool.ts';
import { LongFirstSequencer } from './test/support/sequencer.ts';

/** These install large frameworks and runtimes, so `pnpm test:stacks` runs them and `pnpm test` does not. */
const SLOW = 'test/stacks/*.slow.test.ts';

/** These need Chromium, so `pnpm test:browser` runs them and `pnpm test` does not. */
const BROWSER = 'test/browser/*.test.ts';

/** `pnpm test:compat` runs these, and the projects for the oldest clients, Node.js 22 and nats-server 2.10. `pnpm test` does not. */
const COMPAT = [
  // These pack Spanrail, or install from the registry.
  'test/install/{git,tarballs}.test.ts',
  'test/stacks/*.test.ts',
  'test/guard/full-service.test.ts',
  'test/release.test.ts',
  // These check how the packages are built: their declared API, and how they load and bundle.
  'test/api/*.test.ts',
  'test/loading/loading.test.ts',
  'test/nats/bundle.test.ts',
  // These need a peer: Sentry, Go, Prometheus or Docker Compose's schema.
  'test/sentry/*.test.ts',
  'test/nats/go.test.ts',
  'test/cli/dashboard/{incidents,rules,scrape}.test.ts',
  'test/deploy.test.ts',
  // These send hundreds of thousands of messages, or kill workers for half a minute.
  'test/{soak,bench}/*.test.ts',
  'test/nats/memory.test.ts',
  'test/dead-letter/chaos.test.ts',
  // These build an older release from the history.
  'test/nats/released-handlers.test.ts',
  'test/loading/released-copy.test.ts',
];

/** `pnpm test:quick`: tests that need no build, and neither wait for JetStream's timers nor start many processes. */
const QUICK = [
  'packages/{business-metrics,cli,config,core,rules,sdk}/test/**/*.test.ts',
  'packages/eslint-plugin/test/names.test.ts',
  // One run through every span and metric, on a real server.
  'packages/instrumentation-nats/test/docs.test.ts',
  'packages/dead-letter/test/format.test.ts',
];
const NEEDS_BUILD = 'packages/sdk/test/config/shipped-schema.test.ts';

/** The NATS core must pass these with its extensions left out. `pnpm test:compat` runs them with the extensions. */
const NATS_CORE = 'packages/instrumentation-nats/test/core/*.test.ts';
const NO_EXTENSIONS = `${import.meta.dirname}/packages/instrumentation-nats/test/support/no-extensions.ts`;

const CHECKS_SERVER_2_10 = 'test/nats/server-version.test.ts';

function onServer(
  server: 'current' | '2.10' | 'system',
  env = {},
): { env: Record<string, string>; globalSetup: string } {
  return { env: { TEST_NATS_SERVER: server, ...env }, globalSetup: 'test/support/global-setup.ts' };
}

const WITH_OLDEST_CLIENTS = { TEST_OLDEST_CLIENTS: '1' };

export default defineConfig({
  resolve: {
    alias: Object.entries(base.compilerOptions.paths).map(([name, [source]]) => ({
      find: new RegExp(`^${name.replace('*', '(.+)')}$`),
      replacement: `${import.meta.dirname}/${source.replace('*', '$1')}`,
    })),
  },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'node24',
          ...onServer('current'),
          include: ['packages/*/test/**/*.test.ts', 'test/**/*.test.ts'],
          exclude: [...defaultExclude, ...COMPAT, BROWSER, NATS_CORE, CHECKS_SERVER_2_10],
        },
      },
      {
        extends: true,
        resolve: { alias: [{ find: './extensions/index.ts', replacement: NO_EXTENSIONS }] },
        test: { name: 'nats-core', ...onServer('current'), include: [NATS_CORE] },
      },
      {
        extends: true,
        test: {
          name: 'quick',
          ...onServer('current'),
          include: QUICK,
          exclude: [...defaultExclude, NEEDS_BUILD],
        },
      },
      {
        extends: true,
        test: { name: 'compat', ...onServer('current'), include: COMPAT, exclude: [...defaultExclude, SLOW] },
      },
      {
        extends: true,
        test: {
          name: 'nats2.10',
          // This version keeps the id of a message that a replicated stream has refused.
          ...onServer('2.10'),
          include: ['test/nats/{transparency,full-streams}.test.ts', CHECKS_SERVER_2_10],
        },
      },
      {
        extends: true,
        test: {
          name: 'all-clients',
          ...onServer('current', WITH_OLDEST_CLIENTS),
          include: ['packages/instrumentation-nats/test/**/*.test.ts', 'test/errors/nats.test.ts'],
        },
      },
      { extends: true, test: { name: 'slow', ...onServer('current'), include: [SLOW] } },
      { extends: true, test: { name: 'browser', ...onServer('current'), include: [BROWSER] } },
      {
        extends: true,
        test: {
          name: 'node22',
          pool: node22,
          // The system's server is the oldest that is supported: 2.9 on Debian 12.
          ...onServer('system', WITH_OLDEST_CLIENTS),
          // Context in loops rests on AsyncLocalStorage, which Node.js 24 implements anew.
          include: [
            'packages/{instrumentation-nats,dead-letter}/test/**/*.test.ts',
            'test/dead-letter/*.test.ts',
            'test/nats/{transparency,context,endings}.test.ts',
            'test/node22/*.test.ts',
          ],
        },
      },
    ],
    coverage: { include: ['packages/*/src/**/*.{ts,tsx}'], reporter: ['text-summary', 'html'] },
    sequence: { sequencer: LongFirstSequencer },
    globalSetup: 'test/support/compile-cache.ts',
    // Many tests wait for a server's timers or for a child process, so even two cores have room for four at once.
    maxWorkers: Math.max(4, availableParallelism() - 1),
    // Deadlines for a hung test on a busy machine. No test measures time against them.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 10 }, requireAssertions: true },
  },
});
