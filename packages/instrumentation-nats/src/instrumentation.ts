import { trace } from '@opentelemetry/api';
import { InstrumentationBase, type InstrumentationModuleDefinition } from '@opentelemetry/instrumentation';
import { warnOfOldNode } from '@spanrail/core';
import manifest from '../package.json' with { type: 'json' };
import { CLIENT_ADAPTERS } from './client/adapter.ts';
import { registerClient } from './client/discovery/bundled.ts';
import { findLoadedClients, moduleDefinitions } from './client/discovery/module-hooks.ts';
import { resumeOlderCopies, suspendOlderCopies } from './client/discovery/older-copies.ts';
import { PACKAGES } from './client/discovery/packages.ts';
import { unseenClient } from './client/discovery/unseen-client.ts';
import { patcher } from './client/patcher.ts';
import { type NatsInstrumentationConfig, validateConfig } from './config.ts';
import { Recorder } from './core/recorder.ts';
import { telemetry } from './core/telemetry.ts';
import { createNaming, FRAMEWORKS, observeBacklog } from './extensions/index.ts';
import { POLICY } from './policy.ts';

const PATCHED_PACKAGES = [...PACKAGES, ...FRAMEWORKS];

patcher.define(Object.assign({}, CLIENT_ADAPTERS, ...FRAMEWORKS.map(({ adapters }) => adapters)));

/** Traces and measures the NATS clients `nats` 2.x and `@nats-io/*` 3.x. */
export class NatsInstrumentation extends InstrumentationBase<NatsInstrumentationConfig> {
  // The base constructor calls the overrides below before this field exists, hence the checks with `in`.
  readonly #recorder = new Recorder(() => this.tracer, POLICY);

  constructor(config: NatsInstrumentationConfig = {}) {
    super(manifest.name, manifest.version, { enabled: false });
    // The base class is CommonJS. An ESM SDK connects only the tracers of the API's ESM copy when it starts later.
    this.setTracerProvider(trace.getTracerProvider());
    this._updateMetricInstruments();
    warnOfOldNode();
    this.setConfig(config);
    if (config.enabled !== false) this.enable();
  }

  /**
   * Covers a bundled application, where no module hook can fire. Takes a connection and, with
   * `@nats-io/*`, also a JetStream client, a `Kvm`, an `Objm` or a `Svcm`. Returns its argument.
   */
  instrument<Client extends object>(client: Client): Client {
    registerClient(client);
    return client;
  }

  override setConfig(config: NatsInstrumentationConfig): void {
    config = validateConfig(config);
    if (#recorder in this) this.#recorder.configure(config, createNaming(config));
    super.setConfig(config);
  }

  override enable(): void {
    if (this.isEnabled()) return;
    super.enable();
    telemetry.add(this.#recorder);
    suspendOlderCopies();
    patcher.apply();
    findLoadedClients(PATCHED_PACKAGES);
  }

  override disable(): void {
    super.disable();
    telemetry.remove(this.#recorder);
    if (telemetry.enabled) return;
    patcher.restore();
    resumeOlderCopies();
    unseenClient.cancel();
  }

  protected override init(): InstrumentationModuleDefinition[] {
    return moduleDefinitions(PATCHED_PACKAGES);
  }

  protected override _updateMetricInstruments(): void {
    if (!(#recorder in this)) return;
    this.#recorder.metrics.bind(this.meter);
    observeBacklog(this.#recorder, this.meter);
  }
}
