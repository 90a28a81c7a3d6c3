import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findLoadedClients } from '../../src/client/discovery/module-hooks.ts';
import { patcher } from '../../src/client/patcher.ts';
import type { ClientPackage } from '../../src/client/discovery/packages.ts';

const FRAMEWORK: ClientPackage = {
  name: 'some-framework',
  since: [0, 14],
  before: [0, 16],
  isFramework: true,
  files: { 'bus.js': { default: 'some:bus' } },
};

function install(version, type) {
  const app = realpathSync(mkdtempSync(join(tmpdir(), 'spanrail-')));
  const folder = join(app, 'node_modules', FRAMEWORK.name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ version, type }));
  writeFileSync(
    join(folder, 'bus.js'),
    `${type === 'module' ? 'export default' : 'module.exports ='} class {}`,
  );
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(app);
  const require = createRequire(import.meta.url);
  onTestFinished(() => {
    cwd.mockRestore();
    delete require.cache[join(folder, 'bus.js')];
    rmSync(app, { recursive: true });
  });
  return () => require(join(folder, 'bus.js'));
}

function find() {
  const register = vi.spyOn(patcher, 'register').mockClear();
  onTestFinished(() => register.mockRestore());
  findLoadedClients([FRAMEWORK]);
  return register;
}

test('a CommonJS framework is found once the application has loaded it', () => {
  const load = install('0.15.2', 'commonjs');
  expect(find()).not.toHaveBeenCalled();
  const { prototype } = load();
  expect(find().mock.calls).toEqual([['some:bus', prototype]]);
});

test('a framework of ES modules is found before the application loads it', async () => {
  const load = install('0.14.0', 'module');
  const register = find();
  expect(register.mock.calls[0][1]).toBe(load().default.prototype);
  await expect.poll(() => register.mock.calls).toHaveLength(2);
});

test.each(['0.13.9', '0.16.0', '1.14.0'])('version %s is left alone, with one warning', (version) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  install(version, 'commonjs')();
  expect([...find().mock.calls, ...find().mock.calls]).toEqual([]);
  expect(warn.mock.calls).toEqual([
    ['%s', expect.stringMatching(/plain NATS messages.*>=0\.14\.0 <0\.16\./)],
  ]);
});
