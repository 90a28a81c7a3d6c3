export type { NatsHook, NatsHookInfo, NatsInstrumentationConfig } from './config.ts';
export { contextOf } from './client/context-of.ts';
export { withBatch } from './client/with-batch.ts';
export { NatsInstrumentation } from './instrumentation.ts';
