// The older JetStream API, which only `nats` 2.x has: `js.subscribe`, `js.pullSubscribe`, `js.fetch` and `js.pull`.

import { context } from '@opentelemetry/api';
import type { ConsumerInfo } from '../core/consumers.ts';
import { validSpanContext } from '../core/parent-and-links.ts';
import { telemetry } from '../core/telemetry.ts';
import { followReading, SUBSCRIPTION_STOPS } from './consumer-events.ts';
import { isUnnamed } from './jetstream-api.ts';
import { handleOf, traceReceive } from './jetstream-consume.ts';
import { warnIfNothingFits } from './jetstream-max-bytes.ts';
import { traceHandler, traceLoopsOver } from './readers.ts';
import type { ClientMessage, Handler, JetStream } from './types.ts';
import { type Method, tap, type Wrapper } from './wrapper.ts';

/** The client's own record of a subscription's options. */
interface SubscriptionInfo {
  readonly ordered?: boolean;
  /** The subject that the consumer delivers to. */
  readonly deliver?: string;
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
type Pull = (this: JetStream, stream: string, consumer: string) => Promise<ClientMessage | null>;

/** Traces the callback of `js.subscribe` and `js.pullSubscribe`, in the options that the client has built. */
export const traceLegacyCallback: Wrapper<BuildOptions> = (build, js, args) =>
  tap(build.apply(js, args), (options) => {
    const [{ ordered, deliver }] = args;
    options.callback &&= traceHandler(options.callback, { isUnnamed: ordered, filter: deliver });
  });

export const traceLegacySubscribe: Wrapper<Subscribe> = (subscribe, api, args) =>
  tap(subscribe.apply(api, args), (subscription) => {
    const { ordered, last: info } = subscription.info;
    traceLoopsOver(subscription, { isUnnamed: ordered });
    const handle = handleOf({ api, ordered, stream: info?.stream_name, name: info?.name, _info: info });
    followReading(subscription, SUBSCRIPTION_STOPS, handle && { ...handle, info });
  });

/** Returns whether the names are strings. The client refuses any others itself. */
function beforePull(api: JetStream, stream: unknown, name: unknown): boolean {
  if (typeof stream !== 'string' || typeof name !== 'string') return false;
  const handle = handleOf({ api, stream, name });
  if (handle) telemetry.emit('consumer.opened', handle);
  return true;
}

export const traceLegacyFetch: Wrapper<Fetch> = (fetch, js, args, { protocol }) => {
  const [stream, consumer, options] = args;
  beforePull(js, stream, consumer);
  const messages = fetch.apply(js, args);
  traceLoopsOver(messages, { fetchSpan: validSpanContext(context.active()) });
  // The client does not expose the subscription, which it has just opened.
  const subscription = options?.max_bytes && protocol.subscriptions.all().at(-1);
  if (subscription) warnIfNothingFits(subscription, options.max_bytes!);
  return messages;
};

export const traceLegacyPull: Wrapper<Pull> = (pull, js, args, connection) => {
  const [stream, consumer] = args;
  const names = beforePull(js, stream, consumer) && {
    stream,
    group: consumer,
    isUnnamed: isUnnamed({ stream, consumer }),
  };
  return traceReceive(() => pull.apply(js, args), { connection, ...names });
};
