import { AlwaysOffSampler } from '@opentelemetry/sdk-trace';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { NatsInstrumentation } from '../../src/index.ts';
import { CLIENTS } from '../support/clients.ts';
import { idOf, parentOf, traceOf } from '../support/sdk.ts';
import { collect, headersFrom, setup, text } from '../support/setup.ts';

describe.each(CLIENTS)('$name', (client) => {
  test('a declared subject names the span verbatim', async () => {
    const { nc, sdk } = await setup(client, {
      config: { subjects: ['orders.created.{region}.{id}', 'audit.>'] },
    });
    for (const subject of ['orders.created.eu.first', 'audit.a.b', 'orders.paid.7']) nc.publish(subject);
    expect(sdk.ended.map((span) => span.name)).toEqual([
      'publish orders.created.{region}.{id}',
      'publish audit.>',
      'publish orders.paid.{id}',
    ]);
  });

  test('past maxTemplates a span has the bare operation as its name', async () => {
    const { nc, sdk, warnings } = await setup(client, { config: { maxTemplates: 2, subjects: ['known'] } });
    for (const subject of ['one', 'two', 'three', 'one', 'known']) nc.publish(subject);
    expect(sdk.ended.map((span) => span.name)).toEqual([
      'publish one',
      'publish two',
      'publish',
      'publish one',
      'publish known',
    ]);
    expect(warnings()).toEqual([expect.stringContaining('raise `maxTemplates`')]);
  });

  test('an ignored subject gets no span, metric or header, and nor does its reply', async () => {
    const { nc, sdk } = await setup(client, { config: { ignoreSubjects: ['health.>'] } });
    nc.subscribe('health.*', { callback: (_error, message) => message.respond(`${message.headers}`) });
    const reply = await nc.request('health.ping');
    expect([text(reply), reply.headers, sdk.names(), await sdk.measured()]).toEqual([
      'undefined',
      undefined,
      [],
      [],
    ]);
  });

  test('requireParentSpan makes spans only inside a trace, and metrics always', async () => {
    const { nc, sdk } = await setup(client, { config: { requireParentSpan: true } });
    collect(nc, '*');
    nc.publish('outside');
    await sdk.inSpan('job', () => nc.publish('inside'));
    await nc.flush();
    expect(sdk.names()).toEqual(['job', 'process inside', 'publish inside']);
    expect(await sdk.points('messaging.client.consumed.messages')).toHaveLength(2);
  });

  test('propagation "link" starts a trace per message', async () => {
    const { nc, sdk } = await setup(client, { config: { propagation: 'link' } });
    collect(nc, 'jobs');
    nc.publish('jobs');
    const [process, publish] = [await sdk.span('process jobs'), await sdk.span('publish jobs')];
    expect(traceOf(process)).not.toBe(traceOf(publish));
    expect([parentOf(process), process.links[0].context.spanId]).toEqual([undefined, idOf(publish)]);
  });

  test('hooks see the message and can add to its span', async () => {
    const hook = (span, { subject, data, headers }) =>
      span.setAttribute('seen', `${subject} ${data.length} ${new Map(headers).get('Tenant')}`);
    const { nc, sdk } = await setup(client, { config: { publishHook: hook, processHook: hook } });
    collect(nc, 'jobs');
    nc.publish('jobs', 'abc', { headers: headersFrom(client, { Tenant: 'acme' }) });
    await nc.flush();
    expect(sdk.ended.map((span) => span.attributes.seen)).toEqual(['jobs 3 acme', 'jobs 3 acme']);
  });

  test('metrics count every message when no span is sampled', async () => {
    const { nc, sdk, server } = await setup(client, { sdk: { sampler: new AlwaysOffSampler() } });
    collect(nc, 'jobs.*', { queue: 'workers' });
    for (const id of [1, 2, 3]) nc.publish(`jobs.${id}`);
    await nc.flush();

    const series = (name, type, more) => ({
      'messaging.system': 'nats',
      'messaging.system.name': 'nats',
      'messaging.operation.name': name,
      'messaging.operation.type': type,
      'messaging.destination.template': 'jobs.{id}',
      'server.address': '127.0.0.1',
      'server.port': server.port,
      ...more,
    });
    const sent = series('publish', 'send');
    const processed = series('process', 'process', { 'messaging.consumer.group.name': 'workers' });
    const recorded = (await sdk.measured()).map(({ descriptor, dataPoints }) => [
      descriptor.name,
      dataPoints.map(({ attributes, value }) => [attributes, value.count ?? value]),
    ]);
    expect(Object.fromEntries(recorded)).toEqual({
      'messaging.client.sent.messages': [[sent, 3]],
      'messaging.client.operation.duration': [[sent, 3]],
      'messaging.client.consumed.messages': [[processed, 3]],
      'messaging.process.duration': [[processed, 3]],
    });
    expect(sdk.ended).toEqual([]);
  });
});

test.each([
  ['messaging', ['messaging.system.name']],
  ['http,messaging/dup', ['messaging.system', 'messaging.system.name']],
])('OTEL_SEMCONV_STABILITY_OPT_IN=%s', async (optIn, keys) => {
  vi.stubEnv('OTEL_SEMCONV_STABILITY_OPT_IN', optIn);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { nc, sdk } = await setup(CLIENTS[0]);
  nc.publish('jobs');
  expect(Object.keys(sdk.ended[0].attributes).filter((key) => key.includes('system'))).toEqual(keys);
});

test.each([
  [{ ignoreSubject: [] }, 'Did you mean "ignoreSubjects"?'],
  [{ subjects: 'orders.>' }, 'subjects must be an array of subject patterns, but is "orders.>"'],
  [{ subjects: ['orders.>.eu'] }, 'subject "orders.>.eu": ">" is legal only as the last token'],
  [{ maxTemplates: -1 }, 'maxTemplates must be a whole number'],
  [{ processUntil: 'acked' }, 'processUntil must be "settled" or "returned"'],
  [{ headerCase: 'upper' }, 'headerCase must be "lower" or "canonical"'],
  [{ propagation: 'links' }, 'propagation must be "parent" or "link"'],
])('refuses %j', (config, message) => {
  expect(() => new NatsInstrumentation(config)).toThrow(message);
});
