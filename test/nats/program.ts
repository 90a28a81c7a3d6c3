import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { type NatsServer, startNatsServer } from '../support/nats-server.ts';
import { type Result, startNode } from '../support/run.ts';
import { CLIENTS } from './programs/clients.js';

export const EVERY_CLIENT = Object.keys(CLIENTS);
export const NEWEST_CLIENTS = ['nats, newest', '@nats-io, newest as ESM'];

interface Options {
  client?: string;
  traced?: boolean;
  env?: NodeJS.ProcessEnv;
  /** Further lines of the server's config. */
  serverConfig?: string;
}

export interface Run extends Result {
  /** What the program printed as JSON, by the label in front. */
  seen: [label: string, value: unknown][];
  /** How many spans of each name ended, and how many were still open at exit. */
  spans: Record<'ended' | 'open', Record<string, number>>;
}

export async function freshServer(config = ''): Promise<NatsServer> {
  const server = await startNatsServer(`max_payload: 65536\n${config}`);
  onTestFinished(server.stop);
  return server;
}

export function parse(result: Result): Run {
  const [stdout = '', tally = '{"ended":{},"open":{}}'] = result.stdout.split(/^spans /m);
  const seen = stdout.split('\n').flatMap((line) => (line.startsWith('["') ? [JSON.parse(line)] : []));
  return { ...result, stdout, seen, spans: JSON.parse(tally) };
}

/** Spanrail's own warnings, stack frames and the quoted line of source may differ. */
export function visible({ code, signal, stdout, stderr }: Run) {
  const lines = (text: string) =>
    text
      .replace(/^\S+:\d+\n.*\n *\^+\n/gm, '')
      .replace(/^spanrail: .*\n  .* \[[a-z-]+\]\n/gm, '')
      .split('\n')
      .filter((line) => !/^(spanrail: |\s+at |\s+\.\.\. \d+ lines matching|$)/.test(line));
  return { code, signal, errors: lines(stderr), lines: lines(stdout) };
}

/** Runs one of `programs/` against `server`, which restarts if the program asks for that. */
export async function runProgramAt(
  server: NatsServer,
  name: string,
  { client, traced = true, env }: Omit<Options, 'serverConfig'>,
): Promise<Run> {
  const flags = ['--expose-gc', ...(traced ? ['--import', './nats/programs/telemetry.js'] : [])];
  const child = startNode([...flags, join(import.meta.dirname, 'programs', `${name}.js`)], {
    env: { NATS_URL: server.url, CLIENT: client, ...env },
  });
  const restarted = child.waitForLine('restart the server').then(
    () => server.restart(),
    () => {},
  );
  const [result] = await Promise.all([child.exited, restarted]);
  return parse(result);
}

/** Runs one of `programs/` against a server of its own. */
export async function runProgram(name: string, options: Options): Promise<Run> {
  return runProgramAt(await freshServer(options.serverConfig), name, options);
}

export function runBoth(name: string, options: Options): Promise<[bare: Run, traced: Run]> {
  return Promise.all([runProgram(name, { ...options, traced: false }), runProgram(name, options)]);
}
