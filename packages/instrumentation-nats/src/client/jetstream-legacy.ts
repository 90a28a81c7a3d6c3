// The older JetStream API, which only `nats` 2.x has: `js.subscribe`, `js.pullSubscribe`, `js.fetch` and `js.pull`.

import type { Connection } from '../core/connection.ts';
import type { ConsumerInfo } from '../core/consumers.ts';
import { telemetry } from '../core/telemetry.ts';
import { followReading, SUBSCRIPTION_STOPS } from './consumer-events.ts';
import { handleOf } from './jetstream-consume.ts';
import { warnIfNothingFits } from './jetstream-max-bytes.ts';
import { type Pull, pullNow, readerOf, traceReceive } from './jetstream-receive.ts';
import { traceHandler, traceLoopsOver } from './readers.ts';
import type { ClientMessage, Handler, JetStream } from './types.ts';
import { type Method, tap, type Wrapper } from './wrapper.ts';

/** The client's own record of a subscription's options. */
interface SubscriptionInfo {
  readonly ordered?: boolean;
  readonly last?: ConsumerInfo;
}

type Messages = AsyncIterable<ClientMessage>;
type BuildOptions = (this: JetStream, info: SubscriptionInfo) => { callback?: Handler };
type Subscribe = Method<JetStream, Promise<Messages & { readonly info: SubscriptionInfo }>>;
type Fetch = (
  this: JetStream,
  stream: string,
  consumer: string,
  options?: { max_bytes?: number },
) => Messages;
type LegacyPull = (this: JetStream, stream: string, consumer: string) => Promise<ClientMessage | null>;

/** Traces the callback of `js.subscribe` and `js.pullSubscribe`, in the options that the client has built. */
export const traceLegacyCallback: Wrapper<BuildOptions> = (build, js, args) =>
  tap(build.apply(js, args), (options) => {
    options.callback &&= traceHandler(options.callback, { isUnnamed: args[0].ordered });
  });

export const traceLegacySubscribe: Wrapper<Subscribe> = (subscribe, api, args) =>
  tap(subscribe.apply(api, args), (subscription) => {
    const { ordered, last: info } = subscription.info;
    traceLoopsOver(subscription, { isUnnamed: ordered });
    const handle = handleOf({ api, ordered, stream: info?.stream_name, name: info?.name, _info: info });
    followReading(subscription, SUBSCRIPTION_STOPS, handle && { ...handle, info });
  });

function beforePull(api: JetStream, stream: unknown, name: unknown, connection: Connection): Pull {
  // The client refuses names that are not strings itself.
  if (typeof stream !== 'string' || typeof name !== 'string') return pullNow({ connection });
  const handle = handleOf({ api, stream, name });
  if (handle) telemetry.emit('consumer.opened', handle);
  return pullNow({ connection, stream, group: name, isUnnamed: !handle });
}

export const traceLegacyFetch: Wrapper<Fetch> = (fetch, js, args, connection) => {
  const [stream, consumer, options] = args;
  const pull = beforePull(js, stream, consumer, connection);
  const messages = fetch.apply(js, args);
  traceLoopsOver(messages, readerOf(pull));
  // The client does not expose the subscription, which it has just opened.
  const subscription = options?.max_bytes && connection.protocol.subscriptions.all().at(-1);
  if (subscription) warnIfNothingFits(subscription, options.max_bytes!);
  return messages;
};

export const traceLegacyPull: Wrapper<LegacyPull> = (pull, js, args, connection) =>
  traceReceive(() => pull.apply(js, args), beforePull(js, args[0], args[1], connection));
