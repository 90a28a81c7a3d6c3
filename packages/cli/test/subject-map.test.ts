import { expect, test } from 'vitest';
import type { Attributes, SpanRecord } from '../src/otlp/records.ts';
import { Inspector } from '../src/watch/inspector.ts';
import { renderReport } from '../src/watch/report/terminal.ts';
import { LIMITS } from '../src/watch/state/limits.ts';
import { ObservedPermissions } from '../src/watch/subjects/permissions.ts';

const TYPES: Record<string, string> = { publish: 'send', request: 'send', respond: 'send', ack: 'settle' };
let serial = 0;

/** `line` is `SERVICE OPERATION SUBJECT TEMPLATE`. The template is the subject unless it is given, and `-` is none. */
function span(line: string, attributes: Attributes = {}, rest: Partial<SpanRecord> = {}): SpanRecord {
  const [service, operation, subject, template = subject] = line.split(' ') as [string, string, string];
  const id = (++serial).toString(16);
  return {
    service,
    resource: {},
    scope: '@spanrail/instrumentation-nats',
    traceId: id.padStart(32, '0'),
    spanId: id.padStart(16, '0'),
    parentSpanId: undefined,
    name: template === '-' ? operation : `${operation} ${template}`,
    kind: operation === 'process' ? 'consumer' : 'producer',
    startMs: 1000,
    durationMs: 10,
    status: 'unset',
    statusMessage: '',
    events: [],
    links: [],
    attributes: {
      'messaging.system.name': 'nats',
      'messaging.operation.name': operation,
      'messaging.operation.type': TYPES[operation] ?? operation,
      'messaging.destination.name': subject,
      ...(template !== '-' && { 'messaging.destination.template': template }),
      ...attributes,
    },
    ...rest,
  };
}

function inspect(spans: SpanRecord[]) {
  const inspector = new Inspector();
  inspector.accept({ spans, metrics: [], logs: [] }, 0);
  return inspector;
}

const unconsumed = (spans: SpanRecord[]) =>
  inspect(spans)
    .subjects()
    .flatMap((subject) => (subject.unconsumed ? subject.template : []));

test('gives each service its rate, errors and latency, and counts a repeated export once', () => {
  const first = span('web publish orders.placed.1 orders.placed.{id}');
  const report = inspect([
    first,
    first,
    span('web publish orders.placed.2 orders.placed.{id}', {}, { startMs: 4970, durationMs: 30 }),
    span('mail process orders.placed.1 orders.placed.{id}', {}, { status: 'error' }),
    span('mail ack orders.placed.1 orders.placed.{id}'),
    span('web request stock.count'),
  ]).finish();

  expect(report.subjects).toMatchObject([
    {
      template: 'orders.placed.{id}',
      publishers: [{ service: 'web', count: 2, errors: 0, perSecond: 0.5, maxMs: 30 }],
      requesters: [],
      consumers: [{ service: 'mail', operation: 'process', count: 1, errors: 1, perSecond: 0.25, p50Ms: 10 }],
      unconsumed: false,
    },
    { template: 'stock.count', requesters: [{ service: 'web', count: 1 }] },
  ]);
  expect(renderReport(report).join('\n')).toMatch(/orders\.placed\.\{id\} +web +mail/);
});

test("a receive span counts only if its consumer's messages have no process spans", () => {
  const of = (group: string) => ({ 'messaging.consumer.group.name': group });
  const subjects = inspect([
    span('mail receive orders.paid', of('receipts')),
    span('mail process orders.paid', of('receipts')),
    span('mail receive orders.placed', of('audit')),
    span('mail process orders.placed', of('receipts')),
  ]).subjects();
  expect(subjects.map(({ consumers }) => consumers.map(({ operation }) => operation))).toEqual([
    ['process'],
    ['process', 'receive'],
  ]);
});

