import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { loadConfig } from '../src/load-config.ts';

/** A file of format version 1. The fixtures stand for users' files, so they are never edited or moved. */
export const fixture = (name) => join(import.meta.dirname, '../../sdk/test/config/v1', name);

/** For `beforeEach`: an empty working directory, and no variable that the loader reads. */
export function enterEmptyFolder() {
  const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), 'spanrail-config-'))];
  process.chdir(folder);
  for (const name of ['SPANRAIL_CONFIG', 'SPANRAIL_ENV', 'SPANRAIL_MODE', 'NODE_ENV'])
    vi.stubEnv(name, undefined);
  return () => {
    vi.unstubAllEnvs();
    process.chdir(home);
    rmSync(folder, { recursive: true });
  };
}

export function load(content: string | Buffer, file = 'spanrail.yaml') {
  writeFileSync(file, content);
  return loadConfig(file);
}
