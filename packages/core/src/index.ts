export { apiGlobals, warnIfApiCannotRead, warnIfApiCannotRegister } from './api-globals.ts';
export { BoundedMap } from './bounded-map.ts';
export { CONNECTION_CHANNEL, type ConnectionSeen } from './connection-channel.ts';
export { Accumulation, BufferedCounter, COLLECTION_HOOK } from './buffered-counter.ts';
export { inputError, isInputError, operationalError, type InputError, type KeyPath } from './errors.ts';
export {
  DROPS_FILE_VARIABLE,
  publishDiagnostic,
  type Diagnostics,
  type Drop,
  type ExportAttempt,
} from './diagnostics.ts';
export { getOrCreate } from './get-or-create.ts';
export { getGlobal } from './global-registry.ts';
export { memoize } from './memoize.ts';
export { inboxPrefixOf, isInbox, isReservedSubject } from './nats-subjects.ts';
export { callStackScripts, groupBy, warnOfOldNode, withResolvers } from './node-version.ts';
export { isPlainPromise, observeCompletion, observePromise, type OnComplete } from './observe-completion.ts';
export { OTHER } from './other.ts';
export { describeError, printable, quote } from './printable.ts';
export { PUBLISH_CHANNEL, type Published } from './publish-channel.ts';
export { errorType, recordedErrorType, recordFailure } from './record-failure.ts';
export { createSafeExecute, type SafeExecute } from './safe-execute.ts';
export { SECONDS_BUCKETS } from './seconds-buckets.ts';
export { isReason, REASON_HEADER, typedErrors, type ErrorLabels } from './typed-errors.ts';
export * from './validate.ts';
export { warnOnce, writeWarning } from './warn.ts';
export { WORKER_CHANNEL, type WorkerEvent } from './worker-channel.ts';
