import type { Attributes } from '@opentelemetry/api';
import { SemconvStability, semconvStabilityFromStr } from '@opentelemetry/instrumentation';
import { getOrCreate, OTHER, warnOnce } from '@spanrail/core';
import type { Server } from './connection.ts';
import { consumerKey, type ConsumerName } from './consumers.ts';
import type { Operation } from './operation.ts';
import type { Limit, Policy } from './policy.ts';
import * as semconv from './semconv.ts';

/** How many named consumers get series and gauges of their own. */
const MAX_CONSUMERS = 200;

/** How many servers, queue groups, error types and streams of other consumers each get series of their own. */
const MAX_VALUES = 100;

/** Gives `messaging.system` and `messaging.system.name`, or only the latter under OTEL_SEMCONV_STABILITY_OPT_IN. */
function systemAttributes(): Attributes {
  const stability = semconvStabilityFromStr('messaging', process.env.OTEL_SEMCONV_STABILITY_OPT_IN);
  const current = { [semconv.ATTR_SYSTEM_NAME]: semconv.SYSTEM };
  return stability === SemconvStability.STABLE
    ? current
    : { [semconv.ATTR_SYSTEM]: semconv.SYSTEM, ...current };
}

/** The SDK sorts the keys at each measurement, which is quickest when they are in order. */
function inKeyOrder(attributes: Attributes): Attributes {
  return Object.fromEntries(Object.entries(attributes).toSorted(([a], [b]) => (a < b ? -1 : 1)));
}

function ofStore({ name }: Operation, bucket: string = OTHER): Attributes {
  return {
    [semconv.ATTR_DB_SYSTEM]: semconv.SYSTEM,
    [semconv.ATTR_DB_OPERATION]: name,
    [semconv.ATTR_DB_COLLECTION]: bucket,
  };
}

/** Builds the attributes of the NATS metrics. It limits their values itself, as there may be no guard. */
export class Series {
  readonly #system = systemAttributes();
  readonly #policy: Policy;
  readonly #consumers: Limit;
  readonly #limits = new Map<string, Limit>();

  constructor(policy: Policy) {
    this.#policy = policy;
    this.#consumers = policy.createLimit(MAX_CONSUMERS);
  }

  ofOperation(operation: Operation, template: string | undefined): Attributes {
    const series =
      operation.type === 'store' ? ofStore(operation, template) : this.#ofMessaging(operation, template);
    return inKeyOrder(this.#addServer(series, operation.connection?.server));
  }

  ofServer(server: Server | undefined): Attributes {
    return this.#addServer({ ...this.#system }, server);
  }

  /** Consumers that are unnamed or past the limit share one series for each stream. */
  ofConsumer(name: ConsumerName, isUnnamed: boolean = false): Attributes {
    const series = {
      ...this.#system,
      [semconv.ATTR_STREAM]: name.stream,
      [semconv.ATTR_CONSUMER_GROUP]: OTHER,
    };
    if (isUnnamed || !this.admitsConsumer(name)) return this.#set(series, semconv.ATTR_STREAM, name.stream);
    series[semconv.ATTR_CONSUMER_GROUP] = name.consumer;
    return series;
  }

  /** Whether a named consumer has series and gauges of its own. */
  admitsConsumer(name: ConsumerName): boolean {
    if (this.#consumers.admit(consumerKey(name))) return true;
    warnOnce(
      'nats.values consumers',
      `this process has ${MAX_CONSUMERS} consumers open or used before, which is the limit. ` +
        `Further ones have no backlog gauges, and are recorded as ${OTHER}. Leave the name out of a temporary consumer's configuration.`,
    );
    return false;
  }

  withOutcome(series: Attributes, outcome: semconv.Outcome): Attributes {
    return inKeyOrder({ ...series, [semconv.ATTR_OUTCOME]: outcome });
  }

  withError(series: Attributes, errorType: string): Attributes {
    return this.#set({ ...series }, semconv.ATTR_ERROR_TYPE, errorType);
  }

  #ofMessaging(
    { name, type, group, stream, position, isUnnamed }: Operation,
    template: string | undefined,
  ): Attributes {
    const series =
      stream && group ? this.ofConsumer({ stream, consumer: group }, isUnnamed) : { ...this.#system };
    if (group && !stream) this.#set(series, semconv.ATTR_CONSUMER_GROUP, group);
    // Only deliveries and their acks have their stream on metrics.
    if (!position) delete series[semconv.ATTR_STREAM];
    series[semconv.ATTR_OPERATION_NAME] = name;
    series[semconv.ATTR_OPERATION_TYPE] = type;
    if (template !== undefined) series[semconv.ATTR_DESTINATION_TEMPLATE] = template;
    return series;
  }

  #addServer(series: Attributes, server: Server | undefined): Attributes {
    if (!server) return series;
    this.#set(series, semconv.ATTR_SERVER_ADDRESS, server.hostname);
    return this.#set(series, semconv.ATTR_SERVER_PORT, server.port);
  }

  #set(series: Attributes, key: string, value: string | number): Attributes {
    const admitted = getOrCreate(this.#limits, key, () => this.#policy.createLimit(MAX_VALUES)).admit(value);
    series[key] = admitted ? value : OTHER;
    if (!admitted) {
      warnOnce(
        `nats.values ${key}`,
        `NATS metrics have reached the limit of ${MAX_VALUES} values of "${key}", so further values are recorded as ${OTHER}.`,
      );
    }
    return series;
  }
}
