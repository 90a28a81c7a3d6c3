import { startNatsServer, type NatsServer } from './nats-server.ts';
import { freePort } from './port.ts';

/**
 * Starts a JetStream cluster on loopback, with `config` added to each server's. The servers are by name.
 * It takes a moment more to elect a leader.
 */
export async function startNatsCluster(
  names: string[],
  config: string = '',
): Promise<Map<string, NatsServer>> {
  const ports = await Promise.all(names.map(freePort));
  const routes = ports.map((port) => `"nats://127.0.0.1:${port}"`).join(', ');
  const servers = names.map(async (name, index): Promise<[string, NatsServer]> => {
    const cluster = `cluster { name: test, listen: "127.0.0.1:${ports[index]}", routes: [${routes}] }`;
    return [name, await startNatsServer(`server_name: ${name}\n${cluster}\n${config}`)];
  });
  return new Map(await Promise.all(servers));
}
