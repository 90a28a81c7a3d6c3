import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { installedProject, writeFiles } from '../stacks/stack.ts';
import { startCollector } from '../support/collector.ts';
import { startRedis } from '../support/redis-server.ts';
import { runNode } from '../support/run.ts';

const SECRET = ['hunter', 2].join('');
// Which of these have a point, and what it holds, depends on the machine and on how long the process ran.
const RUNTIME = /^(?:v8js|nodejs|system|process|spanrail)\./;
const DIFFERS_BY_RUN =
  /\.port$|^(?:trace|span)_id$|^process\.pid$|^(?:service\.instance|messaging\.client)\.id$/;

// Installed apart, because `spanrail/register` loads the auto-instrumentations wherever it finds them.
const project = installedProject({
  '@nats-io/transport-node': '^3.5.0',
  '@opentelemetry/auto-instrumentations-node': '0.82.0',
  express: '^5.3.0',
  ioredis: '^5.11.1',
  pino: '^10.4.0',
});

/** A library that traces itself, with keys in its own style. */
const MODELS = `
  const tracer = require('@opentelemetry/api').trace.getTracer('models');
  exports.complete = (model) =>
    tracer.startSpan('chat ' + model, { attributes: { 'models.operationId': 'chat' } })
      .setAttributes({ 'gen_ai.request.model': model, 'models.finishReason': 'stop' })
      .end();`;

/** What the service exported, a sorted line per item, without what differs from run to run. */
async function run(config: string, redisUrl: string) {
  const collector = await startCollector();
  const env = {
    ...collector.env,
    NATS_URL: inject('natsUrl'),
    REDIS_URL: redisUrl,
    SECRET,
    SPANRAIL_CONFIG: config,
    OTEL_NODE_RESOURCE_DETECTORS: 'env,host,os,process',
  };
  const args = ['--require', 'spanrail/register', 'service.cjs', `--password=${SECRET}`];
  const { stdout, stderr, code } = await runNode(args, { cwd: project, env });
  expect(code, stderr).toBe(0);
  const { port, statuses, violations } = JSON.parse(stdout);

  const stable = (key, value) => {
    if (DIFFERS_BY_RUN.test(key)) return typeof value;
    if (typeof value !== 'string') return value;
    return value.replaceAll(`:${port}`, ':PORT').replace(/^_INBOX\..*/, '_INBOX');
  };
  const lines = (items) => items.map((item) => JSON.stringify(item, stable)).sort();
  const { spans, logs, metrics } = collector;
  const nameOf = (id) => spans.find(({ spanId }) => spanId === id)?.name;
  const exported = lines([
    spans[0].resource,
    ...spans.map(({ scope, name, parentSpanId, kind, status, statusMessage, attributes, events }) => [
      [scope, name, nameOf(parentSpanId), kind, status, statusMessage, attributes],
      events.map((event) => [event.name, event.attributes]),
    ]),
    ...logs.map(({ scope, body, severityText, attributes }) => [scope, body, severityText, attributes]),
    ...metrics
      .filter(({ name }) => !RUNTIME.test(name))
      .map(({ scope, name, unit, kind, points }) => [
        [scope, name, unit, kind],
        lines(
          points.map(({ attributes, count, value, buckets }) => [
            attributes,
            count ?? value,
            buckets?.bounds,
          ]),
        ),
      ]),
  ]);
  const scopes = [...spans, ...logs, ...metrics].map(({ scope }) => scope);
  return { exported, scopes, statuses, stderr, violations };
}

test('a whole service runs in strict mode, and exports what it does with the guard off, secrets aside', async () => {
  writeFiles(project, {
    'service.cjs': readFileSync(join(import.meta.dirname, 'full-service.cjs'), 'utf8'),
    'node_modules/models/index.js': MODELS,
    'off.yaml': 'version: 1\nservice: checkout\npolicy: { mode: off, redact: false }',
    'strict.yaml':
      'version: 1\nservice: checkout\npolicy: { mode: strict, requiredAttributes: [service.name] }',
    'enforce.yaml': 'version: 1\nservice: checkout',
  });
  const redisUrl = await startRedis(SECRET);
  const off = await run('off.yaml', redisUrl);
  for (const name of ['http', 'undici', 'express', 'ioredis', 'net', 'pino', 'runtime-node']) {
    expect(off.scopes).toContain(`@opentelemetry/instrumentation-${name}`);
  }
  expect(off.scopes).toContain('@spanrail/instrumentation-nats');
  expect(off.exported.join()).toContain(SECRET);

  for (const config of ['strict.yaml', 'enforce.yaml']) {
    const on = await run(config, redisUrl);
    expect(on.stderr).toBe('');
    expect(on.statuses).toEqual([200, 200, 500, 404]);
    expect(on.violations.filter(({ rule }) => rule !== 'sensitive-data')).toEqual([]);
    expect(on.exported).toEqual(off.exported.map((line) => line.replaceAll(SECRET, '[REDACTED]')).sort());
  }
});
