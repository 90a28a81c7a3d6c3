import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Lets the workers and their children share V8's compiled code, since most of them load the same libraries.
 * The cache lasts for one run only, because Node never removes the entries of a test's temporary files.
 */
export default function setup(): () => void {
  const folder = mkdtempSync(join(tmpdir(), 'spanrail-compile-cache-'));
  process.env.NODE_COMPILE_CACHE = folder;
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
