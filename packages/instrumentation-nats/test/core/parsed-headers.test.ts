import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { peekHeaders } from '../../src/client/message.ts';
import { headersOf } from '../../src/core/headers.ts';
import { CLIENTS } from '../support/clients.ts';
import { idOf, parentOf } from '../support/sdk.ts';
import { setup } from '../support/setup.ts';

const NAMES = ['traceparent', 'Traceparent', 'TRACEPARENT', 'baggage', 'Nats-Msg-Id', 'nats-msg-id', 'a'];
const mostly = (usual, odd) => fc.oneof({ arbitrary: usual, weight: 12 }, odd);
const noise = fc.string({ unit: fc.constantFrom(...'a: \t\r\n\0\x7f\xa0é\ufeff'), maxLength: 4 });

const line = fc.tuple(
  mostly(fc.constantFrom(...NAMES), noise),
  mostly(fc.constantFrom(': ', ':', ':   '), noise),
  mostly(fc.string(), noise),
  mostly(fc.constant('\r\n'), fc.constantFrom('\n', '\r', '\r\n ', '\r\n\t', '\r\n\r\n', '')),
);
const block = fc
  .tuple(
    mostly(
      fc.constant('NATS/1.0'),
      fc.constantFrom('NATS/1.0 503', 'NATS/1.0 100 Idle Heartbeat', 'NATS/1.0 ', '\ufeffNATS/1.0', ''),
    ),
    fc.array(line, { maxLength: 5 }),
    mostly(fc.constant('\r\n'), noise),
  )
  .map(([version, lines, end]) => `${version}\r\n${lines.flat().join('')}${end}`);

const contentOf = (headers) =>
  headers && {
    status: [headers.code, headers.description],
    fields: [...headers],
    first: NAMES.map((name) => headers.get(name)),
  };

describe.each(CLIENTS)('$name', (client) => {
  /** Returns a function that makes the client's own message of a header block. */
  async function messageFactory() {
    const { nc } = await setup(client);
    nc.subscribe('echo', { callback: (_error, message) => void message.respond() });
    const { constructor: MsgImpl } = await nc.request('echo');
    return (headers, Bytes = Buffer) => {
      const bytes = Bytes.from(Buffer.from(`before${headers}payload: x\r\n\r\n`)).subarray('before'.length);
      return new MsgImpl({ hdr: Buffer.byteLength(headers) }, bytes);
    };
  }

  test('any header block is read as the client reads it', async () => {
    const messageOf = await messageFactory();
    const blocks = { read: 0, refused: 0 };
    const check = (headers, Bytes) => {
      const message = messageOf(headers, Bytes);
      const peeked = peekHeaders(message);
      blocks[peeked ? 'read' : 'refused']++;
      expect(message._headers).toBeUndefined();
      expect(contentOf(peeked)).toEqual(contentOf(headersOf(message)));
    };
    fc.assert(fc.property(block, fc.constantFrom(Buffer, Uint8Array), check), { seed: 1, numRuns: 1000 });
    expect(Math.min(blocks.read, blocks.refused)).toBeGreaterThan(100);
  });

  test('a traced message is parsed by the client only when the application asks for its headers', async () => {
    const { nc, sdk } = await setup(client);
    const delivered = Promise.withResolvers();
    nc.subscribe('in', { callback: (_error, message) => delivered.resolve(message) });
    nc.publish('in');
    const message = await delivered.promise;
    const producer = idOf(await sdk.span('publish in'));
    expect(parentOf(await sdk.span('process in'))).toBe(producer);
    expect(message._headers).toBeUndefined();
    expect(message.headers.get('traceparent')).toContain(producer);
  });

  test('headers that were changed after parsing are read as they are now', async () => {
    const message = (await messageFactory())('NATS/1.0\r\na: 1\r\n\r\n');
    message.headers.set('a', '2');
    expect(peekHeaders(message).get('a')).toBe('2');
  });

  test('a message whose buffer was transferred does not throw', async () => {
    const message = (await messageFactory())('NATS/1.0\r\na: 1\r\n\r\n', Uint8Array);
    structuredClone(message._rdata, { transfer: [message._rdata.buffer] });
    expect(peekHeaders(message)).toBeUndefined();
  });
});
