import { printable, warnOnce } from '@spanrail/core';

type Version = [major: number, minor: number];

export interface ClientPackage {
  name: string;
  /** The first supported version. */
  since: Version;
  /** The first version that is too new. By default, the next major. */
  before?: Version;
  /** A framework has one build, CommonJS or ES modules, and its `files` are relative to the package's folder. */
  isFramework?: true;
  /** False while the application cannot have imported it. Its ES modules, which have side effects, are not loaded before. */
  mayBeLoaded?: () => boolean;
  /** The kind of each class to patch, by its file under `lib/` and its exported name. `default` is `module.exports`. */
  files: Record<string, Record<string, string>>;
}

type Files = ClientPackage['files'];

const CORE: Files = {
  'nats.js': { NatsConnectionImpl: 'connection' },
  'protocol.js': { ProtocolHandler: 'protocol', SubscriptionImpl: 'subscription' },
  'msg.js': { MsgImpl: 'message' },
};
const JETSTREAM: Files = {
  'jsbaseclient_api.js': { BaseApiClient: 'api', BaseApiClientImpl: 'api' },
  'jsclient.js': { JetStreamClientImpl: 'jetstream' },
  'jsmstream_api.js': { ConsumersImpl: 'consumers' },
  'consumer.js': { PullConsumerImpl: 'consumer', OrderedPullConsumerImpl: 'consumer' },
  'pushconsumer.js': { PushConsumerImpl: 'consumer' },
};
const KEY_VALUE: Files = { 'kv.js': { Bucket: 'key-value' } };
const OBJECT_STORE: Files = { 'objectstore.js': { ObjectStoreImpl: 'object-store' } };
const SERVICES: Files = { 'service.js': { ServiceImpl: 'service' } };

function under(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([file, kinds]) => [`${folder}/${file}`, kinds]));
}

export const NATS_2: ClientPackage = {
  name: 'nats',
  // The first version with this file layout and the consumer API.
  since: [2, 15],
  files: {
    ...under('nats-base-client', { ...CORE, ...SERVICES }),
    ...under('jetstream', { ...JETSTREAM, ...KEY_VALUE, ...OBJECT_STORE }),
  },
};
/** Its CommonJS build has the files of `nats` 2.x. Its ES module is one file that exports none of the classes. */
export const NATS_WS: ClientPackage = { name: 'nats.ws', since: [1, 30], files: NATS_2.files };
export const NATS_CORE: ClientPackage = { name: '@nats-io/nats-core', since: [3, 0], files: CORE };

export const PACKAGES: ClientPackage[] = [
  NATS_2,
  NATS_WS,
  NATS_CORE,
  { name: '@nats-io/jetstream', since: [3, 0], files: JETSTREAM },
  { name: '@nats-io/kv', since: [3, 0], files: KEY_VALUE },
  { name: '@nats-io/obj', since: [3, 0], files: OBJECT_STORE },
  { name: '@nats-io/services', since: [3, 0], files: SERVICES },
];

function isBefore([major, minor]: Version, limit: Version): boolean {
  return major < limit[0] || (major === limit[0] && minor < limit[1]);
}

/** Whether this version may be patched. Warns once if not. */
export function checkVersion(client: ClientPackage, version: string | undefined): boolean {
  const { name, since, before = [since[0] + 1, 0], isFramework } = client;
  const [major = 0, minor = 0] = (version ?? '').split('.').map(Number);
  if (!isBefore([major, minor], since) && isBefore([major, minor], before)) return true;
  const effect = isFramework
    ? 'its messages are traced as plain NATS messages'
    : 'its messages are not traced';
  warnOnce(
    `nats.version ${name} ${version}`,
    `${name} ${printable(version ?? '(version unknown)')} is not supported, so ${effect}. ` +
      `Install a supported version: >=${since.join('.')}.0 <${before[1] ? before.join('.') : before[0]}.`,
  );
  return false;
}
