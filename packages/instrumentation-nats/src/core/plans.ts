// A plan is what all operations of one kind on one template have in common: the span's name, and the metrics' attributes.
// It is built once. A subject that is its own template, such as `orders.created`, then leads straight to its plan.
// One that holds an id, such as `orders.4711`, is given its template each time, and the template leads to the plan.

import type { Attributes } from '@opentelemetry/api';
import { Accumulation, getOrCreate, isInbox } from '@spanrail/core';
import { nameOrSubject, type Operation } from './operation.ts';
import type { Naming } from './policy.ts';
import type { Outcome } from './semconv.ts';
import type { Series } from './series.ts';
import { isInternalSubject, isReplySubject } from './subjects.ts';

/** Plans past this many are not kept, but built for each operation. */
const MAX_PLANS = 2000;

export interface Plan {
  readonly spanName: string;
  readonly template: string | undefined;
  readonly attributes: Attributes;
  /** Counts its messages, sent or consumed. Only a plan that is kept has one. */
  readonly accumulation: Accumulation<Attributes> | undefined;
  /** The same attributes with an outcome, which are made at their first use. */
  readonly withOutcome: Partial<Record<Outcome, Attributes>>;
  /** What tells it from the other plans of its template and group. An operation's name implies its type. */
  readonly key: { name: string; stream?: string; hostname?: string; port?: number };
}

/** Unnamed consumers share their plans, so that they cannot crowd out the others. */
const UNNAMED = Symbol('unnamed');

const groupOf = ({ group, isUnnamed }: Operation): unknown => (isUnnamed ? UNNAMED : group);

/** Finds plans by a subject or a template. */
class PlanIndex {
  readonly #plans = new Map<string | undefined, Map<unknown, Plan[]>>();

  find(name: string | undefined, operation: Operation): Plan | undefined {
    const plans = this.#plans.get(name)?.get(groupOf(operation));
    if (!plans) return undefined;
    const server = operation.connection?.server;
    for (const plan of plans) {
      const { key } = plan;
      if (key.name !== operation.name || key.stream !== operation.stream) continue;
      if (key.hostname === server?.hostname && key.port === server?.port) return plan;
    }
    return undefined;
  }

  add(name: string | undefined, operation: Operation, plan: Plan): void {
    const groups = getOrCreate(this.#plans, name, () => new Map<unknown, Plan[]>());
    getOrCreate(groups, groupOf(operation), () => []).push(plan);
  }
}

/** Decides whether an operation appears in telemetry, and under which name. Each configuration has its own. */
export class Plans {
  readonly #series: Series;
  readonly #naming: Naming;
  readonly #isIgnored: (subject: string) => boolean;
  readonly #byTemplate = new PlanIndex();
  #bySubject = new PlanIndex();
  #revision = 0;
  #size = 0;

  constructor(series: Series, naming: Naming, isIgnored: (subject: string) => boolean) {
    this.#series = series;
    this.#naming = naming;
    this.#isIgnored = isIgnored;
  }

  /** Returns nothing for an operation that gets no span, metric or header. */
  of(operation: Operation): Plan | undefined {
    if (this.#revision !== this.#naming.revision) {
      this.#revision = this.#naming.revision;
      this.#bySubject = new PlanIndex();
    }
    const isOnSubject = operation.type !== 'store' && !operation.route;
    const known = isOnSubject && this.#bySubject.find(operation.subject, operation);
    if (known) return known;

    const plan = this.#find(operation);
    const isOwnTemplate = isOnSubject && plan?.accumulation && plan.template === operation.subject;
    if (isOwnTemplate && this.#naming.isStable(operation.subject))
      this.#bySubject.add(plan.template, operation, plan);
    return plan;
  }

  /** Lets the naming rules see a send. In `strict` mode they throw, each time. */
  check(operation: Operation, { template }: Plan): void {
    if (template !== undefined) this.#naming.checkSend(operation, template);
  }

  #find(operation: Operation): Plan | undefined {
    const { type, name, subject, message, connection, route } = operation;
    if (type === 'receive' && !message) return this.#ofTemplate(undefined, operation);
    if (type !== 'store') {
      // The client throws its own error for a subject that is not a string.
      if (typeof subject !== 'string' || this.#leavesAlone(subject)) return undefined;
      if (route && this.#leavesAlone(nameOrSubject(operation))) return undefined;
      if (name === 'respond' && message && this.#leavesAlone(message.subject)) return undefined;
      if (type === 'send' && (name === 'respond' || isReplySubject(subject, connection)))
        return this.#ofTemplate(undefined, operation);
      if (isInbox(subject, connection?.inboxPrefix)) return undefined;
    }
    return this.#ofTemplate(this.#naming.templateOf(operation), operation);
  }

  #leavesAlone(subject: string): boolean {
    return isInternalSubject(subject) || this.#isIgnored(subject);
  }

  #ofTemplate(template: string | undefined, operation: Operation): Plan {
    const known = this.#byTemplate.find(template, operation);
    if (known) return known;
    const { name, stream, connection } = operation;
    const attributes = this.#series.ofOperation(operation, template);
    const isKept = this.#size < MAX_PLANS;
    const plan: Plan = {
      spanName: template === undefined ? name : `${name} ${template}`,
      template,
      attributes,
      accumulation: isKept ? new Accumulation(attributes) : undefined,
      withOutcome: {},
      key: { name, stream, hostname: connection?.server?.hostname, port: connection?.server?.port },
    };
    if (isKept) {
      this.#size++;
      this.#byTemplate.add(template, operation, plan);
    }
    return plan;
  }
}
