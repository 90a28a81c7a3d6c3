import { existsSync, readFileSync } from 'node:fs';
import Module from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { callStackScripts } from '@spanrail/core';

/** A `require` for absolute paths. webpack replaces a call to `createRequire` that it can see with `undefined`. */
export function requireFrom(file: string): NodeJS.Require {
  return Reflect.apply(Module.createRequire, Module, [file]) as NodeJS.Require;
}

/** Jest gives each test file a module registry of its own. The variable alone is inherited by child processes. */
export function isJest(): boolean {
  return (
    process.env['JEST_WORKER_ID'] !== undefined &&
    requireFrom(process.execPath).cache !== Reflect.get(Module, '_cache')
  );
}

/** Jest and Bun load modules without calling the hook on `Module.prototype.require`. */
export function hasRequireHooks(): boolean {
  return !process.versions['bun'] && !isJest();
}

/** The files on the call stack, from this one on. A bundler may rewrite `import.meta.url`, but it cannot change these. */
export function callingFiles(): string[] {
  return callStackScripts(20, { sourceMap: false })
    .map((script) => (script.startsWith('file:') ? fileURLToPath(script) : script))
    .filter((file) => isAbsolute(file));
}

/** Whether this code runs from a file outside Spanrail's own packages, so that a bundler has copied it there. */
export function isBundled(): boolean {
  const [own] = callingFiles();
  for (let folder = dirname(own ?? '/'); folder !== dirname(folder); folder = dirname(folder)) {
    const manifest = join(folder, 'package.json');
    if (existsSync(manifest)) return !/"name":\s*"@?spanrail["/]/.test(readFileSync(manifest, 'utf8'));
  }
  return true;
}
