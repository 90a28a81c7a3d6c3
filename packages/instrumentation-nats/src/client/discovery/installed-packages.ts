import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, join, normalize } from 'node:path';
import { callingFiles, requireFrom } from './runtime.ts';

/** Packages that applications depend on, and that may have a nested copy of another. */
const TOP_LEVEL_PACKAGES = ['transport-node', 'jetstream', 'kv', 'obj', 'services'].map(
  (name) => `@nats-io/${name}`,
);

/** The entry point, the files that are setting up telemetry (this one too), and the working folder. */
function applicationFiles(): string[] {
  const files = [process.argv[1] ?? '', ...callingFiles()].filter((file) => isAbsolute(file));
  return [
    ...files.map((file) => (existsSync(file) ? realpathSync(file) : file)),
    join(process.cwd(), 'index.js'),
  ];
}

/** Yarn Plug'n'Play has no folders to search, but its archives hold each package under `node_modules`. */
function resolveWithYarn(name: string, from: string): string[] {
  const folder = normalize(`/node_modules/${name}/`);
  try {
    const entry = requireFrom(from).resolve(name);
    return entry.includes(folder) ? [entry.slice(0, entry.lastIndexOf(folder) + folder.length - 1)] : [];
  } catch {
    // The package of `from` does not depend on it.
    return [];
  }
}

// Not `require.resolve`: most of these packages do not export their package.json.
function resolveFolder(name: string, from: string): string[] {
  if (process.versions['pnp']) return resolveWithYarn(name, from);
  const candidates = requireFrom(from).resolve.paths(name) ?? [];
  const manifest = candidates.map((folder) => join(folder, name, 'package.json')).find(existsSync);
  return manifest ? [realpathSync(join(manifest, '..'))] : [];
}

/** Returns a search for every copy of a package that the application can reach, in any layout. */
export function searchInstalled(): (name: string) => string[] {
  const origins = [...new Set(applicationFiles().map((file) => join(file, '../index.js')))];
  const topLevel = new Set(
    origins.flatMap((origin) => TOP_LEVEL_PACKAGES.flatMap((name) => resolveFolder(name, origin))),
  );
  const places = [...origins, ...Array.from(topLevel, (folder) => join(folder, 'index.js'))];
  return (name) => [...new Set(places.flatMap((place) => resolveFolder(name, place)))];
}
