import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';

const ENV_FILE = /^--env-file(?:-if-exists)?(?:=(.*))?$/;

/** Returns a `NODE_OPTIONS` that preloads `file` first, so that it sees what the service's own preloads do. */
export function preloading(file: string): string {
  return `--require "${file.replace(/["\\]/g, '\\$&')}" ${process.env.NODE_OPTIONS ?? ''}`.trimEnd();
}

/** Whether this process has an `--env-file` that sets `NODE_OPTIONS`. Node ignores that if the environment sets it too. */
export function envFileSetsOptions(): boolean {
  return process.execArgv.some((flag, index) => {
    const match = ENV_FILE.exec(flag);
    const file = match && (match[1] ?? process.execArgv[index + 1]);
    return file && existsSync(file) && parseEnv(readFileSync(file, 'utf8'))['NODE_OPTIONS'];
  });
}
