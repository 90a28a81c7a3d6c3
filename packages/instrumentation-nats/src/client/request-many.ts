import { observeCompletion } from '@spanrail/core';
import { beforeCalls, replaceMethod, wrapIterators } from '../core/replace-method.ts';
import { ATTR_REPLY_COUNT } from '../core/semconv.ts';
import { telemetry } from '../core/telemetry.ts';
import type { ResultHandler, TracedOperation } from '../core/traced-operation.ts';
import type { NatsConnection, Send } from './types.ts';
import type { Method, Wrapper } from './wrapper.ts';

type Replies = AsyncIterable<unknown>;
type RequestMany = Send<NatsConnection, Promise<Replies>>;
type Step = Method<unknown, Promise<IteratorResult<unknown>>>;

/** Ends the request when its replies do: the loop over them finishes, or the client stops listening. */
function endWithReplies(replies: Replies, traced: TracedOperation): void {
  traced.keepOpen();
  let count = 0;
  const end = (): void => {
    traced.setAttributes({ [ATTR_REPLY_COUNT]: count });
    traced.end();
  };
  // The clients' `requestMany` (nats.js) ends by queueing a function. Its error shows only once a loop runs it.
  beforeCalls(replies, ['push'], (item) => (typeof item === 'function' ? setImmediate(end) : count++));

  const traceStep = (step: Step): Step =>
    function (...args) {
      return observeCompletion(
        () => step.apply(this, args),
        (failure, result) => {
          if (failure) traced.recordError(failure.error);
          if (failure || result?.done) end();
        },
      );
    };
  wrapIterators(replies, (iterator) => {
    for (const method of ['next', 'return']) replaceMethod(iterator, method, traceStep);
  });
}

const REPLIES: ResultHandler<Replies> = { onResult: endWithReplies };

export const traceRequestMany: Wrapper<RequestMany> = (requestMany, nc, args, connection) => {
  const [subject, data, options] = args;
  const call = requestMany.bind(nc, ...args);
  return telemetry.send({ type: 'send', name: 'request', connection, subject, data, options }, call, REPLIES);
};
