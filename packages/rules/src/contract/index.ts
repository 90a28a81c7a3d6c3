export { isInternalMetric, overflowMetric, SUBSCRIBER_FAILURES } from './internal-metrics.ts';
export { declaredValues, isOptional } from './attributes.ts';
export type { AttributeDefinition, MetricDefinition, MetricDefinitions } from './definition.ts';
export { ERROR_TYPE, instrumentsOf, operationInstruments } from './instruments.ts';
export { LISTED_KEYS, type DeclaredOptions } from './listed-keys.ts';
export {
  isDefinitionError,
  attributeErrors,
  operationConflicts,
  policyConflict,
} from './definition-errors.ts';
export { SECONDS_BUCKETS } from '@spanrail/core';
export { KEY_OF_KIND, validateDefinitions } from './validate-definitions.ts';
export { keyClashes } from './key-clashes.ts';
export { addOperationValues } from './operation-values.ts';
export { definitionFindings } from './definition-findings.ts';
