// Learns of API prefixes and consumers from the client's own calls to the JetStream API.

import { BoundedMap } from '@spanrail/core';
import type { Connection } from '../core/connection.ts';
import {
  type ConsumerConfig,
  consumerKey,
  type ConsumerName,
  isConsumerInfo,
  nameIn,
} from '../core/consumers.ts';
import { safeExecute } from '../core/safe-execute.ts';
import { addApiPrefix } from '../core/subjects.ts';
import type { JetStream } from './types.ts';
import type { Method, Wrapper } from './wrapper.ts';

type Request = (
  this: JetStream,
  subject: string,
  body?: { config?: ConsumerConfig } | null,
) => Promise<unknown>;

const MAX_UNNAMED = 10_000;

/** The latest consumers that this process has created without a name. Another connection may read from them. */
const unnamed = new BoundedMap<string, true>(MAX_UNNAMED);

/** The push consumers that are being created, by deliver subject. Their first messages can come before the server's answer. */
const creating = new Map<string | undefined, ConsumerConfig>();

function learn(
  name: ConsumerName,
  asked: ConsumerConfig | undefined,
  config: ConsumerConfig,
  connection: Connection,
): void {
  connection.ackPolicies.remember(name, config);
  if (asked && !asked.name && !asked.durable_name) unnamed.set(consumerKey(name), true);
}

/** Learns of a consumer from the request that is creating it, if a delivery of its has arrived on `target`. */
export function learnIfCreating(name: ConsumerName, target: string, connection: Connection): void {
  const config = creating.size > 0 && creating.get(target);
  // The server may yet refuse the request, so it never replaces a policy that is known.
  if (config && !connection.ackPolicies.of(name)) learn(name, config, config, connection);
}

/** Whether the server made up this consumer's name. */
export function isUnnamed(name: ConsumerName): boolean {
  return unnamed.size > 0 && unnamed.has(consumerKey(name));
}

/** The constructor of every JetStream API object calls `_parseOpts` (jsbaseclient_api.js), which sets its prefix. */
export const recordApiPrefix: Wrapper<Method<JetStream, void>> = (parseOptions, api, args) => {
  parseOptions.apply(api, args);
  addApiPrefix(api.opts.apiPrefix);
};

/** Reads the answers to a consumer's `get`, `add`, `update` and `info`. Only `add` and `update` send a `config`. */
export const learnConsumers: Wrapper<Request> = (request, api, args, connection) => {
  const asked = args[1]?.config;
  const onAnswer = (answer: unknown): void => {
    creating.delete(asked?.deliver_subject);
    if (isConsumerInfo(answer))
      safeExecute('read a consumer', () => learn(nameIn(answer), asked, answer.config, connection));
  };
  const answer = request.apply(api, args);
  if (asked?.deliver_subject) creating.set(asked.deliver_subject, asked);
  // The client always handles this promise itself, so listening to it hides no rejection.
  answer.then(onAnswer, onAnswer);
  return answer;
};
