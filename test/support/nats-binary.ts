import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cachedPackages, downloadFromSuite, hasApt, isCached } from './debian.ts';

/** The Debian suite of each server that `TEST_NATS_SERVER` can name. Any other value selects the system's server. */
const SUITES: Record<string, string> = { current: 'sid', '2.10': 'trixie' };

/** A search starts several processes, so each server is looked for only once. */
const found = new Map<string, string>();

function runs(command: string): boolean {
  return spawnSync(command, ['--version'], { stdio: 'ignore' }).status === 0;
}

function fromHomebrew(): string {
  const prefix = execFileSync('brew', ['--prefix', 'nats-server'], { encoding: 'utf8' }).trim();
  const binary = join(prefix, 'bin/nats-server');
  if (!runs(binary)) execFileSync('brew', ['install', 'nats-server'], { stdio: ['ignore', 2, 2] });
  return binary;
}

function serverIn(root: string): string {
  const binary = ['usr/sbin', 'usr/bin'].map((folder) => join(root, folder, 'nats-server')).find(runs);
  if (!binary) throw new Error(`the package unpacked in ${root} holds no server that runs here`);
  return binary;
}

function installCommand(): string {
  if (process.platform === 'darwin') return 'brew install nats-server';
  if (hasApt()) return 'sudo apt-get install nats-server';
  return 'go install github.com/nats-io/nats-server/v2@latest';
}

/** A server on PATH stands in for the current one, but not for 2.10, whose tests are about that very version. */
function usesPath(wanted: string): boolean {
  return wanted !== '2.10' && runs('nats-server');
}

/** Fetches the server that `TEST_NATS_SERVER` names. Where that fails, the system's stands in, except in CI. */
export function fetchNatsServer(): void {
  const wanted = process.env.TEST_NATS_SERVER ?? '';
  const suite = SUITES[wanted];
  if (!suite || usesPath(wanted)) return;
  try {
    serverIn(cachedPackages(`nats-server-${suite}`, ['nats-server'], downloadFromSuite.bind(null, suite)));
  } catch (error) {
    if (process.env.TEST_REQUIRE_SERVERS) throw error;
    console.error(
      `Debian ${suite}'s nats-server could not be fetched, so another stands in and some tests may be skipped: ${error}`,
    );
  }
}

function search(wanted: string): string {
  if (usesPath(wanted)) return 'nats-server';
  const name = `nats-server-${SUITES[wanted]}`;
  if (wanted in SUITES && isCached(name)) return serverIn(cachedPackages(name, ['nats-server']));
  if (runs('nats-server')) return 'nats-server';
  if (hasApt()) return serverIn(cachedPackages('nats-server', ['nats-server']));
  if (runs('brew')) return fromHomebrew();
  throw new Error('this machine has neither apt nor Homebrew');
}

/** The server on PATH, or else one from Debian's or Homebrew's packages, fetched without root. */
export function findNatsServer(): string {
  const wanted = process.env.TEST_NATS_SERVER ?? '';
  try {
    const binary = found.get(wanted) ?? search(wanted);
    found.set(wanted, binary);
    return binary;
  } catch (cause) {
    throw new Error(
      `nats-server is not on PATH and could not be fetched: ${(cause as Error).message}\n` +
        `Install it with: ${installCommand()}`,
    );
  }
}
