import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { SCHEMA } from '../../../config/scripts/schema.ts';

test.for([
  ['spanrail', '../../../../package.json'],
  ['@spanrail/sdk', '../../package.json'],
])('%s ships the schema', ([name, manifest]) => {
  const require = createRequire(new URL(manifest, import.meta.url));
  expect(require(`${name}/schema.json`)).toEqual(SCHEMA);
  expect(require('./package.json').files).toContain('schema.json');
});
