import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { enterEmptyFolder } from '../../../config/test/files.ts';

const ROOT = `${import.meta.dirname}/../../../..`;

beforeEach(enterEmptyFolder);

// `@opentelemetry/sdk-node` loads the parser for itself, so what counts is who asks.
test('Spanrail asks for the YAML parser only for a file', () => {
  const script = `const { prototype } = require('node:module'), load = prototype.require;
    let asked = false;
    prototype.require = function (id) {
      asked ||= id === 'yaml' && !this.filename.includes('@opentelemetry');
      return load.call(this, id);
    };
    require(process.argv[1]).loadConfig();
    console.log(asked)`;
  const loadsYaml = () => execFileSync(process.execPath, ['-e', script, ROOT], { encoding: 'utf8' }).trim();
  expect(loadsYaml()).toBe('false');
  writeFileSync('spanrail.yaml', 'service: a');
  expect(loadsYaml()).toBe('true');
});

test('the sections fit the options that they are for', () => {
  const tsc = spawnSync(`${ROOT}/node_modules/.bin/tsc`, ['-p', `${import.meta.dirname}/types`], {
    encoding: 'utf8',
  });
  expect(tsc).toMatchObject({ status: 0, stdout: '' });
});
