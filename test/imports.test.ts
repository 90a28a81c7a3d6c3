import { spawnSync } from 'node:child_process';
import { cpSync, globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseSync, Visitor } from 'oxc-parser';
import { expect, onTestFinished, test } from 'vitest';
import { isCompiledIn } from '../scripts/compile-sdk.ts';
import base from '../tsconfig.base.json' with { type: 'json' };

/** Those that the sdk may load with `import()`, so that a service pays only for what it uses. */
const ON_DEMAND = ['instrumentation-nats', 'business-metrics'];

/** Asking for this entry point is the demand for NATS, so nothing else may import it. */
const REGISTER = 'packages/sdk/src/register.ts';

/** A reader asks for the temporality before the EMF exporter can have loaded, so this file may bring only constants. */
const TEMPORALITY = 'packages/business-metrics/src/emf/temporality.ts';
const SDK_ENUMS = 'packages/business-metrics/src/sdk-enums.ts';

const root = posix.join(import.meta.dirname, '..');
const read = (path) => readFileSync(posix.join(root, path), 'utf8');
const packageOf = (path) => /^packages\/([^/]+)\//.exec(path)?.[1];

function importsOf(file, text) {
  const { program, errors } = parseSync(file, text);
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
  const found = [];
  const add = (source, lazy) => {
    if (typeof source?.value === 'string') found.push({ specifier: source.value, lazy });
  };
  const declared = (node) => add(node.source, (node.importKind ?? node.exportKind) === 'type');
  new Visitor({
    ImportDeclaration: declared,
    ExportNamedDeclaration: declared,
    ExportAllDeclaration: declared,
    ImportExpression: (node) => add(node.source, true),
    TSImportType: (node) => add(node.source, true),
    CallExpression({ callee, arguments: [source] }) {
      if (callee.name === 'require' || callee.callee?.name === 'createRequire') add(source, true);
    },
  }).visit(program);
  return found;
}

/** The file in this repository that a specifier stands for, if any. */
function resolve(file, specifier) {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(file), specifier);
  const { paths } = base.compilerOptions;
  const [source] = paths[specifier] ?? paths[specifier.replace(/[^/]+$/, '*')] ?? [];
  return source && posix.normalize(source);
}

function mayImportFile(file, target, lazy) {
  const [from, to] = [packageOf(file), packageOf(target)];
  if (file === TEMPORALITY) return target === SDK_ENUMS;
  if (target === REGISTER || file === SDK_ENUMS) return false;
  if (from !== 'sdk' || !ON_DEMAND.includes(to)) return true;
  return lazy || file === REGISTER || target === TEMPORALITY;
}

function mayImportLibrary(file, specifier) {
  const from = packageOf(file);
  if (specifier.startsWith('node:')) return true;
  if (['rules', 'core'].includes(from) || /^@?spanrail\b/.test(specifier)) return false;
  const { dependencies, peerDependencies, devDependencies } = JSON.parse(
    read(`packages/${from}/package.json`),
  );
  // It has only types, which the build leaves out.
  if (specifier === 'estree') return '@types/estree' in devDependencies;
  const compiledIn = from === 'cli' || (from === 'sdk' && isCompiledIn(specifier));
  const declared = { ...dependencies, ...peerDependencies, ...(compiledIn && devDependencies) };
  return /^(?:@[^/]+\/)?[^/]+/.exec(specifier)[0] in declared;
}

function forbidden(file, text) {
  return importsOf(file, text)
    .filter(({ specifier, lazy }) => {
      const target = resolve(file, specifier);
      return !(target ? mayImportFile(file, target, lazy) : mayImportLibrary(file, specifier));
    })
    .map(({ specifier }) => `${file} imports ${specifier}`);
}

test.each(globSync('*', { cwd: `${root}/packages` }))(
  '%s imports only the libraries that it declares, and loads optional parts on demand',
  (name) => {
    const files = globSync(`packages/${name}/src/**/*.ts`, { cwd: root });
    expect(files).not.toEqual([]);
    expect(files.flatMap((file) => forbidden(file, read(file)))).toEqual([]);
  },
);

