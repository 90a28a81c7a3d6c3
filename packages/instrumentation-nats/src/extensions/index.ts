// All that `instrumentation.ts` takes from the extensions. The core's own tests run with this file replaced.

export { observeBacklog } from './backlog/gauges.ts';
export { FRAMEWORKS } from './frameworks/index.ts';
export { createNaming } from './templates/naming.ts';
