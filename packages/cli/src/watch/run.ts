import { access, constants, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { DROPS_FILE_VARIABLE } from '@spanrail/core';
import { findContract } from '../contract/load.ts';
import { runCommand, type ChildExit } from '../process/child.ts';
import { attempt, EXIT, CliError } from '../process/exit.ts';
import { print, printJson, printStderr } from '../process/output.ts';
import { preloading } from '../process/preload.ts';
import { startReceiver, type Receiver } from '../otlp/receiver.ts';
import { HttpError } from '../otlp/request.ts';
import { readBaseline } from './baseline/read.ts';
import type { WatchOptions } from './command.ts';
import { type NotedDrop, withDropsFile } from './drops-file.ts';
import { exporterEnvironment, environmentWarnings } from './environment.ts';
import { limitHeapGrowth } from './heap-growth.ts';
import { Inspector } from './inspector.ts';
import { printLive } from './live-output.ts';
import { NOTES_FILE_VARIABLE } from './preload/notes.ts';
import { renderPage } from './report/html/page.tsx';
import { renderReport } from './report/terminal.ts';
import { ObservedPermissions } from './subjects/permissions.ts';
import { readNotes, writePermissions } from './subjects/permissions-file.ts';
import { LivePage } from './ui/live-page.ts';

/** The build puts it beside this file. */
const PRELOAD = join(import.meta.dirname, 'watch-preload.cjs');

type Ending = [exit?: ChildExit, drops?: NotedDrop[]];

async function listen(
  port: number,
  inspector: Inspector,
  page: LivePage | undefined,
  permissions?: ObservedPermissions,
): Promise<Receiver> {
  try {
    return await startReceiver({
      port,
      onRead: page && ((request, response) => page.serve(request, response)),
      onBatch(batch) {
        if (page?.finished) throw new HttpError(410, 'this run of spanrail watch has ended');
        limitHeapGrowth();
        inspector.accept(batch, performance.now());
        permissions?.addSpans(batch.spans);
      },
      // A GET from a browser or a health check is not a failed export.
      onRejected: (rejection, { method }) => method === 'POST' && inspector.refused(rejection),
    });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'the port is in use, perhaps by a Collector' : message;
    throw new CliError(
      `could not listen on 127.0.0.1:${port}: ${cause}. Choose another with --port, or a free one with --port 0.`,
    );
  }
}

/** Called before the run, so that a long run does not end in a write error. */
async function expectWritable(file: string): Promise<void> {
  if (file === '') throw new Error('the name is empty');
  const existing = await stat(file).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT' || file.endsWith('/')) throw error;
  });
  if (existing?.isDirectory()) throw new Error('it is a directory');
  await access(existing ? file : dirname(file), constants.W_OK);
}

function untilInterrupted(): Promise<Ending> {
  // The listeners stay, so that the copy of a Ctrl-C which `npx` sends does not cut the report short.
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve([]));
  });
}

function runAgainst(
  url: string,
  command: string[],
  json: boolean | undefined,
  permissions?: ObservedPermissions,
): Promise<Ending> {
  for (const warning of environmentWarnings(process.env)) printStderr(`spanrail: ${warning}`);
  const env = exporterEnvironment(url, process.env);
  return withDropsFile(async (file) => {
    const notes = join(dirname(file), 'permissions');
    const files = { [DROPS_FILE_VARIABLE]: file, [NOTES_FILE_VARIABLE]: permissions && notes };
    const preload = permissions && { NODE_OPTIONS: preloading(PRELOAD) };
    const exit = await runCommand(command, { env: { ...env, ...files, ...preload }, json });
    if (permissions) await readNotes(notes, permissions);
    return exit;
  });
}

export async function run(command: string[], options: WatchOptions): Promise<void> {
  const { html, json } = options;
  const contract = await findContract(options.contract);
  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline);
  for (const file of [html, options.permissions]) {
    if (file !== undefined) await attempt(`write ${file}`, () => expectWritable(file));
  }
  const inspector = await attempt('read the policy', () => new Inspector(contract, options.strict));
  const permissions =
    options.permissions === undefined ? undefined : new ObservedPermissions(inspector.secrets);
  const page = options.ui
    ? await attempt('read the live page', () => LivePage.load(inspector, baseline))
    : undefined;
  const receiver = await listen(options.port, inspector, page, permissions);

  const stopPrinting = json ? undefined : printLive(inspector);
  const ended =
    command.length > 0 ? runAgainst(receiver.url, command, json, permissions) : untilInterrupted();
  printStderr(`spanrail: receiving OTLP/HTTP on ${receiver.url}. Press Ctrl-C to stop and print the report.`);
  if (page) printStderr(`spanrail: the live page is at ${receiver.url}/`);
  try {
    const [exit, drops] = await ended.finally(stopPrinting);
    // The page outlasts a command that ended by itself, since that is when there is most to look at.
    const dismissed = page && exit?.interrupted === false ? untilInterrupted() : undefined;
    if (!dismissed) await receiver.stop();

    const report = inspector.finish(exit, drops, baseline);
    page?.finish(report);
    if (!report.ready) process.exitCode = EXIT.findings;
    await (json ? printJson(report) : print(...renderReport(report)));
    if (permissions) await writePermissions(options.permissions!, permissions);
    if (html !== undefined) {
      await attempt(`write ${html}`, () => writeFile(html, renderPage(report)));
      printStderr(`spanrail: wrote ${html}`);
    }
    if (dismissed) printStderr(`spanrail: the page stays at ${receiver.url}/ until Ctrl-C.`);
    await dismissed;
  } finally {
    await receiver.stop();
  }
}
