import type { TestProject } from 'vitest/node';
import { fetchNatsServer } from './nats-binary.ts';
import { startNatsServer } from './nats-server.ts';

declare module 'vitest' {
  interface ProvidedContext {
    natsUrl: string;
  }
}

/** One server for each project, for every test that needs no settings of its own: `inject('natsUrl')`. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  // A project's `env` reaches its workers, but not this process.
  process.env.TEST_NATS_SERVER = project.config.env.TEST_NATS_SERVER;
  fetchNatsServer();
  const server = await startNatsServer();
  project.provide('natsUrl', server.url);
  return server.stop;
}
