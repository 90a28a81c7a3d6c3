// The alerts of every service, whatever the contract. docs/guides/incidents.md lists them.
import { ERROR_TYPE } from '@spanrail/rules/contract';
import {
  CALL,
  CONNECTION_ERRORS,
  CONSUMED,
  CONSUMER,
  DEAD_LETTERS,
  DROPPED,
  EXHAUSTED_MESSAGES,
  MAX_BACKLOG,
  MAX_FAILED_PERCENT,
  MAX_REDELIVERED_PERCENT,
  NO_RESPONDERS,
  PENDING,
  PROCESS,
  RECONNECTS,
  REDELIVERIES,
  REFUSED_DEAD_LETTERS,
  SIGNAL,
  SUBJECT,
  UNACKED,
} from '../model/standard-metrics.ts';
import type { DashboardModel, Instrument } from '../model/types.ts';
import { aggregate, MEMORY, promql, selector, type Scope } from './promql.ts';
import { alertLabels, scopeOf, VALUE, type RuleGroup } from './rule.ts';

interface Alert {
  readonly alert: string;
  readonly expr: string;
  /** An alert on a single event has none, and lasts for the window of its query. */
  readonly for?: string;
  readonly severity: 'critical' | 'warning';
  readonly summary: string;
  /** What to look at first. */
  readonly description: string;
}

/** The labels as templates, for an alert's text. */
const job = '{{ $labels.job }}';
const stream = '{{ $labels.nats_stream_name }}';
const group = '{{ $labels.messaging_consumer_group_name }}';
const subject = '{{ or $labels.messaging_destination_template "other subjects" }}';
const errorType = '{{ $labels.error_type }}';
const consumer = `${group} on ${stream}`;
const consumerInfo = `\`nats consumer info ${stream} ${group}\``;

function increase(of: Instrument, by: readonly string[], scope: Scope, only?: string): string {
  return promql({ of, take: 'increase', by }, { ...scope, ...(only && { only }) });
}

/** The groups that had these series a while ago, and have none now. */
function vanished(series: string, by: readonly string[], scope: Scope): string {
  const earlier = aggregate('group', `last_over_time(${series}[${MEMORY}])`, by, {
    ...scope,
    window: MEMORY,
  });
  return `${earlier} unless ${aggregate('group', series, by, scope)}`;
}

function consumerAlerts(scope: Scope): Alert[] {
  const { window } = scope;
  const pendingSeries = selector(PENDING.of, '');
  const pending = promql(PENDING, scope);
  const pendingBefore = aggregate('max', `${pendingSeries} offset ${window}`, CONSUMER, scope);
  const seen = (of: Instrument, only?: string): string =>
    `${promql({ of, take: 'rate', by: CONSUMER }, { ...scope, ...(only && { only }) })} > 0`;
  const progress = [
    // A handler finished a message. There is no outcome where no ack is expected, or before Spanrail 0.3.
    seen(PROCESS, 'nats_message_outcome!~"nak|none"'),
    // With `processUntil: 'returned'`, the ack may come from another process.
    seen(PROCESS, 'nats_message_outcome="none", error_type=""'),
    // An ack may come after its process span has ended.
    seen(CALL, 'messaging_operation_name=~"ack|term"'),
    // A message from `next()` has no process span if it expects no ack.
    `(${seen(CALL, 'messaging_operation_name!="nak"')} unless ${seen(PROCESS)})`,
    // Some other client took from the backlog.
    `${aggregate('max', `resets(${pendingSeries}[${window}])`, CONSUMER, scope)} > 0`,
  ];
  const redelivered = increase(REDELIVERIES, CONSUMER, scope);
  // A redelivery that expires in the client's buffer is never consumed, so there may be more of them.
  const delivered = `(${increase(CONSUMED, CONSUMER, scope)} > ${redelivered} or ${redelivered})`;

  return [
    {
      alert: 'NatsBacklogGrowing',
      expr: `${pending} > ${MAX_BACKLOG} and ${pending} > ${pendingBefore}`,
      for: '10m',
      severity: 'warning',
      summary: `The backlog of ${consumer} keeps growing, and is at {{ $value }}`,
      description:
        "Compare the handler's duration with the rate of publishes. If the handler has not become slower, add replicas.",
    },
    {
      alert: 'NatsConsumerStalled',
      expr: `(${pending} > 0 or ${promql(UNACKED, scope)} > 0) unless (${progress.join(' or ')})`,
      for: '5m',
      severity: 'critical',
      summary: `${consumer} has messages waiting, but acknowledges none`,
      description: `Run ${consumerInfo}. With no outstanding acks, no worker is pulling messages. Otherwise read nats.message.outcome on its process spans: nak gives a message back, and none leaves it unanswered. With no recent span, a handler is stuck.`,
    },
    {
      alert: 'NatsConsumerMissing',
      // When no process reports at all, the cause is the collector.
      expr: `(${vanished(pendingSeries, CONSUMER, scope)}) and on () ${aggregate('group', 'target_info', [], scope)}`,
      for: '5m',
      severity: 'critical',
      summary: `No process reports ${consumer} any more`,
      description: `Check that its service runs, and with ${consumerInfo} that the consumer still exists.`,
    },
    {
      alert: 'NatsRedeliveriesHigh',
      expr: `100 * ${redelivered} / ${delivered} > ${MAX_REDELIVERED_PERCENT}`,
      for: '2m',
      severity: 'warning',
      summary: `${VALUE}% of the deliveries to ${consumer} are redeliveries`,
      description:
        "Look for process spans whose nats.message.outcome is nak or none. If there are no such spans, the handler is slow or stuck, and messages outlast the consumer's ack_wait in it or in the client's buffer.",
    },
    {
      alert: 'NatsMessagesExhausted',
      expr: `${promql(EXHAUSTED_MESSAGES, scope)} > 0`,
      severity: 'critical',
      summary: `Messages of ${consumer} used up max_deliver, and will not be redelivered: {{ $value }}`,
      description:
        'Take the stream sequence from a span with nats.message.exhausted, and read the message with `nats stream get`. An expire span means that it got no answer, as when a stuck loop leaves it in the prefetch buffer.',
    },
  ];
}

