import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startCollector } from '../support/collector.ts';
import { runNode } from '../support/run.ts';
import { freshServer } from './program.ts';

const PROGRAM = join(import.meta.dirname, 'programs/nestjs-jetstream.js');
const HANDLER_ERRORS = {
  returns: undefined,
  throws: 'RangeError',
  rejects: 'RpcException',
  emits: undefined,
  errors: 'TypeError',
};

test.each([
  [12, '..'],
  [11, '../nest11'],
])('under NestJS %i, the JetStream transport has true results and behaves the same', async (_, folder) => {
  const collector = await startCollector();
  const stopped = await freshServer();
  await stopped.stop();
  const run = async (...flags) => {
    const env = {
      CLOSED_URL: stopped.url,
      NATS_URL: (await freshServer()).url,
      NEST_PROJECT: join(import.meta.dirname, folder),
    };
    return runNode([...flags, PROGRAM], {
      env: { ...env, ...collector.env, SPANRAIL_MODE: 'strict', OTEL_SERVICE_NAME: 'jobs' },
    });
  };
  const [bare, traced] = await Promise.all([run(), run('--import', 'spanrail/register')]);
  expect(bare).toMatchObject({ code: 0, stderr: '', stdout: expect.stringContaining('["emits",2]') });
  expect(traced).toEqual(bare);

  const only = (name) => {
    const spans = collector.spans.filter((span) => span.name === name);
    expect(spans, name).toHaveLength(1);
    return spans[0];
  };
  const resultOf = ({ status, attributes }) => [status === 'error', attributes['error.type']];

  for (const [name, error] of Object.entries(HANDLER_ERRORS)) {
    const request = only(`request {"cmd":"${name}"}`);
    expect(resultOf(request), name).toEqual([!!error, error && 'error_reply']);
    for (const [sender, handler] of [
      [request, only(`process {"cmd":"${name}"}`)],
      [only(`publish jobs.${name}`), only(`process jobs.${name}`)],
    ]) {
      expect(handler.parentSpanId).toBe(sender.spanId);
      expect(resultOf(handler), handler.name).toEqual([!!error, error]);
      expect('test.open' in handler.attributes, handler.name).toBe(name === 'emits' || name === 'errors');
    }
  }
  // The transport acks an event whatever its handler does, and terminates one that it cannot read.
  const outcomeOf = (name) => only(`process jobs.${name}`).attributes['nats.message.outcome'];
  expect(['returns', 'throws', 'malformed.text'].map(outcomeOf)).toEqual(['ack', 'ack', 'term']);
  expect(resultOf(only('process jobs.malformed.text'))).toEqual([true, 'term']);
  expect(resultOf(only('request {"cmd":"missing"}'))).toEqual([true, 'no_responders']);

  // A limit that docs/frameworks.md states.
  expect(collector.spans.filter(({ name }) => name.includes('unsent'))).toEqual([]);
});
