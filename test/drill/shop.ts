import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { connect, type NatsConnection } from '@nats-io/transport-node';
import { SERVICES, startService, type Service } from '../../examples/shop/demo/service.ts';
import { tokenFor } from '../../examples/shop/gateway/token.ts';
import { cleanEnv } from '../support/env.ts';
import { startNatsServer, type NatsServer } from '../support/nats-server.ts';
import { INTERVAL_MS } from './clock.ts';
import { startCollector, type Collector } from './collector.ts';
import { startPrometheus, type Prometheus } from './prometheus.ts';

/** The gateway allows 100 requests a minute, and the shop's contract alerts below 30 orders. */
const ORDER_INTERVAL_MS = 650;

/** The running shop, with customers, and all that an incident can break. */
export interface Shop {
  nats: NatsServer;
  /** The drill's own connection, which is not traced. */
  nc: NatsConnection;
  services: Record<string, Service>;
  collector: Collector;
  prometheus: Prometheus;
  /** Repeats something at the pace of the customers, until the shop closes. */
  repeat(action: () => unknown): void;
  /** Runs Node with the services' environment, until the shop closes. */
  startProgram(...args: string[]): void;
}

/** Every tenth payment is declined, which is business as usual. */
function customer(gateway: string, token: string): () => Promise<unknown> {
  let orders = 0;
  return () =>
    fetch(`${gateway}/orders`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}` },
      body: JSON.stringify({ region: 'eu', method: 'card', euros: ++orders % 10 === 0 ? 950 : 42 }),
    })
      .then((response) => response.arrayBuffer())
      // In an incident the gateway may be gone. It is for the alerts to notice.
      .catch(() => {});
}

/** Opens a shop with servers of its own. `cleanup` ends them, also those of a start that failed halfway. */
export async function openShop(cleanup: AsyncDisposableStack): Promise<Shop> {
  const nats = cleanup.adopt(await startNatsServer(), (server) => server.stop());
  const collector = cleanup.adopt(await startCollector(), (server) => server.stop());
  const secret = randomUUID();
  const env = cleanEnv({
    NATS_URL: nats.url,
    PORT: '0',
    SHOP_SECRET: secret,
    CONSUMER_POLL_MS: `${INTERVAL_MS}`,
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    OTEL_BSP_SCHEDULE_DELAY: `${INTERVAL_MS}`,
    OTEL_METRIC_EXPORT_INTERVAL: `${INTERVAL_MS}`,
  });
  const services = SERVICES.map((name) =>
    cleanup.adopt(startService(name, env), (service) => service.crash()),
  );
  const [gateway] = await Promise.all(services.map((service) => service.ready));
  const nc = cleanup.adopt(await connect({ servers: nats.url }), (connection) => connection.close());

  const repeat = (action: () => unknown): void => void cleanup.use(setInterval(action, ORDER_INTERVAL_MS));
  repeat(customer(gateway.replace('ready on ', ''), await tokenFor('u-1', secret)));
  const prometheus = cleanup.adopt(await startPrometheus(collector.target), (server) => server.stop());
  const byName = Object.fromEntries(services.map((service) => [service.name, service]));
  const startProgram = (...args: string[]): void => {
    const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'ignore', 'inherit'] });
    cleanup.defer(() => void child.kill('SIGKILL'));
  };
  return { nats, nc, services: byName, collector, prometheus, repeat, startProgram };
}
