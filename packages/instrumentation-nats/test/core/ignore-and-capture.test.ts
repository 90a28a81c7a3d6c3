import { describe, expect, test } from 'vitest';
import { NatsInstrumentation } from '../../src/index.ts';
import { CLIENTS } from '../support/clients.ts';
import { collect, headersFrom, headersIn, setup } from '../support/setup.ts';
import { setupStream } from '../support/stream.ts';

const captured = ({ attributes }) =>
  Object.fromEntries(Object.entries(attributes).filter(([key]) => key.startsWith('nats.message.header.')));

describe.each(CLIENTS)('$name', (client) => {
  test('ignore is asked once for each call, and an ignored message leaves nothing', async () => {
    const asked = [];
    const ignore = ({ operation, subject, headers }) => {
      asked.push(`${operation} ${subject}`);
      return headers?.get('x-probe') === '1';
    };
    const { nc, js, consumer, sdk } = await setupStream(client, { config: { ignore, maxTemplates: 0 } });
    const options = () => ({ headers: headersFrom(client, { 'X-Probe': '1' }) });
    nc.subscribe('echo', { callback: (_error, message) => message.respond() });
    const reply = await nc.request('echo', '', options());
    await js.publish('orders.a', '', options());
    const stored = await consumer.next();
    stored.nak();
    for await (const message of await consumer.fetch({ max_messages: 1 })) await message.ackAck();

    expect(asked).toEqual([
      'request echo',
      'process echo',
      'publish orders.a',
      'receive orders.a',
      'process orders.a',
    ]);
    expect([reply.headers, headersIn(stored)]).toEqual([undefined, { 'X-Probe': ['1'] }]);
    expect([sdk.names(), await sdk.measured()]).toEqual([[], []]);
  });

  test('the retries of an ignored js.publish are ignored, and the next request is not', async () => {
    const { nc, sdk } = await setup(client, {
      config: { ignore: ({ operation }) => operation === 'publish' },
    });
    const retried = client.jetstream(nc).publish('nowhere', '', { retries: 2, retry_delay: 1 });
    await expect(retried).rejects.toThrow(/503|no responders|not enabled/i);
    await expect(nc.request('nowhere')).rejects.toThrow(/503|no responders|not enabled/i);
    expect(sdk.names()).toEqual(['request nowhere']);
  });

  test('an ignore that meddles and throws changes nothing, and is reported once', async () => {
    const ignore = ({ headers }) => {
      for (const [, values] of headers) values.push('changed');
      headers.values('Id').push('changed');
      headers.set('Id', 'changed');
    };
    const { nc, sdk, warnings } = await setup(client, { config: { ignore } });
    const messages = collect(nc, 'jobs');
    nc.publish('jobs', '', { headers: headersFrom(client, { Id: '7' }) });
    await nc.flush();
    expect([headersIn(messages[0]).Id, sdk.names()]).toEqual([['7'], ['process jobs', 'publish jobs']]);
    expect(warnings()).toEqual([expect.stringContaining('could not run ignore')]);
  });

  test('captureHeaders records the listed headers on spans alone, redacted and bounded', async () => {
    const captureHeaders = ['X-Tenant', 'authorization', 'X-Api-Key', 'note', 'many', 'absent'];
    const { js, consumer, sdk } = await setupStream(client, { config: { captureHeaders } });
    const headers = headersFrom(client, {
      'x-tenant': 'a',
      'X-TENANT': 'b',
      Authorization: 'opaque',
      'x-api-key': 'opaque',
      Note: `${'x '.repeat(120)}somebody.long@example.com ${'y'.repeat(5000)}`,
      Unlisted: '1',
    });
    for (let count = 0; count < 20; count++) headers.append('Many', 'v');
    await js.publish('orders.a', '', { headers });
    (await consumer.next()).nak();
    for await (const message of await consumer.fetch({ max_messages: 1 })) {
      expect(message.seq).toBe(1);
      message.ack();
    }

    const expected = {
      'nats.message.header.x-tenant': ['a', 'b'],
      'nats.message.header.authorization': ['[REDACTED]'],
      'nats.message.header.x-api-key': ['[REDACTED]'],
      'nats.message.header.note': [`${'x '.repeat(120)}[REDACTED] yyyyy`],
      'nats.message.header.many': Array(8).fill('v'),
    };
    expect(sdk.ended.map((span) => [span.name.split(' ')[0], captured(span)])).toEqual([
      ['publish', expected],
      ['receive', expected],
      ['process', expected],
      ['nak', {}],
      ['ack', {}],
      ['process', expected],
    ]);
    expect(JSON.stringify(await sdk.metrics())).not.toContain('nats.message.header');
  });
});

test('an async ignore is reported, and ignores nothing', async () => {
  const ignore = () => Promise.reject(new Error('late'));
  const { nc, sdk, warnings } = await setup(CLIENTS[0], { config: { ignore } });
  nc.publish('jobs');
  expect([sdk.names(), warnings()]).toEqual([['publish jobs'], [expect.stringContaining('a promise')]]);
});

test.each([
  [{ ignore: ['health'] }, 'ignore must be a function, but is a list'],
  [{ captureHeaders: 'X-Tenant' }, 'captureHeaders must be a list, but is "X-Tenant"'],
  [{ captureHeaders: ['a', 'X Tenant'] }, 'captureHeaders[1] must be a header name'],
])('refuses %j', (config, message) => {
  expect(() => new NatsInstrumentation(config)).toThrow(message);
});
