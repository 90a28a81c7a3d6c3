import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../loading/app.ts';
import { ONE_MESSAGE, runService, service, TRACED, warned } from './one-message.ts';
import { installedProject, writeFiles } from './stack.ts';

const project = installedProject({ '@nats-io/transport-node': '~3.5.0', bun: '~1.5.0', nats: '~2.29.3' });
const CLIENTS = ['nats', '@nats-io/transport-node'];

function bun(args: string[], cwd = project, env = {}) {
  return runService(
    args,
    { cwd, env: { DO_NOT_TRACK: '1', ...env } },
    join(project, 'node_modules/.bin/bun'),
  );
}

test.each(CLIENTS)('%s is traced', async (client) => {
  writeFiles(project, { 'app.mjs': service(client) });
  expect(await bun(['--no-install', 'app.mjs'])).toEqual(TRACED);
});

test.each(CLIENTS)('%s is traced with --preload spanrail/register', async (client) => {
  const source = `const nc = await connect({ servers: process.env.NATS_URL }); ${ONE_MESSAGE}`;
  writeFiles(project, { 'app.mjs': `import { connect } from '${client}'; ${source}` });
  const args = ['--no-install', '--preload', 'spanrail/register', 'app.mjs'];
  expect(await bun(args, project, { OTEL_SERVICE_NAME: 'stacks' })).toEqual(TRACED);
});

test('the output of bun build is traced with instrument(), and warns without it', async () => {
  const [folder, remove] = scratchFolder();
  onTestFinished(remove);
  writeFiles(project, { 'app.mjs': service('nats', 'if (!process.env.FORGET) nats.instrument(nc)') });
  expect(await bun(['build', '--target=bun', 'app.mjs', '--outdir', folder])).toMatchObject({ code: 0 });

  const args = ['--no-install', 'app.js'];
  expect(await bun(args, folder)).toEqual(TRACED);
  expect(await bun(args, folder, { FORGET: '1' })).toEqual(warned('in a bundle.*instrument\\(\\)'));
});
