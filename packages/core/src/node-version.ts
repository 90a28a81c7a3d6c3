import util from 'node:util';
import { getOrCreate } from './get-or-create.ts';
import { warnOnce } from './warn.ts';

/** The oldest Node for each use. Beside another SDK, only what Node 20.6 has or this file replaces may be called. */
const OLDEST = {
  instrumentation: { major: 20, minor: 6, scope: '' },
  sdk: { major: 22, minor: 15, scope: ' by the SDK that Spanrail starts' },
};

/** npm only warns of `engines` at install time, and what an older Node lacks shows up later as obscure faults. */
export function warnOfOldNode(use: 'instrumentation' | 'sdk' = 'instrumentation'): void {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  const oldest = OLDEST[use];
  if (major > oldest.major || (major === oldest.major && minor >= oldest.minor)) return;
  warnOnce(
    'node',
    `Node ${process.versions.node} is not supported${oldest.scope}, so telemetry may be missing or wrong. ` +
      'Use Node 22.15 or later, or Node 20.6 or later with an SDK 2.x of your own that starts first.',
  );
}

interface Resolvers<Value> {
  promise: Promise<Value>;
  resolve: (value: Value) => void;
  reject: (reason: unknown) => void;
}

/** `Promise.withResolvers`, which Node 20 lacks. */
export function withResolvers<Value>(): Resolvers<Value> {
  const resolvers = {} as Resolvers<Value>;
  resolvers.promise = new Promise((resolve, reject) => Object.assign(resolvers, { resolve, reject }));
  return resolvers;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) getOrCreate(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** The script in a line of a stack trace, such as `at main (/app/main.js:1:2)` or `at file:///app/main.js:1:2`. */
const STACK_LINE = /^ +at (?:.*? \(|async )?(.+?):\d+:\d+\)?$/gm;

/** The paths or URLs of the scripts on the call stack. Node 20 lacks `util.getCallSites`, so a stack trace is read there. */
export function callStackScripts(frames: number, options?: { sourceMap: boolean }): string[] {
  if (util.getCallSites) return util.getCallSites(frames, options).map(({ scriptName }) => scriptName);
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', frames);
  const error = new Error();
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return Array.from(String(error.stack).matchAll(STACK_LINE), ([, script = '']) => script);
}
