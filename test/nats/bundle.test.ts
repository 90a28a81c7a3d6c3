import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runNode } from '../support/run.ts';
import { freshServer, parse } from './program.ts';

const SPANS = {
  'request question': 1,
  'process question': 1,
  respond: 2,
  'publish news': 1,
  'process news': 1,
  'publish orders': 2,
  'process orders': 2,
  'ack orders': 1,
  'receive orders': 1,
  'term orders': 1,
  'put settings': 1,
  'get settings': 1,
  'put files': 1,
  'request endpoint': 1,
  'process endpoint': 1,
};

const ACTIVE = {
  callback: 'process question',
  loop: 'process news',
  fetch: 'process orders',
  service: 'process endpoint',
};

// What each format takes with or without Spanrail: the clients call `require`, and NodeSDK reads `import.meta.url`.
const FORMATS = {
  cjs: { define: { 'import.meta.url': '__filename' } },
  esm: {
    banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
  },
};

/** Minifies the application, Spanrail and the client into one file, and runs it far from any node_modules. */
async function runBundled(entry: string, format: 'cjs' | 'esm', INSTRUMENT: string) {
  const cwd = mkdtempSync(join(tmpdir(), 'spanrail-bundle-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const outfile = join(cwd, format === 'esm' ? 'app.mjs' : 'app.cjs');
  const { warnings } = await build({
    entryPoints: [join(import.meta.dirname, 'bundled', `${entry}.js`)],
    outfile,
    format,
    ...FORMATS[format],
    bundle: true,
    minify: true,
    platform: 'node',
  });
  expect(warnings).toEqual([]);
  return parse(await runNode([outfile], { cwd, env: { NATS_URL: (await freshServer()).url, INSTRUMENT } }));
}

describe.each(['cjs', 'esm'] as const)('in an esbuild bundle as %s', (format) => {
  test.each([
    ['nats', 'the connection'],
    ['nats-io', 'everything'],
  ])('%s is traced in full once instrument() has had %s', async (entry, given) => {
    const { stderr, code, seen, spans } = await runBundled(entry, format, given);

    expect({ stderr: stderr.slice(-1000), code }).toEqual({ stderr: '', code: 0 });
    expect(spans).toEqual({ ended: SPANS, open: {} });
    expect(seen).toEqual([['active', ACTIVE]]);
  });
});

test('@nats-io with the connection alone traces core NATS, and says once what JetStream needs', async () => {
  const { stderr, code, seen, spans } = await runBundled('nats-io', 'cjs', 'the connection');

  expect(code).toBe(0);
  expect(stderr.split('instrument(jetstream(nc))')).toHaveLength(2);
  expect(seen).toMatchObject([['active', { callback: ACTIVE.callback, loop: ACTIVE.loop }]]);
  expect(spans.open).toEqual({});
});

test.each(['nats', 'nats-io'])('without instrument(), no module hook finds a bundled %s', async (entry) => {
  const { code, spans, stderr } = await runBundled(entry, 'cjs', 'nothing');

  expect({ code, spans }).toEqual({ code: 0, spans: { ended: {}, open: {} } });
  expect(stderr).toMatch(/^spanrail: a NATS connection is not traced.*instrument\(\).*\n$/);
});
