import ts from 'typescript-api';
import { SERIES_ID } from '../../packages/business-metrics/src/emf/names.ts';
import { COLLECTION_HOOK } from '../../packages/core/src/index.ts';
import lint from '../../packages/eslint-plugin/src/index.ts';
import {
  KEY_VALUE_CALLS,
  OBJECT_STORE_CALLS,
} from '../../packages/instrumentation-nats/src/client/stores.ts';
import { CONNECTION_ERRORS, HEADER_PREFIX } from '../../packages/instrumentation-nats/src/core/semconv.ts';
import { RULES } from '../../packages/rules/src/checks/index.ts';
import { overflowMetric, SUBSCRIBER_FAILURES } from '../../packages/rules/src/contract/index.ts';
import { calleeName, checker, findCalls, findNodes, propertyOf } from './source.ts';
import { callersBehind, knownNames, stringsOf, UNKNOWN } from './strings.ts';

/** The packages that run inside a service. */
const RUNTIME = /^(?!cli\/|eslint-plugin\/)/;
const DOTTED_KEY = /^[a-z_]+(\.[a-z_]+)*\.(?!js$)[a-z_]+$/;

const firstArgument = (call: ts.CallExpression): string[] => stringsOf(call.arguments[0]!);

/** What the object literals in these files give for `key`. */
function valuesOf(key: string, path: RegExp): string[] {
  return findNodes(ts.isObjectLiteralExpression, path)
    .flatMap((object) => propertyOf(object, key) ?? [])
    .flatMap((value) => stringsOf(value));
}

/** An `Operation` gives its span's first word. A bucket's calls are named in a table. */
function spans(): string[] {
  const operations = findNodes(ts.isObjectLiteralExpression, /^instrumentation-nats\//)
    .filter((object) => propertyOf(object, 'type') && propertyOf(object, 'name'))
    .flatMap((object) => stringsOf(propertyOf(object, 'name')!));
  return [
    ...operations.map((name) => `${name} ${UNKNOWN}`),
    ...findCalls(/^start(Active)?Span$/, RUNTIME).flatMap(firstArgument),
  ];
}

function metrics(): string[] {
  const created = findCalls(/^create(Observable)?(Counter|UpDownCounter|Histogram|Gauge)$/, RUNTIME);
  const described = created.flatMap((call) => {
    const [name, options] = call.arguments;
    const unit = propertyOf(options, 'unit');
    const kind = calleeName(call).replace('create', '');
    return callersBehind(name!).flatMap((caller) =>
      stringsOf(name!, caller).map((value) =>
        `${value.padEnd(42)}${kind.padEnd(26)}${unit ? stringsOf(unit, caller).join() : ''}`.trimEnd(),
      ),
    );
  });
  // These are made by the same code as the application's own metrics.
  const overflow = findCalls(/^overflowMetric$/).flatMap(firstArgument);
  return [
    // The hook is never exported.
    ...described.filter((line) => !line.startsWith(`${COLLECTION_HOOK} `)),
    SUBSCRIBER_FAILURES,
    ...overflow.flatMap((kind) => [false, true].map((observable) => overflowMetric(kind, observable))),
  ];
}

/** Dotted keys that the code writes, and the keys of whatever it passes as `attributes`. */
function attributes(): string[] {
  const keys = findNodes(ts.isPropertyAssignment, RUNTIME).flatMap(({ name }) => {
    if (ts.isComputedPropertyName(name)) return stringsOf(name.expression);
    return ts.isStringLiteral(name) ? [name.text] : [];
  });
  const assigned = findNodes(ts.isBinaryExpression, RUNTIME).flatMap(({ left, operatorToken }) =>
    ts.isElementAccessExpression(left) && operatorToken.getText().match(/^(\?\?)?=$/)
      ? stringsOf(left.argumentExpression)
      : [],
  );
  const set = findCalls(/^setAttribute$/, RUNTIME).flatMap(firstArgument);
  const setByGuard = findCalls(/^call$/, RUNTIME)
    .filter(({ expression }) => expression.getText().endsWith('setAttribute.call'))
    .flatMap((call) => stringsOf(call.arguments[1]!));
  const passed = findNodes(ts.isObjectLiteralExpression, /^sdk\/src\/processors\//)
    .flatMap((object) => propertyOf(object, 'attributes') ?? [])
    .flatMap((value) => checker.getTypeAtLocation(value).getProperties())
    .map(({ name }) => name);
  const dotted = [...keys, ...assigned, ...set, ...setByGuard].filter((key) => DOTTED_KEY.test(key));
  return [...dotted, ...passed, HEADER_PREFIX + UNKNOWN, SERIES_ID];
}

/** The values of `error.type` that Spanrail chooses, as opposed to those that it takes from an error. */
function errorTypes(): string[] {
  const ofClients = findNodes(ts.isArrayLiteralExpression, /\/core\/error-type\.ts$/)
    .filter(({ parent }) => ts.isArrayLiteralExpression(parent))
    .flatMap(({ elements }) => stringsOf(elements[1]!));
  const ofOutcomes = findNodes(ts.isCallExpression, /\/core\/delivery\.ts$/)
    .filter(
      ({ expression }) => ts.isPropertyAccessExpression(expression) && expression.name.text === 'setError',
    )
    .flatMap((call) => stringsOf(call.arguments[0]!));
  return [
    ...CONNECTION_ERRORS,
    ...ofClients,
    ...ofOutcomes,
    ...valuesOf('type', /^dead-letter\/src\/worker\//),
  ];
}

/** The names that queries, alerts and scripts rely on, under a heading for each kind. */
export function describeTelemetry(): string {
  const sections = {
    Spans: spans(),
    'Traced calls of a key-value store': Object.keys(KEY_VALUE_CALLS),
    'Traced calls of an object store': Object.keys(OBJECT_STORE_CALLS),
    Events: [...findCalls(/^addEvent$/, RUNTIME).flatMap(firstArgument), ...valuesOf('eventName', RUNTIME)],
    Metrics: metrics(),
    Attributes: attributes(),
    'Rules of the guard': RULES.map(({ id }) => id),
    'Further rules of spanrail watch': valuesOf('rule', /^cli\/src\/watch\//).filter(
      (rule) => !RULES.some(({ id }) => id === rule),
    ),
    'Lint rules': Object.keys(lint.rules),
    'Values of error.type': errorTypes(),
    // A warning's code only keeps it from being repeated.
    'Error codes': valuesOf('code', /^(?!cli\/|core\/src\/warn\.ts)/).filter((code) =>
      /^[A-Z_]+$/.test(code),
    ),
  };
  return Object.entries(sections)
    .map(([heading, names]) => {
      if (knownNames(names).length === 0) throw new Error(`The source gave no names for "${heading}".`);
      return [`${heading}:`, ...knownNames(names)].join('\n  ');
    })
    .join('\n\n');
}