test('a subject is consumed under a wildcard, under another template, or by whoever answered', () => {
  const failed = { status: 'error' } as const;
  expect(
    unconsumed([
      span('web publish audit.login'),
      span('log process audit.logout audit.>'),
      span('web publish orders.eu'),
      span('mail process orders.eu orders.{region}'),
      span('web publish orders.cancelled'),
      span('web request stock.count'),
      span('web request stock.reserve', { 'error.type': '409' }, failed),
      span('web request stock.move', { 'error.type': 'no_responders' }, failed),
      span('web request stock.poll', { 'nats.request.reply_count': 0 }),
      span('web publish jobs.start'),
      span('worker receive jobs.start'),
    ]),
  ).toEqual(['orders.cancelled', 'stock.move', 'stock.poll']);
});

test('leaves out inboxes and other brokers, and shows no subject that the spans do not name', () => {
  const address = ['ada', 'example.com'].join('@');
  const subjects = inspect([
    span('web respond replies.x -', { 'messaging.destination.temporary': true }),
    span('web publish _INBOX.abc -'),
    span('web publish clicks', { 'messaging.system.name': 'kafka' }),
    span('web publish users.ada -'),
    span(`web publish mail.to.${address}`),
    span('go publish carts.1234567 -', {}, { name: 'publish carts.1234567', scope: 'shop' }),
  ]).subjects();

  expect(subjects.map(({ template }) => template)).toEqual(expect.arrayContaining(['(other)', 'carts.{id}']));
  expect(subjects).toHaveLength(3);
  expect(JSON.stringify(subjects)).not.toContain('ada');
});

test('past its limits it counts what it left out, and calls nothing unconsumed that may not be', () => {
  const many = (length: number, line: (n: number) => string) =>
    Array.from({ length }, (_, n) => span(line(n)));
  const report = inspect([
    ...many(LIMITS.subjectHashes + 1, (n) => `web publish carts.${n} carts.{id}`),
    ...many(LIMITS.subjects - 1, (n) => `web publish idle.t${n}`),
    span(`mail process carts.${LIMITS.subjectHashes} carts.{cart}`),
  ]).finish();

  expect(report.subjects).toHaveLength(LIMITS.subjects);
  expect(report.subjects[0]).toMatchObject({ consumedAs: ['carts.{cart}'], unconsumed: false });
  expect(report.dropped).toMatchObject([{ limit: 'subjects', count: 1 }]);
});

test('permissions come from spans for a service that noted none, without those that a wider one covers', () => {
  const permissions = new ObservedPermissions(new Inspector().secrets);
  const pulled = { 'nats.stream.name': 'ORDERS', 'messaging.consumer.group.name': 'mail' };
  permissions.addSpans([
    span('web request stock.eu.7 stock.{region}.{id}'),
    span('web publish stock.us.all'),
    span(`web publish mail.${['ada', 'example.com'].join('@')} -`),
    span('stock process stock.eu.7 stock.{region}.{id}', { 'messaging.consumer.group.name': 'stock' }),
    span('stock respond _INBOX.a.b -'),
    span('mail process orders.placed', pulled),
    span('mail ack orders.placed', pulled),
    span('node publish only.on.spans'),
  ]);
  for (let n = 0; n <= LIMITS.permissions; n++)
    permissions.addNote({ service: 'node', type: 'publish', subject: `t${n}` });

  const [mail, node, stock, web] = permissions.list();
  expect(mail!.publish).toEqual([
    '$JS.ACK.ORDERS.mail.>',
    '$JS.API.CONSUMER.INFO.ORDERS.mail',
    '$JS.API.CONSUMER.MSG.NEXT.ORDERS.mail',
  ]);
  expect(stock).toMatchObject({ publish: [], subscribe: ['stock.*.* stock'], responses: { max: 1 } });
  expect(web).toMatchObject({ subscribe: ['_INBOX.>'], fromSpans: true, truncated: true });
  expect(web!.publish).toEqual(['stock.*.*']);
  expect(node).toMatchObject({ fromSpans: false, truncated: true });
  expect(node!.publish).toHaveLength(LIMITS.permissions);
});
