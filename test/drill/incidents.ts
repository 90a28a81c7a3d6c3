// Each fault is staged from outside the shop's code. docs/guides/incidents.md has a row for each.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { jetstreamManager, type ConsumerConfig } from '@nats-io/jetstream';
import { stream } from '../../examples/shop/contract.ts';
import type { Shop } from './shop.ts';

export interface Incident {
  name: string;
  fault: string;
  /** All of these must fire. Where there are none, no alert may. */
  alerts: string[];
  stage(shop: Shop): unknown;
}

/** At the customers' pace, this takes longer than any standard alert needs to fire. */
const HEALTHY_RECEIPTS = 60;

const RECEIPT = 'orders.placed.eu.1';

const DENY_RECEIPTS = `
  no_auth_user: shop
  authorization { users: [{ user: shop, permissions: { publish: { deny: "orders.placed.>" } } }] }`;

function order(items: number = 1): string {
  return JSON.stringify({ id: randomUUID(), userId: 'u-2', region: 'eu', method: 'card', euros: 42, items });
}

function publishOrders({ nc }: Shop, subject: string, count: number): void {
  for (let sent = 0; sent < count; sent++) nc.publish(subject, order());
}

/** Starts a worker beside the shop, on a consumer of its own. */
async function startWorker(
  { nc, startProgram }: Shop,
  fault: string,
  config: Partial<ConsumerConfig> = {},
): Promise<void> {
  const { consumers } = await jetstreamManager(nc);
  await consumers.add(stream.name, { durable_name: 'shipping', ack_policy: 'explicit', ...config });
  startProgram(join(import.meta.dirname, 'shipping.ts'), fault);
}

/** The longest come first, so that the others run beside them. */
export const INCIDENTS: Incident[] = [
  {
    name: 'healthy',
    fault: `none, for ${HEALTHY_RECEIPTS} orders`,
    alerts: [],
    stage: ({ prometheus }) =>
      prometheus.waitFor(`sum(shop_receipt_send_duration_seconds_count) >= ${HEALTHY_RECEIPTS}`),
  },
  {
    name: 'hung-handler',
    fault: 'a receipt that takes days, with orders behind it',
    alerts: ['NatsConsumerStalled', 'NatsBacklogGrowing'],
    stage(shop) {
      shop.nc.publish(RECEIPT, order(1e9));
      publishOrders(shop, RECEIPT, 3000);
    },
  },
  {
    name: 'hung-loop',
    fault: 'a loop hangs, and its prefetched messages use up max_deliver',
    alerts: ['NatsMessagesExhausted', 'NatsRedeliveriesHigh'],
    stage: (shop) => startWorker(shop, 'hang', { max_deliver: 3, ack_wait: 1e9 }),
  },
  {
    name: 'lost-collector',
    fault: 'the collector stops, and returns after the alert',
    alerts: ['TelemetryMissing', 'TelemetryDropped(export_failed)'],
    async stage({ collector, prometheus }) {
      await collector.stop();
      // A batch is retried for 10 seconds before it is dropped, so the outage must outlast the first evaluations that fire.
      await prometheus.waitFor(
        'count_over_time(ALERTS{alertname="TelemetryMissing", alertstate="firing"}[1h]) >= 10',
      );
      await collector.restart();
    },
  },
  {
    name: 'dead-consumer',
    fault: 'billing is killed',
    alerts: ['NatsConsumerMissing'],
    stage: ({ services }) => services.billing.crash(),
  },
  {
    name: 'lost-server',
    fault: 'nats-server is killed',
    alerts: ['NatsServerUnreachable', 'NatsConnectionClosed'],
    stage: ({ nats }) => nats.crash(),
  },
  {
    name: 'poison-message',
    fault: 'a producer sends what is not JSON',
    alerts: ['NatsHandlerErrors', 'NatsRedeliveriesHigh', 'DeadLettersWaiting'],
    stage: ({ nc, repeat }) => repeat(() => nc.publish(RECEIPT, 'not JSON')),
  },
  {
    name: 'terminated-messages',
    fault: 'a consumer terminates every message',
    alerts: ['NatsHandlerErrors'],
    stage: (shop) => startWorker(shop, 'term'),
  },
  {
    name: 'no-responders',
    fault: 'orders is shut down',
    alerts: ['NatsNoResponders'],
    stage: ({ services }) => services.orders.stop(),
  },
  {
    name: 'denied-permissions',
    fault: 'the server denies a subject that orders publishes to',
    alerts: ['NatsConnectionErrors(permissions)'],
    stage: ({ nats }) => nats.restart(DENY_RECEIPTS),
  },
  {
    name: 'slow-consumer',
    fault: '1000 orders arrive at once',
    alerts: ['NatsConnectionErrors(slow_consumer)'],
    stage: (shop) => publishOrders(shop, 'orders.place.eu', 1000),
  },
];