function serviceAlerts(scope: Scope): Alert[] {
  const handler = ['job', SUBJECT];
  return [
    {
      alert: 'NatsHandlerErrors',
      expr: `100 * ${increase(PROCESS, handler, scope, 'error_type!=""')} / ${increase(PROCESS, handler, scope)} > ${MAX_FAILED_PERCENT}`,
      for: '2m',
      severity: 'warning',
      summary: `${job} fails on ${VALUE}% of the messages of ${subject}`,
      description:
        'Open a failed process span of that subject, and read its error.type. For term or nak, look at where the handler sends that answer. For ack_timeout, look for a path that sends none within ack_wait. For any other, read the exception.',
    },
    {
      alert: 'NatsNoResponders',
      expr: `${promql({ ...NO_RESPONDERS, by: handler }, scope)} > 0`,
      severity: 'warning',
      summary: `Requests of ${job} to ${subject} found no responders: {{ $value }}`,
      description:
        'Check that the service which answers that subject runs. For a JetStream publish, check that a stream takes it.',
    },
  ];
}

function connectionAlerts(scope: Scope): Alert[] {
  const process = ['job', 'instance'];
  const lately = { ...scope, window: MEMORY };
  const lost = increase(CONNECTION_ERRORS, process, lately, 'error_type=~"disconnected|stale_connection"');
  const closed = increase(CONNECTION_ERRORS, process, lately, 'error_type="closed"');
  const regained = increase(RECONNECTS, process, lately);
  return [
    {
      alert: 'NatsConnectionErrors',
      // A disconnect is routine if the client comes back, and the next two alerts are for when it does not.
      expr: `${increase(CONNECTION_ERRORS, ['job', ERROR_TYPE], scope, 'error_type!~"disconnected|closed"')} > 0`,
      severity: 'warning',
      summary: `NATS connections of ${job} had errors of the type ${errorType}: {{ $value }}`,
      description:
        "Read the server's log, which names the user and any denied subject. For slow_consumer, look at the handler's duration.",
    },
    {
      alert: 'NatsServerUnreachable',
      expr: `count by (job) (${lost} > 0 unless ${regained} >= ${lost} unless ${closed} > 0 and on (job, instance) target_info)`,
      for: '2m',
      severity: 'critical',
      summary: `Processes of ${job} that lost their NATS server, and are still reconnecting: {{ $value }}`,
      description: 'Check that the server runs, and that the service can reach it.',
    },
    {
      alert: 'NatsConnectionClosed',
      expr: `${increase(CONNECTION_ERRORS, ['job'], scope, 'error_type="closed"')} > 0`,
      severity: 'critical',
      summary: `${job} lost its NATS connection and has stopped reconnecting`,
      description:
        'Check that the server runs and accepts the credentials. The client has stopped trying, so restart the service.',
    },
  ];
}

function deadLetterAlerts(scope: Scope): Alert[] {
  return [
    {
      alert: 'DeadLettersWaiting',
      expr: `${promql(DEAD_LETTERS, scope)} > 0`,
      for: '5m',
      severity: 'warning',
      summary: `Dead letters of ${stream}: {{ $value }}`,
      description: 'See why with `spanrail dlq list`, fix the cause, and replay them.',
    },
    {
      alert: 'DeadLettersRefused',
      expr: `${promql(REFUSED_DEAD_LETTERS, scope)} > 0`,
      for: '1m',
      severity: 'critical',
      summary: `Dead letters of ${stream} cannot be stored`,
      description: 'The queue is full or unreachable. See `spanrail dlq stats`.',
    },
  ];
}

function telemetryAlerts(scope: Scope): Alert[] {
  return [
    {
      alert: 'TelemetryDropped',
      expr: `${increase(DROPPED, ['job', SIGNAL, ERROR_TYPE], scope)} > 0`,
      severity: 'warning',
      summary: `${job} dropped {{ $value }} records of its {{ $labels.spanrail_signal }}: ${errorType}`,
      description:
        "Read the warning on the service's stderr, which names the cause, then the collector's log.",
    },
    {
      // A lost collector cannot pass on the count of what was dropped.
      alert: 'TelemetryMissing',
      expr: vanished('target_info', ['job'], scope),
      for: '5m',
      severity: 'critical',
      summary: `No metrics arrive from ${job}, so its other alerts cannot fire`,
      description:
        'If every service is missing, check the collector. Otherwise check that this one runs, and read its stderr.',
    },
  ];
}

const GROUPS = {
  consumers: consumerAlerts,
  services: serviceAlerts,
  connections: connectionAlerts,
  'dead-letters': deadLetterAlerts,
  telemetry: telemetryAlerts,
};

/** These belong to no one contract, so they carry no `service`: copies from several files are one alert. */
export function standardGroups(model: DashboardModel): RuleGroup[] {
  return Object.entries(GROUPS).map(([name, alertsOf]) => ({
    name,
    rules: alertsOf(scopeOf(model)).map(({ severity, summary, description, ...rule }) => ({
      ...rule,
      labels: alertLabels(severity, model),
      annotations: { summary, description },
    })),
  }));
}
