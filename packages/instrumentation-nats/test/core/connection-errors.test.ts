import { once } from 'node:events';
import { connect as connectTcp, createServer } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CONNECTION_ERRORS } from '../../src/core/semconv.ts';
import { CLIENTS, ofGeneration } from '../support/clients.ts';
import { createSdk } from '../support/sdk.ts';
import { setup } from '../support/setup.ts';

const ERRORS = 'nats.connection.errors';
const LOGIN = { user: 'shop', pass: 'shop' };
const RESTRICTED = `authorization { users = [{ user: shop, password: shop, permissions: {
  publish: { deny: "audit.>" }, subscribe: { deny: "audit.>" } } }] }`;

const series = async (sdk) =>
  (await sdk.points(ERRORS)).map(({ attributes, value }) => [attributes['error.type'], value]);
const counted = async (sdk) => Object.fromEntries((await series(sdk)).filter(([, value]) => value > 0));

/** Stands between a client and the server, to say what a server says only under load or with an operator's keys. */
async function startProxy(server) {
  const links = [];
  const proxy = createServer((client) => {
    const upstream = connectTcp(server.port, '127.0.0.1');
    for (const socket of [client, upstream]) socket.on('error', () => {});
    client.pipe(upstream).pipe(client);
    client.on('close', () => upstream.destroy());
    links.push({ client, upstream });
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close());
  return {
    servers: `127.0.0.1:${proxy.address().port}`,
    closeWith: (text) => links.at(-1).client.end(`-ERR '${text}'\r\n`),
    silence: () => links.at(-1).upstream.unpipe(),
  };
}

const reconnects = async (sdk) => (await sdk.points('nats.connection.reconnects'))[0]?.value;

describe.each(CLIENTS)('$name', (client) => {
  test('every series starts at 0, and what the application asks for is no error', async () => {
    const { nc, connect, sdk } = await setup(client);
    // nats 2.15 has no such method.
    await nc.reconnect?.();
    await expect.poll(() => reconnects(sdk)).toBe(nc.reconnect && 1);
    await nc.close();
    await (await connect()).drain();
    expect(await series(sdk)).toEqual(CONNECTION_ERRORS.map((type) => [type, 0]));
  });

  test('each denial is counted once, and the application still gets its status', async () => {
    const { nc, sdk, warnings } = await setup(client, { server: RESTRICTED, connection: LOGIN });
    const seen = [];
    void (async () => {
      for await (const { type } of nc.status()) seen.push(type);
    })();
    nc.publish('audit.authentication');
    nc.subscribe('audit.login', { callback() {} });
    await nc.request('audit.ask', '', { timeout: 200 }).catch(() => {});
    await expect.poll(() => seen).toEqual(['error', 'error', 'error']);
    expect(await counted(sdk)).toEqual({ permissions: 3 });
    expect(warnings()).toEqual(
      ['audit.authentication', 'audit.ask'].map((each) => expect.stringContaining(each)),
    );
  });

  test('a refused login is an authorization error and nothing else', async () => {
    const { connect, sdk } = await setup(client, { server: RESTRICTED, connection: LOGIN });
    await expect(connect({ ...LOGIN, pass: 'wrong' })).rejects.toThrow(/authorization/i);
    expect(await counted(sdk)).toEqual({ authorization: 1 });
  });

  test('a login that is refused at reconnect is counted at each attempt', async () => {
    let pass = 'shop';
    const connection = { authenticator: () => ({ user: 'shop', pass }), maxReconnectAttempts: -1 };
    const { nc, sdk, server } = await setup(client, { server: RESTRICTED, connection });
    pass = 'wrong';
    await server.restart();
    await nc.closed();
    expect(await counted(sdk)).toEqual({ disconnected: 1, authorization: 2, closed: 1 });
  });

  test.each([
    [{ maxReconnectAttempts: 2 }, { disconnected: 1, closed: 1 }],
    [{ reconnect: false }, { closed: 1 }],
  ])('a lost server, with %o', async (connection, expected) => {
    const { nc, sdk, server } = await setup(client, { connection });
    await server.crash();
    await nc.closed();
    await nc.close();
    expect(await counted(sdk)).toEqual(expected);
  });

  test('closing during an outage adds no error, and each outage counts once', async () => {
    const { nc, sdk, server } = await setup(client, { connection: { maxReconnectAttempts: -1 } });
    await server.restart();
    await expect.poll(() => reconnects(sdk)).toBe(1);
    await server.crash();
    await expect.poll(() => counted(sdk)).toEqual({ disconnected: 2 });
    await nc.close();
    expect(await counted(sdk)).toEqual({ disconnected: 2 });
  });

  test.each([
    ['Slow Consumer', { slow_consumer: 1 }],
    ['User Authentication Expired', { authorization: 1 }],
    ['User Authentication Revoked', { authorization: 1 }],
    ['Stale Connection', { stale_connection: 1 }],
    ['Maximum Payload Violation', { server_error: 1, disconnected: 1 }],
  ])('the server closes the connection with "%s"', async (text, expected) => {
    const { connect, sdk, server } = await setup(client);
    const { servers, closeWith } = await startProxy(server);
    await connect({ servers });
    closeWith(text);
    await expect.poll(() => reconnects(sdk)).toBeGreaterThan(0);
    expect(await counted(sdk)).toEqual(expected);
  });

  test('a server that stops answering pings', async () => {
    const { connect, sdk, server } = await setup(client);
    const { servers, silence } = await startProxy(server);
    const nc = await connect({ servers, pingInterval: 50, reconnect: false });
    silence();
    await nc.closed();
    expect(await counted(sdk)).toEqual({ stale_connection: 1, closed: 1 });
  });
});

describe.each(ofGeneration(3))('$name', (client) => {
  test('a subscription that falls behind', async () => {
    const { nc, sdk } = await setup(client);
    nc.subscribe('orders', { slow: 5 });
    for (let count = 0; count < 20; count++) nc.publish('orders');
    await nc.flush();
    expect(await counted(sdk)).toEqual({ slow_consumer: 1 });
  });
});

test('a provider that is set later gets the series at the next PONG', async () => {
  const { nc, instrumentation } = await setup(CLIENTS[0]);
  const next = createSdk();
  instrumentation.setMeterProvider(next.meterProvider);
  await nc.flush();
  expect(await series(next)).toHaveLength(CONNECTION_ERRORS.length);
});
