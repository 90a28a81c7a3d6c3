import { SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { describe, expect, test } from 'vitest';
import { CLIENTS } from '../support/clients.ts';
import { idOf, parentOf } from '../support/sdk.ts';
import { collect, setup } from '../support/setup.ts';

const bytes = (text) => new TextEncoder().encode(text);

describe.each(CLIENTS)('$name', (client) => {
  test('each key-value call is one span, and keys stay out of names and metrics', async () => {
    const { nc, sdk, server } = await setup(client);
    const kv = await client.keyValue(nc, 'carts', { history: 5 });
    await sdk.inSpan('job', async () => {
      await kv.update('ada', bytes('2'), await kv.put('ada', bytes('1')));
      await kv.get('ada');
      await Array.fromAsync(await kv.history({ key: 'ada' }));
      await Array.fromAsync(await kv.keys());
      await kv.delete('ada');
      await kv.create('ada', bytes('3')).catch(() => {});
      await kv.purge('ada');
      await kv.status();
      await kv.destroy();
    });

    const job = sdk.ended.pop();
    const calls = [
      'put',
      'update',
      'get',
      'history',
      'keys',
      'delete',
      'create',
      'purge',
      'status',
      'destroy',
    ];
    expect(sdk.ended.map((span) => [span.name, span.kind, parentOf(span)])).toEqual(
      calls.map((call) => [`${call} carts`, SpanKind.CLIENT, idOf(job)]),
    );
    expect(sdk.ended[0].attributes).toEqual({
      'db.system.name': 'nats',
      'db.operation.name': 'put',
      'db.collection.name': 'carts',
      'nats.kv.key': 'ada',
      'server.address': '127.0.0.1',
      'server.port': server.port,
    });
    const metrics = await sdk.measured();
    expect(metrics.map((metric) => metric.descriptor.name)).toEqual(['db.client.operation.duration']);
    expect(JSON.stringify(metrics)).not.toContain('ada');
  });

  test('a value that just fits its bucket is stored, since no header is added', async () => {
    const { nc, sdk } = await setup(client);
    const kv = await client.keyValue(nc, 'tiny', { maxValueSize: 64 });
    const written = collect(nc, '$KV.>');
    expect(await kv.put('a', new Uint8Array(64))).toBe(1);
    await expect(kv.update('a', bytes('x'), 7)).rejects.toThrow('wrong last sequence');
    expect(written.map((message) => message.headers?.get('traceparent') ?? '')).toEqual(['', '']);
    expect(sdk.ended.map((span) => span.attributes['error.type'])).toEqual([undefined, '10071']);
  });

  test("a watch is one span, and its loop keeps the application's context", async () => {
    const { nc, sdk } = await setup(client);
    const kv = await client.keyValue(nc, 'flags');
    await kv.put('a', bytes('1'));
    const seen = [];
    await sdk.inSpan('watcher', async () => {
      for await (const entry of await kv.watch()) {
        seen.push([entry.key, trace.getActiveSpan().name]);
        if (entry.key === 'b') break;
        await kv.put('b', bytes('2'));
      }
    });
    expect(seen).toEqual([
      ['a', 'watcher'],
      ['b', 'watcher'],
    ]);
    expect(sdk.names()).toEqual(['put flags', 'put flags', 'watch flags', 'watcher']);
  });

  test('each object store call is one span, however many chunks it takes', async () => {
    const { nc, sdk } = await setup(client);
    const store = await client.objectStore(nc, 'files');
    const info = await store.putBlob({ name: 'a.pdf', options: { max_chunk_size: 10 } }, new Uint8Array(95));
    expect(await store.getBlob('a.pdf')).toHaveLength(95);
    await store.link('b.pdf', info);
    expect(await new Response((await store.get('b.pdf')).data).bytes()).toHaveLength(95);
    await store.list();
    await store.delete('a.pdf');
    await expect(store.update('missing', {})).rejects.toThrow('not found');

    expect(sdk.ended.map((span) => [span.name, span.attributes['nats.object.name']])).toEqual([
      ['put files', 'a.pdf'],
      ['get files', 'a.pdf'],
      ['link files', 'b.pdf'],
      ['get files', 'b.pdf'],
      ['list files', undefined],
      ['delete files', 'a.pdf'],
      ['update files', 'missing'],
    ]);
    expect(sdk.ended.at(-1).status.code).toBe(SpanStatusCode.ERROR);
  });
});
