// The other side of go/main.go: answers its request, then asks three, each in a trace of its own.
import { context, propagation, ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { loadClient } from './clients.js';
import { see } from './observe.js';
import { instrumentation } from './telemetry.js';

const client = await loadClient();
const nc = await client.connect();
const questions = nc.subscribe('to.node', { max: 1 });
await nc.flush();
console.log('listening');

for await (const msg of questions) {
  const { traceId, spanId, traceState } = trace.getActiveSpan().parentSpanContext;
  see('received', {
    traceId,
    spanId,
    sampled: trace.getActiveSpan().isRecording(),
    state: traceState.serialize(),
    tenant: propagation.getActiveBaggage().getEntry('tenant').value,
    data: msg.string(),
    own: msg.headers.get('X-Own'),
  });
  msg.respond('answer');
}

const headers = client.headers();
headers.set('X-Own', "node's");
const baggage = propagation.createBaggage({ tenant: { value: 'from-node' }, note: { value: 'a b,é' } });
async function ask(label, headerCase) {
  instrumentation.setConfig({ headerCase, publishHook: (span) => see(label, span.spanContext()) });
  await context.with(propagation.setBaggage(ROOT_CONTEXT, baggage), () =>
    nc.request('to.go', 'from node', { headers, timeout: 20_000 }),
  );
}
await ask('sent');
await ask('with headerCase', 'canonical');
headers.set('Traceparent', `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01`);
await ask('with its own spelling');
await nc.close();
