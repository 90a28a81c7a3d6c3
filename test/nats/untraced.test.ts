import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, inject, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../loading/app.ts';
import { startNatsServer } from '../support/nats-server.ts';
import { startNode } from '../support/run.ts';

const WARNING = /^spanrail: a NATS connection is not traced.*instrument\(\).*\n$/;

/** A program whose `body` has the instrumentation, `nats`, and the client's `open()`. */
const program = (body: string) => `
  import { once } from 'node:events';
  import net from 'node:net';
  import { connect } from '@nats-io/transport-node';
  import { NatsInstrumentation } from 'spanrail/nats';
  const nats = new NatsInstrumentation();
  const url = '${inject('natsUrl')}';
  const open = () => connect({ servers: url });
  ${body}`;

async function startBundled(body: string) {
  const [cwd, remove] = scratchFolder();
  onTestFinished(remove);
  const outfile = join(cwd, 'app.mjs');
  const stdin = { contents: program(body), resolveDir: import.meta.dirname };
  await build({ stdin, outfile, bundle: true, format: 'esm', platform: 'node', logLevel: 'silent' });
  return startNode([outfile], { cwd });
}

test('a service that keeps running is warned once, however many connections it has', async () => {
  const child = await startBundled(`
    const all = [await open(), await open()];
    await once(process.stdin.resume(), 'end');
    for (const nc of [...all, await open()]) await nc.close();`);
  await child.waitForLine('is not traced');
  child.process.stdin.end();

  expect(await child.exited).toMatchObject({ code: 0, stderr: expect.stringMatching(WARNING) });
});

test('a process that exits at once is warned, and keeps its exit code', async () => {
  const child = await startBundled('await open(); process.exit(3);');
  expect(await child.exited).toMatchObject({ code: 3, stderr: expect.stringMatching(WARNING) });
});

const PROBE = `
  const socket = net.connect(new URL(url).port, '127.0.0.1');
  await once(socket, 'data');
  const isPatched = Object.hasOwn(socket, 'push');
  socket.write('CONNECT {"verbose":false}\\r\\nPING\\r\\n');
  console.log(isPatched, String(await once(socket, 'data')).slice(0, 4));
  socket.end();`;

test.each([
  ['instrument() comes after other work', 'const nc = await open(); await nc.flush(); nats.instrument(nc);'],
  ['one of its connections is instrumented', 'await open(); nats.instrument(await open()); await open();'],
  [
    'the client reconnects',
    'const nc = nats.instrument(await open()); await nc.reconnect(); for await (const { type } of nc.status()) if (type === "reconnect") break;',
  ],
  ['the instrumentation is disabled', 'await open(); nats.disable(); await open();'],
  ['the client never connects', ''],
  ['a probe comes before instrument()', `${PROBE} nats.instrument(await open());`],
])('there is no warning when %s', async (_name, body) => {
  const child = await startBundled(`${body} process.exit();`);
  expect(await child.exited).toMatchObject({ code: 0, stderr: '' });
});

test('a health probe that speaks NATS on a bare socket is left alone, with no warning', async () => {
  const child = startNode(['--input-type=module', '--eval', program(PROBE)]);
  expect(await child.exited).toMatchObject({ code: 0, stdout: 'false PONG\n', stderr: '' });
});

test('there is no warning when the server refuses the connection', async () => {
  const server = await startNatsServer('authorization { token: "needed" }');
  onTestFinished(server.stop);
  const body = `await connect({ servers: '${server.url}' }).catch((error) => console.log(error.name));`;
  const child = startNode(['--input-type=module', '--eval', program(body)]);

  expect(await child.exited).toMatchObject({ code: 0, stdout: 'AuthorizationError\n', stderr: '' });
});

test("another protocol's socket keeps its bytes and its keys", async () => {
  const body = `
    const server = net.createServer((socket) => socket.end('INFO {"other":1}\\r\\nPONG\\r\\n')).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const socket = net.connect(server.address().port, '127.0.0.1');
    await once(server, 'connection');
    await once(socket, 'readable');
    console.log(JSON.stringify([Object.keys(socket).includes('push'), String(socket.read())]));
    server.close();`;
  const child = startNode(['--input-type=module', '--eval', program(body)]);
  const { stdout, stderr } = await child.exited;

  expect([JSON.parse(stdout), stderr]).toEqual([[false, 'INFO {"other":1}\r\nPONG\r\n'], '']);
});
