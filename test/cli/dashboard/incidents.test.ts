import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { firing, inputs, testRules } from './promtool.ts';
import { generate, ROOT } from './setup.ts';

const CONTRACT = { version: 1 };
const CONSUMER = 'nats_stream_name="ORDERS", messaging_consumer_group_name="billing"';

/** A series of one replica of billing. */
const of = (name, labels = '', instance = 'a') => `${name}{job="billing", instance="${instance}", ${labels}}`;
const pending = (instance) => of('nats_consumer_pending_count', CONSUMER, instance);
const unacked = (instance) => of('nats_consumer_unacked_count', CONSUMER, instance);
const connection = (type) => of('nats_connection_errors_total', `error_type="${type}"`);
const sent = (type) => of('messaging_client_sent_messages_total', `error_type="${type}"`);
const INFO = of('target_info');
const CONSUMED = of('messaging_client_consumed_messages_total', CONSUMER);
const REDELIVERIES = of('nats_message_redeliveries_total', CONSUMER);
const RECONNECTS = of('nats_connection_reconnects_total');
const EXHAUSTED = of('nats_message_exhausted_total', CONSUMER);

test.each([
  ['scraped', ''],
  ['through a Collector', '_seconds'],
])('%s, each incident fires its alert and no other', async (_, unit) => {
  const handled = of(`messaging_process_duration${unit}_count`, CONSUMER);
  const failed = of(`messaging_process_duration${unit}_count`, `${CONSUMER}, error_type="Jam"`);
  const acked = of(`messaging_client_operation_duration${unit}_count`, CONSUMER);
  const healthy = {
    [INFO]: '1x40',
    [pending()]: '3x40',
    [unacked()]: '1x40',
    [CONSUMED]: '0+60x40',
    [handled]: '0+60x40',
  };
  const stopped = { [handled]: '0+60x10 600x29', [CONSUMED]: '0+60x10 600x29' };
  const gone = { [pending()]: '3x10 stale', [unacked()]: '1x10 stale' };
  const when = (name, change, ...alerts) => firing(name, '30m', { ...healthy, ...change }, alerts);

  const tests = [
    when('healthy', {}),
    when('idle', { ...stopped, [pending()]: '0x40', [unacked()]: '0x40' }),
    when('work after a quiet time', { ...stopped, [pending()]: '0x27 500x12', [unacked()]: '0x40' }),

    when('falling behind', { [pending()]: '0+50x40' }, 'NatsBacklogGrowing'),
    when('a burst that drains', { [pending()]: '0x17 9000-100x22' }),
    when('a large, steady backlog', { [pending()]: '9000x40' }),
    when('replicas do not add up', { [pending('a')]: '0+3x40', [pending('b')]: '0+3x40' }),

    when('nobody pulls', { ...stopped, [unacked()]: '0x40' }, 'NatsConsumerStalled'),
    when('hung with all prefetched', { ...stopped, [pending()]: '0x40' }, 'NatsConsumerStalled'),
    when('hung callbacks still get messages', { [handled]: '5x40' }, 'NatsConsumerStalled'),
    when('hung on its first message', { [handled]: '_', [CONSUMED]: '1x40' }, 'NatsConsumerStalled'),
    when('next() has no handler', { [handled]: '_', [acked]: '0+60x40' }),
    when('another client works it off', { ...stopped, [pending()]: '9000-100x40' }),

    when('the consumer is gone', gone, 'NatsConsumerMissing'),
    when('one replica is gone', { ...gone, [pending('b')]: '3x40' }),
    when('a restart', { [pending()]: '3x26 stale _x5 3x5', [INFO]: '1x26 stale _x5 1x5' }),
    when('the collector is gone', { ...gone, [INFO]: '1x10 stale' }, 'TelemetryMissing'),
    when('a replica was replaced', { [INFO]: '1x10 stale', [of('target_info', '', 'b')]: '_x10 1x30' }),

    when('the server is gone', { [connection('disconnected')]: '0x20 1x19' }, 'NatsServerUnreachable'),
    when('it came back', { [connection('disconnected')]: '0x26 1x13', [RECONNECTS]: '_x28 1x10' }),
    when(
      'it is gone again',
      { [connection('disconnected')]: '1x20 2x19', [RECONNECTS]: '1x40' },
      'NatsServerUnreachable',
    ),
    when('the client gave up long ago', {
      [connection('disconnected')]: '1x40',
      [connection('closed')]: '1x40',
    }),
    when('its process has ended', {
      [of('nats_connection_errors_total', 'error_type="disconnected"', 'b')]: '1x9',
    }),

    when('a few failures', { [failed]: '0+1x40' }),
    when('many failures', { [failed]: '0+10x40' }, 'NatsHandlerErrors'),
    when('one burst of failures', { [failed]: '_x27 30x12' }, 'NatsHandlerErrors'),
    when('a few redeliveries', { [REDELIVERIES]: '0+1x40' }),
    when('many redeliveries', { [REDELIVERIES]: '0+20x40' }, 'NatsRedeliveriesHigh'),
    when('one burst of redeliveries', { [REDELIVERIES]: '_x27 90x12' }, 'NatsRedeliveriesHigh'),
    when('timeouts have responders', { [sent('timeout')]: '0+1x40' }),
  ];
  expect(await testRules(await generate(CONTRACT, 'prometheus-rules'), tests)).toBe('accepted');
});

