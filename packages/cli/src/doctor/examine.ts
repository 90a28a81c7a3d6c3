import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeExit, runCommand, type ChildExit } from '../process/child.ts';
import { attempt, EXIT, CliError } from '../process/exit.ts';
import { preloading } from '../process/preload.ts';
import { print, printJson, printStderr } from '../process/output.ts';
import { FOLDER_VARIABLE, warningsFile, type ProcessSnapshot } from './probe/snapshot.ts';
import { diagnose } from './findings/diagnose.ts';
import { addressOf, failingEndpoints } from './findings/endpoint.ts';
import { formatReport } from './format.ts';
import { detectProtocol, type ServerProtocol } from './findings/detect-protocol.ts';

export interface DoctorOptions {
  /** In seconds. */
  timeout: number;
  json?: boolean;
}

/** The build puts it beside this file. */
const PROBE = join(import.meta.dirname, 'probe.cjs');

async function readSnapshots(folder: string): Promise<ProcessSnapshot[]> {
  const snapshots: ProcessSnapshot[] = [];
  for (const file of await readdir(folder)) {
    if (file.endsWith('.json')) snapshots.push(JSON.parse(await readFile(join(folder, file), 'utf8')));
  }
  for (const snapshot of snapshots) {
    const file = warningsFile(folder, snapshot.pid);
    const lines = existsSync(file) ? (await readFile(file, 'utf8')).split('\n') : [];
    // What follows the last line break is empty, or still being written.
    snapshot.warnings = lines.slice(0, -1).map((line) => JSON.parse(line));
  }
  return snapshots.sort((a, b) => a.pid - b.pid);
}

async function observe(
  command: string[],
  { timeout, json }: DoctorOptions,
): Promise<[ProcessSnapshot[], ChildExit]> {
  const folder = await attempt('make a temporary folder', () => mkdtemp(join(tmpdir(), 'spanrail-doctor-')));
  try {
    const exit = await runCommand(command, {
      env: { NODE_OPTIONS: preloading(PROBE), [FOLDER_VARIABLE]: folder },
      json,
      stop: AbortSignal.timeout(Math.ceil(timeout * 1000)),
    });
    return [await attempt('read the data collected from the service', () => readSnapshots(folder)), exit];
  } finally {
    // A process that outlives the command may still be writing there.
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function detectProtocols(processes: ProcessSnapshot[]): Promise<Map<string, ServerProtocol>> {
  const failing = processes.flatMap(failingEndpoints);
  const endpoints = [...new Map(failing.map(({ endpoint }) => [addressOf(endpoint), endpoint])).values()];
  const protocols = await Promise.all(endpoints.map(detectProtocol));
  return new Map(endpoints.map((endpoint, index) => [addressOf(endpoint), protocols[index]!]));
}

/** Fails if the probe missed the service or changed its options, since the findings would then be wrong. */
function assertWatched(processes: ProcessSnapshot[], exit: ChildExit): void {
  if (processes.length === 0) {
    throw new CliError(
      'no Node process of the command could be watched. It must run Node on this machine, keep NODE_OPTIONS, and be allowed to write temporary files.',
    );
  }
  if (processes.every(({ launcher }) => launcher)) {
    throw new CliError(
      `only the package manager could be watched, and it ${describeExit(exit)}. Its script must run Node on this machine and keep NODE_OPTIONS: write NODE_OPTIONS="$NODE_OPTIONS ...", or give the flags to node itself.`,
    );
  }
  if (!process.env.NODE_OPTIONS && processes.some(({ optionsInEnvFile }) => optionsInEnvFile)) {
    throw new CliError(
      'the service ran without the NODE_OPTIONS of its --env-file, because spanrail doctor sets NODE_OPTIONS too, and Node then ignores the value in the file. Set the same value in the shell, and run the doctor again.',
    );
  }
}

export async function examine(command: string[], options: DoctorOptions): Promise<void> {
  printStderr(
    `spanrail: watching the service for up to ${options.timeout} s. Send it requests or messages now. Press Ctrl-C to get the report sooner.`,
  );
  const [processes, exit] = await observe(command, options);
  assertWatched(processes, exit);
  const report = diagnose({ processes, exit, servers: await detectProtocols(processes) });
  if (!report.healthy) process.exitCode = EXIT.findings;
  await (options.json ? printJson(report) : print(...formatReport(report)));
}
