import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { defineConfig, type UserConfig } from 'tsdown';
import {
  isCompiledIn,
  lazyConfigValidator,
  lazyGrpc,
  lazyYaml,
  logsApiFallback,
  indirectBaggageCall,
  withoutProtoLoader,
} from './scripts/compile-sdk.ts';
import { esbuildEsm } from './scripts/esbuild-esm.ts';
import { licenceNotices } from './scripts/licences.ts';

type Entries = Record<string, string>;

/**
 * Sibling packages are compiled in rather than depended on, so every tarball installs alone.
 * What must exist once per process goes through `getGlobal` in `@spanrail/core`.
 */
function build(name: string, cwd: string, entry: Entries): UserConfig {
  return {
    name,
    cwd: `${import.meta.dirname}/${cwd}`,
    entry,
    tsconfig: `${import.meta.dirname}/tsconfig.json`,
    format: ['esm', 'cjs'],
    platform: 'node',
    target: 'node20.6',
    dts: true,
    checks: { legacyCjs: false, bundlerTimings: false },
    plugins: [esbuildEsm()],
  };
}

/** A build that holds the parts of OpenTelemetry's SDK that it uses. Its types name the installed packages. */
function withSdk(config: UserConfig): UserConfig {
  return {
    ...config,
    deps: { alwaysBundle: isCompiledIn, onlyBundle: false, dts: { alwaysBundle: [] } },
    // Several of its classes share a name, such as OTLPTraceExporter, which the doctor prints.
    outputOptions: { keepNames: true },
    plugins: [
      logsApiFallback(),
      lazyGrpc(),
      lazyYaml(),
      lazyConfigValidator(),
      esbuildEsm(),
      indirectBaggageCall(),
      licenceNotices(),
    ],
  };
}

/** The gRPC client, which the ESM and CommonJS builds of the SDK share. */
function grpc(name: string, cwd: string): UserConfig {
  return {
    ...build(name, cwd, { grpc: createRequire(import.meta.url).resolve('@grpc/grpc-js') }),
    format: 'cjs',
    dts: false,
    deps: { onlyBundle: false },
    plugins: [withoutProtoLoader(), licenceNotices('THIRD-PARTY-LICENSES-GRPC.txt')],
  };
}

/** The validator of `OTEL_CONFIG_FILE`, shared likewise. Its licence is among those of the SDK. */
function configValidator(name: string, cwd: string): UserConfig {
  const main = createRequire(import.meta.url).resolve('@opentelemetry/sdk-config');
  return {
    ...build(name, cwd, { 'config-validator': join(main, '../generated/validator.mjs') }),
    format: 'cjs',
    dts: false,
    deps: { onlyBundle: false },
    outputOptions: { exports: 'named' },
  };
}

function folder(name: string, ...entries: string[]): UserConfig {
  const entry = Object.fromEntries(['index', ...entries].map((file) => [file, `src/${file}.ts`]));
  return build(`@spanrail/${name}`, `packages/${name}`, entry);
}

/**
 * The command holds its libraries, so that a service installs none of them: a NATS client hoisted beside
 * the service's own would be patched too. They are devDependencies of the root, for a build from git.
 */
function command(name: string, cwd: string, outDir: string): UserConfig {
  return {
    ...build(name, cwd, { main: `${import.meta.dirname}/packages/cli/src/main.ts` }),
    outDir,
    format: 'esm',
    dts: false,
    deps: { alwaysBundle: () => true, onlyBundle: false, onlyImport: [] },
    plugins: [licenceNotices()],
  };
}

/** What `doctor` and `watch` preload. They are CommonJS, since `--import` would change how a service's entry file is loaded. */
function preloads(name: string, cwd: string, outDir: string): UserConfig[] {
  return Object.entries({ probe: 'doctor/probe', 'watch-preload': 'watch/preload' }).map(([file, source]) => {
    const entry = { [file]: `${import.meta.dirname}/packages/cli/src/${source}/main.ts` };
    return { ...build(name, cwd, entry), outDir, format: 'cjs', dts: false };
  });
}

/** The script of `spanrail watch --ui`. Preact's licence is among those of the command, which holds it too. */
function livePage(name: string, cwd: string, outDir: string): UserConfig {
  const entry = { 'live-page': `${import.meta.dirname}/packages/cli/src/watch/ui/browser/main.tsx` };
  return {
    ...build(name, cwd, entry),
    tsconfig: `${import.meta.dirname}/packages/cli/src/watch/ui/browser/tsconfig.json`,
    outDir,
    format: 'esm',
    platform: 'browser',
    target: 'es2023',
    dts: false,
    minify: true,
    deps: { alwaysBundle: () => true, onlyBundle: ['preact'], onlyImport: [] },
    plugins: [],
  };
}

/** Writes the config file's JSON Schema. Its source is bundled first, as Node does not read tsconfig's paths. */
function schema(name: string, cwd: string): UserConfig {
  return {
    ...build(name, cwd, { schema: `${import.meta.dirname}/packages/config/scripts/schema.ts` }),
    format: 'esm',
    dts: false,
    write: false,
    clean: false,
    hooks: {
      async 'build:done'({ chunks: [{ code }], options }) {
        const { SCHEMA } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
        writeFileSync(`${options.cwd}/schema.json`, `${JSON.stringify(SCHEMA, null, 2)}\n`);
      },
    },
  };
}

export default defineConfig([
  withSdk(
    build('spanrail', '.', {
      index: 'packages/sdk/src/index.ts',
      register: 'packages/sdk/src/register.ts',
      hook: 'packages/sdk/src/hook.ts',
      testing: 'packages/sdk/src/testing.ts',
      nats: 'packages/instrumentation-nats/src/index.ts',
      metrics: 'packages/business-metrics/src/index.ts',
      emf: 'packages/business-metrics/src/emf.ts',
      rules: 'packages/rules/src/index.ts',
      'dead-letter': 'packages/dead-letter/src/index.ts',
    }),
  ),
  // Built apart, so that it shares no chunk with what a service loads.
  { ...build('spanrail', '.', { index: 'packages/eslint-plugin/src/index.ts' }), outDir: 'dist/lint' },
  grpc('spanrail', '.'),
  grpc('@spanrail/sdk', 'packages/sdk'),
  configValidator('spanrail', '.'),
  configValidator('@spanrail/sdk', 'packages/sdk'),
  command('spanrail', '.', 'dist/cli'),
  command('@spanrail/cli', 'packages/cli', 'dist'),
  ...preloads('spanrail', '.', 'dist/cli'),
  ...preloads('@spanrail/cli', 'packages/cli', 'dist'),
  livePage('spanrail', '.', 'dist/cli'),
  livePage('@spanrail/cli', 'packages/cli', 'dist'),
  schema('spanrail', '.'),
  schema('@spanrail/sdk', 'packages/sdk'),
  folder('rules'),
  folder('dead-letter'),
  folder('instrumentation-nats'),
  folder('business-metrics', 'emf'),
  withSdk(folder('sdk', 'register', 'hook', 'testing')),
]);