test('a consumer that ends its messages badly raises an alert, and one that acks them does not', async () => {
  const handled = (outcome, error = '') =>
    of(
      'messaging_process_duration_count',
      `${CONSUMER}, nats_message_outcome="${outcome}", error_type="${error}"`,
    );
  const called = (name) =>
    of('messaging_client_operation_duration_count', `${CONSUMER}, messaging_operation_name="${name}"`);
  const busy = { [INFO]: '1x40', [pending()]: '0x40', [unacked()]: '5x40', [CONSUMED]: '0+60x40' };
  const when = (name, growing, alerts, change = {}) =>
    firing(
      name,
      '30m',
      { ...busy, ...Object.fromEntries(growing.map((series) => [series, '0+60x40'])), ...change },
      alerts,
    );
  const [ERRORS, STALLED, REDELIVERED] = ['NatsHandlerErrors', 'NatsConsumerStalled', 'NatsRedeliveriesHigh'];
  const timedOut = handled('none', 'ack_timeout');

  const hung = when('hung, with a buffer that expires', [REDELIVERIES], [STALLED, REDELIVERED], {
    [CONSUMED]: '1x40',
  });
  const share = {
    expr: parse(await generate(CONTRACT, 'prometheus-rules'))
      .groups.flatMap(({ rules }) => rules)
      .find(({ alert }) => alert === REDELIVERED).expr,
    eval_time: '30m',
    exp_samples: [{ labels: `{${CONSUMER}}`, value: 100 }],
  };
  const tests = [
    when('acks everything', [handled('ack'), called('ack')], []),
    when('terminates everything', [handled('term', 'term'), called('term')], [ERRORS]),
    when(
      'naks everything',
      [handled('nak', 'nak'), called('nak'), REDELIVERIES],
      [ERRORS, STALLED, REDELIVERED],
    ),
    when('defers everything', [handled('nak'), called('nak'), REDELIVERIES], [STALLED, REDELIVERED]),
    when('never answers', [timedOut], [ERRORS, STALLED]),
    when('never answers next()', [timedOut, called('receive')], [ERRORS, STALLED]),
    when('acks too late', [timedOut, called('ack')], [ERRORS]),
    when('another process acks', [handled('none')], []),
    when('next() expects no ack', [called('receive')], []),
    { ...hung, promql_expr_test: [...hung.promql_expr_test, share] },
  ];
  expect(await testRules(await generate(CONTRACT, 'prometheus-rules'), tests)).toBe('accepted');
});

