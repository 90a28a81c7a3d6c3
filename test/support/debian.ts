import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const CACHE: string = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'spanrail');

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

export function hasApt(): boolean {
  return spawnSync('apt-get', ['--version'], { stdio: 'ignore' }).status === 0;
}

function run(cwd: string, command: string, args: string[]): void {
  const { status, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 0)
    throw new Error(`${command} failed: ${error?.message ?? stderr.trim().split('\n').at(-1)}`);
}

/** Only root may refresh the system's package lists, so this keeps lists of its own. */
function downloadWithOwnLists(folder: string, packages: string[], settings: string[] = []): void {
  mkdirSync(join(folder, 'lists/partial'), { recursive: true });
  const own = [`Dir::State::Lists=${folder}/lists`, `Dir::Cache=${folder}`, ...settings];
  const options = own.flatMap((setting) => ['-o', setting]);
  // Its status is left out: one unreachable third-party source fails it, and the download tells what matters.
  spawnSync('apt-get', [...options, 'update'], { stdio: 'ignore' });
  run(folder, 'apt-get', [...options, 'download', ...packages]);
}

function downloadFromSystemSuite(folder: string, packages: string[]): void {
  try {
    run(folder, 'apt-get', ['download', ...packages]);
  } catch {
    // The system's lists are empty or stale.
    downloadWithOwnLists(folder, packages);
  }
}

/** Downloads from a suite of Debian, such as `sid`, at the mirror that the system uses. apt checks the signatures. */
export function downloadFromSuite(suite: string, folder: string, packages: string[]): void {
  const format = ['indextargets', '--no-release-info', '--format', '$(REPO_URI)'];
  const mirror = /^.*\/debian\/$/m.exec(execFileSync('apt-get', format, { encoding: 'utf8' }))?.[0];
  if (!mirror) throw new Error("apt's sources name no Debian mirror");
  const list = join(folder, `${suite}.list`);
  writeFileSync(list, `deb [signed-by=${KEYRING}] ${mirror} ${suite} main\n`);
  downloadWithOwnLists(folder, packages, [`Dir::Etc::SourceList=${list}`, 'Dir::Etc::SourceParts=-']);
}

function rootOf(name: string): string {
  return join(CACHE, `${name}-${process.arch}`);
}

export function isCached(name: string): boolean {
  return existsSync(rootOf(name));
}

/** Unpacks Debian packages into the user's cache, once, and returns the folder that stands for `/`. */
export function cachedPackages(
  name: string,
  packages: string[],
  download: (folder: string, packages: string[]) => void = downloadFromSystemSuite,
): string {
  const root = rootOf(name);
  if (existsSync(root)) return root;

  console.error(`Fetching ${name} with apt into ${root}`);
  mkdirSync(CACHE, { recursive: true });
  const work = mkdtempSync(join(CACHE, 'download-'));
  try {
    download(work, packages);
    for (const file of readdirSync(work).filter((entry) => entry.endsWith('.deb'))) {
      run(work, 'dpkg-deb', ['--extract', file, 'root']);
    }
    renameSync(join(work, 'root'), root);
  } catch (error) {
    // Another run may have got there first.
    if (!existsSync(root)) throw error;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return root;
}