test.each([
  ['rules/src/a.ts', "import type { Span } from '@opentelemetry/api'"],
  ['rules/src/a.ts', "type Span = import('@opentelemetry/api').Span"],
  ['instrumentation-nats/src/a.ts', "import { connect } from 'nats'"],
  ['business-metrics/src/a.ts', "createRequire(import.meta.url)('spanrail/nats')"],
  ['business-metrics/src/emf/temporality.ts', "import './exporter.ts'"],
  ['sdk/src/a.ts', "import { NatsInstrumentation } from '@spanrail/instrumentation-nats'"],
  ['sdk/src/a.ts', "import '@spanrail/business-metrics/emf'"],
  ['sdk/src/a.ts', "import './register.ts'"],
  ['sdk/src/a.ts', "import '@spanrail/cli/otlp/receiver'"],
])('%s may not: %s', (file, text) => {
  expect(forbidden(`packages/${file}`, text)).toHaveLength(1);
});

test('the linter refuses imports against the order of packages and folders', () => {
  const refused = {
    'core/src/a.ts': "import '@spanrail/rules'",
    'rules/src/a/b.ts': "export * from '../../../sdk/src/guard/index.ts'",
    'instrumentation-nats/src/a.ts': "import '@spanrail/business-metrics'",
    'instrumentation-nats/src/b.ts': "await import('@spanrail/sdk')",
    'instrumentation-nats/src/core/a.ts': "import '../extensions/backlog/backlog.ts'",
    'instrumentation-nats/src/core/b.ts': "import type { Protocol } from '../client/types.ts'",
    'instrumentation-nats/src/core/c.ts': "import '@spanrail/rules/limits'",
    'instrumentation-nats/src/core/d.ts': "import '../policy.ts'",
    'instrumentation-nats/src/client/discovery/a.ts': "import '../../extensions/index.ts'",
    'business-metrics/src/a.ts': "export { contextOf } from '../../instrumentation-nats/src/index.ts'",
    'dead-letter/src/a.ts': "import '../../../packages/sdk/src/index.ts'",
    'config/src/a.ts': "export type { Telemetry } from '@spanrail/sdk'",
    'sdk/src/shutdown/a.ts': "import '../bootstrap/runtime.ts'",
    'sdk/src/guard/traces/a.ts': "import type { Rule } from '../../processors/sampling/rules.ts'",
    'cli/src/a.ts': "import '../../../test/support/port.ts'",
    'cli/src/b.ts': "import '../../rules/src/index.ts'",
  };
  const allowed = {
    'instrumentation-nats/src/core/e.ts': "import './policy.ts'",
    'instrumentation-nats/src/client/a.ts': "import '../core/policy.ts'",
    'sdk/src/bootstrap/a.ts': "import '../guard/index.ts';\nimport '@spanrail/rules/policy'",
  };

  // Inside the repository, so that the config finds oxlint.
  const folder = mkdtempSync(`${root}/.samples-`);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const file of ['oxlint.config.ts', 'import-order.ts']) cpSync(`${root}/${file}`, `${folder}/${file}`);
  const files = Object.entries({ ...refused, ...allowed }).map(([file, text]) => {
    mkdirSync(posix.dirname(`${folder}/packages/${file}`), { recursive: true });
    writeFileSync(`${folder}/packages/${file}`, text);
    return `packages/${file}`;
  });
  const { stdout } = spawnSync(`${root}/node_modules/.bin/oxlint`, ['--format=json', ...files], {
    cwd: folder,
    encoding: 'utf8',
  });

  const reported = JSON.parse(stdout)
    .diagnostics.filter(({ code }) => code === 'eslint(no-restricted-imports)')
    .map(({ filename }) => filename.replace('packages/', ''));
  expect(reported.sort()).toEqual(Object.keys(refused).sort());
});
