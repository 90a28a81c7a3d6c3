import { existsSync, readFileSync } from 'node:fs';
import { join, normalize, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import {
  type InstrumentationModuleDefinition,
  InstrumentationNodeModuleDefinition,
  InstrumentationNodeModuleFile,
} from '@opentelemetry/instrumentation';
import { reportFault, safeExecute } from '../../core/safe-execute.ts';
import { patcher } from '../patcher.ts';
import { searchInstalled } from './installed-packages.ts';
import { checkVersion, type ClientPackage, NATS_WS } from './packages.ts';
import { hasRequireHooks, isBundled, isJest, requireFrom } from './runtime.ts';
import { unseenClient } from './unseen-client.ts';

type Exports = Record<string, { prototype?: object } | undefined>;

/** Where a client keeps its CommonJS build and, since nats-core 3.5, its ES modules. */
const CLIENT_BUILDS = { commonJs: 'lib/', esm: 'lib/esm/' };
const FRAMEWORK_BUILDS = { commonJs: '', esm: '' };

function buildsOf({ isFramework }: ClientPackage): typeof CLIENT_BUILDS {
  return isFramework ? FRAMEWORK_BUILDS : CLIENT_BUILDS;
}

function registerExports(exports: Exports, kinds: Record<string, string>): void {
  for (const [name, kind] of Object.entries(kinds)) {
    const exported = name === 'default' && typeof exports === 'function' ? exports : exports[name];
    const prototype = exported?.prototype;
    if (prototype) patcher.register(kind, prototype);
  }
}

function readManifest(folder: string): { version?: string; type?: string } {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as object;
}

function isSupported(client: ClientPackage, folder: string): boolean {
  return checkVersion(client, readManifest(folder).version);
}

function hasEsm(client: ClientPackage, folder: string): boolean {
  return client.isFramework
    ? readManifest(folder).type === 'module'
    : existsSync(join(folder, CLIENT_BUILDS.esm));
}

/** Hooks for the files that load from now on. They match every version, so that an unsupported one gets a warning. */
export function moduleDefinitions(packages: ClientPackage[]): InstrumentationModuleDefinition[] {
  return packages.map((client) => {
    const hook = (file: string, kinds: Record<string, string>): InstrumentationNodeModuleFile =>
      new InstrumentationNodeModuleFile(
        `${client.name}/${file}`,
        ['*'],
        (exports: Exports, version?: string) => {
          if (checkVersion(client, version)) registerExports(exports, kinds);
          return exports;
        },
        () => {},
      );
    const files = Object.entries(client.files).flatMap(([file, kinds]) =>
      Array.from(new Set(Object.values(buildsOf(client))), (build) => hook(build + file, kinds)),
    );
    // An unsupported version may have none of these files, but it has an entry point.
    const entry = (exports: unknown, version?: string): unknown => (checkVersion(client, version), exports);
    const definition = new InstrumentationNodeModuleDefinition(client.name, ['*'], entry, undefined, files);
    return Object.assign(definition, { includePrerelease: true });
  });
}

function registerCommonJs(client: ClientPackage, cache: NodeJS.Require['cache']): void {
  const folder = normalize(`/node_modules/${client.name}/`);
  const marker = normalize(folder + buildsOf(client).commonJs);
  for (const path of Object.keys(cache)) {
    const at = path.lastIndexOf(marker);
    if (at < 0) continue;
    const kinds = client.files[path.slice(at + marker.length).replaceAll(sep, '/')];
    if (kinds && isSupported(client, path.slice(0, at + folder.length))) {
      registerExports(cache[path]?.exports ?? {}, kinds);
    }
  }
}

/** Where no hook will see the application's `require`, loading the same files first gives the same classes. */
function loadCommonJs(client: ClientPackage, folder: string, require: NodeJS.Require): void {
  if ((client.isFramework && hasEsm(client, folder)) || !isSupported(client, folder)) return;
  for (const [file, kinds] of Object.entries(client.files)) {
    const path = join(folder, buildsOf(client).commonJs, file);
    if (existsSync(path)) registerExports(require(path) as Exports, kinds);
  }
}

/**
 * No require hook sees an ES module, and a loader hook that the application's first import
 * registers comes too late for its other imports. Loading the same file gives the same classes.
 */
function registerEsm(client: ClientPackage, folder: string, require: NodeJS.Require): Promise<void>[] {
  if (!hasEsm(client, folder) || !isSupported(client, folder)) return [];
  const imports: Promise<void>[] = [];
  for (const [file, kinds] of Object.entries(client.files)) {
    const path = join(folder, buildsOf(client).esm, file);
    if (!existsSync(path)) continue;
    try {
      registerExports(require(path) as Exports, kinds);
    } catch {
      // `require` refuses a module that an import is still loading. The import below waits for it.
    }
    // Under tsx, `require` compiles a copy of its own, and only `import` gives the application's.
    const imported = import(/* webpackIgnore: true */ /* @vite-ignore */ pathToFileURL(path).href).then(
      (exports: Exports) => registerExports(exports, kinds),
      (error: unknown) => reportFault(`load ${client.name}`, error),
    );
    imports.push(imported);
  }
  return imports;
}

/** The installed frameworks that the application had not imported at the last look, by folder. */
const deferred = new Map<string, ClientPackage>();

/** Registers the frameworks that the application has imported since. Returns the imports that are under way. */
export function findDeferredFrameworks(): Promise<void>[] {
  return [...deferred].flatMap(([folder, client]) => {
    if (!client.mayBeLoaded?.()) return [];
    deferred.delete(folder);
    const register = (): Promise<void>[] => registerEsm(client, folder, requireFrom(process.execPath));
    return safeExecute(`find ${client.name}`, register) ?? [];
  });
}

/** Finds what the hooks cannot see: files that have loaded already, and ES modules. */
export function findLoadedClients(packages: ClientPackage[]): void {
  const require = requireFrom(process.execPath);
  const foldersOf = safeExecute('search for clients', searchInstalled);
  // Jest loads ES modules only under --experimental-vm-modules, which adds this class.
  const loadsEsm = !isJest() || 'SourceTextModule' in vm;
  safeExecute('search for clients', () => {
    if (isBundled()) unseenClient.expect('in a bundle');
    else if (foldersOf?.(NATS_WS.name).length) unseenClient.expect('if nats.ws is loaded with import');
  });
  for (const client of packages) {
    safeExecute(`find ${client.name}`, () => {
      registerCommonJs(client, require.cache);
      for (const folder of foldersOf?.(client.name) ?? []) {
        if (!hasRequireHooks()) loadCommonJs(client, folder, require);
        if (!loadsEsm) continue;
        if (client.mayBeLoaded?.() === false) deferred.set(folder, client);
        else void registerEsm(client, folder, require);
      }
    });
  }
}
