// Learns of API prefixes and consumers from the client's own calls to the JetStream API.

import { BoundedMap } from '@spanrail/core';
import { consumerKey, type ConsumerName, isConsumerInfo, nameIn } from '../core/consumers.ts';
import { safeExecute } from '../core/safe-execute.ts';
import { addApiPrefix } from '../core/subjects.ts';
import type { JetStream } from './types.ts';
import type { Method, Wrapper } from './wrapper.ts';

interface ApiRequest {
  readonly config?: {
    readonly name?: string;
    readonly durable_name?: string;
    readonly deliver_subject?: string;
  };
}

type Request = (this: JetStream, subject: string, body?: ApiRequest | null) => Promise<unknown>;

const MAX_UNNAMED = 10_000;

/** The latest consumers that this process has created without a name. Another connection may read from them. */
const unnamed = new BoundedMap<string, true>(MAX_UNNAMED);

/** The deliver subjects of those that are being created, whose first messages can come before their name does. */
const unnamedTargets = new Set<string | undefined>();

/** Whether the server made up this consumer's name. `target` is the subject that it delivers to, if that is known. */
export function isUnnamed(name: ConsumerName, target?: string): boolean {
  return (
    (unnamed.size > 0 && unnamed.has(consumerKey(name))) ||
    (target !== undefined && unnamedTargets.has(target))
  );
}

/** The constructor of every JetStream API object calls `_parseOpts` (jsbaseclient_api.js), which sets its prefix. */
export const recordApiPrefix: Wrapper<Method<JetStream, void>> = (parseOptions, api, args) => {
  parseOptions.apply(api, args);
  addApiPrefix(api.opts.apiPrefix);
};

/** Reads the answers to a consumer's `get`, `add`, `update` and `info`. Only `add` and `update` send a `config`. */
export const learnConsumers: Wrapper<Request> = (request, api, args, connection) => {
  const config = args[1]?.config;
  const hasNoName = config !== undefined && !config?.name && !config?.durable_name;
  const target = hasNoName ? config?.deliver_subject : undefined;
  const learn = (answer: unknown): void => {
    unnamedTargets.delete(target);
    if (!isConsumerInfo(answer)) return;
    safeExecute("read a consumer's limits", () => connection.consumers.remember(answer));
    if (hasNoName) unnamed.set(consumerKey(nameIn(answer)), true);
  };
  const answer = request.apply(api, args);
  if (target) unnamedTargets.add(target);
  // The client always handles this promise itself, so listening to it hides no rejection.
  answer.then(learn, learn);
  return answer;
};