test('one event fires its alert, also as the first of its series, and an old one does not', async () => {
  const events = [
    [EXHAUSTED, 'NatsMessagesExhausted'],
    [sent('no_responders'), 'NatsNoResponders'],
    ...['permissions', 'authorization', 'slow_consumer'].map((type) => [
      connection(type),
      'NatsConnectionErrors',
    ]),
    [connection('closed'), 'NatsConnectionClosed'],
    [of('spanrail_export_dropped_total', 'error_type="queue_full"'), 'TelemetryDropped'],
    [of('spanrail_dead_letter_refusals_total'), 'DeadLettersRefused'],
  ];
  const tests = events.flatMap(([series, alert], index) => {
    const when = (name, values, info, ...alerts) =>
      firing(`${alert}: ${name}`, '30m', { [series]: values, [INFO]: info }, alerts);
    const first = when('the first', '_x28 1x5', '1x40', alert);
    // They all count in the same way, so one takes the edge cases.
    if (index > 0) return [first];
    return [
      first,
      when('from 0', '0x27 1x5', '1x40', alert),
      when('a restart at 0', '4x27 0x5', '1x40'),
      when('a later one', '4x27 5x5', '1x40', alert),
      when('in a new process', '_x28 1x5', '_x28 1x5', alert),
      when('just before the process ended', '_x28 1 stale', '1x28 stale', alert),
      when('after a restart', '4x27 1x5', '1x40', alert),
      when('as many as before a restart', '1x10 stale _x16 1x5', '1x40', alert),
      when('while no metrics arrived', '4x10 stale _x16 5x5', '1x10 stale _x16 1x5', alert),
      when('long ago', '_x10 1x30', '1x40'),
      when('long ago, and a scrape failed', '1x24 stale 1x10', '1x24 stale 1x10'),
      when('long ago, and no metrics arrived', '4x10 stale _x16 4x5', '1x10 stale _x16 1x5'),
    ];
  });
  expect(await testRules(await generate(CONTRACT, 'prometheus-rules'), tests)).toBe('accepted');
});

test('with --env, another environment neither raises an alert nor hides one', async () => {
  const info = (instance, env) => of('target_info', `deployment_environment_name="${env}"`, instance);
  const series = {
    [info('a', 'staging')]: '1x40',
    [pending('a')]: '5x40',
    [EXHAUSTED]: '_x28 1x5',
    [info('b', 'production')]: '1x10 stale',
    [pending('b')]: '0x10 stale',
  };
  const expected = {
    production: ['TelemetryMissing'],
    staging: ['NatsConsumerStalled', 'NatsMessagesExhausted'],
  };
  for (const [env, alerts] of Object.entries(expected)) {
    const rules = await generate(CONTRACT, 'prometheus-rules', '--env', env);
    expect(await testRules(rules, [firing(env, '30m', series, alerts)])).toBe('accepted');
  }
});

test('three replicas show one backlog, and a chart shows a first event', async () => {
  const { panels } = JSON.parse(await generate(CONTRACT, 'grafana'));
  const shows = (title, value) => ({
    expr: panels
      .find((panel) => panel.title === title)
      .targets[0].expr.replaceAll('$__rate_interval', '4m')
      .replace(/\$service|\$env/g, '.*'),
    eval_time: '30m',
    exp_samples: [{ labels: `{${CONSUMER}}`, value }],
  });
  const replicas = ['a', 'b', 'c'].flatMap((instance) => [
    [pending(instance), '0+100x40'],
    [unacked(instance), '7x40'],
  ]);
  const series = { ...Object.fromEntries(replicas), [EXHAUSTED]: '_x28 1x5' };
  const growing = {
    exp_labels: { severity: 'warning', nats_stream_name: 'ORDERS', messaging_consumer_group_name: 'billing' },
    exp_annotations: {
      summary: 'The backlog of billing on ORDERS keeps growing, and is at 3000',
      description:
        "Compare the handler's duration with the rate of publishes. If the handler has not become slower, add replicas.",
    },
  };
  const tests = [
    {
      interval: '1m',
      input_series: inputs(series),
      alert_rule_test: [{ alertname: 'NatsBacklogGrowing', eval_time: '30m', exp_alerts: [growing] }],
      promql_expr_test: [
        shows('P0: Backlog', 3000),
        shows('P1: Delivered and not acknowledged', 7),
        shows('P0: Messages that used up max_deliver', 1),
      ],
    },
  ];
  expect(await testRules(await generate(CONTRACT, 'prometheus-rules'), tests)).toBe('accepted');

  expect((await generate(CONTRACT, 'datadog')).match(/\w+:nats\.consumer\.[\w.]+/g)).toEqual([
    'max:nats.consumer.pending.count',
    'max:nats.consumer.unacked.count',
  ]);
});

test('the manual lists exactly the standard alerts', async () => {
  const alerts = parse(await generate(CONTRACT, 'prometheus-rules')).groups.flatMap(({ rules }) => rules);
  const manual = readFileSync(join(ROOT, 'docs/guides/incidents.md'), 'utf8');
  const listed = manual.match(/(?<=`)(Nats|DeadLetters|Telemetry)\w+(?=`)/g);
  expect(new Set(listed)).toEqual(new Set(alerts.map(({ alert }) => alert)));
});
