import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { hasApt } from '../support/debian.ts';
import { start, startNode } from '../support/run.ts';
import { buildPeer } from './go/build.ts';
import { EVERY_CLIENT, freshServer, parse } from './program.ts';

// Go and its libraries come from apt.
describe.runIf(hasApt())('the Go client with OpenTelemetry Go', () => {
  let peer: string;
  beforeAll(() => {
    const folder = mkdtempSync(join(tmpdir(), 'spanrail-go-'));
    peer = buildPeer(folder);
    return () => rmSync(folder, { recursive: true });
  }, 300_000);

  test.each(EVERY_CLIENT)('shares traces and baggage in both directions with %s', async (CLIENT) => {
    const env = { NATS_URL: (await freshServer()).url, CLIENT };
    const child = startNode(['--import', './nats/programs/telemetry.js', 'nats/programs/go-peer.js'], {
      env,
    });
    await child.waitForLine('listening');
    const results = await Promise.all([start(peer, [], { env }).exited, child.exited]);
    expect(results).toMatchObject([0, 0].map((code) => ({ code, stderr: '' })));
    const [go, node] = results.map((result) => Object.fromEntries(parse(result).seen));

    expect(go.sent).toMatchObject({ sampled: true, state: 'go=1', tenant: 'from-go' });
    expect(node.received).toEqual(go.sent);
    expect(go.reply).toMatchObject({
      traceId: go.sent.traceId,
      state: 'go=1',
      tenant: 'from-go',
      data: 'answer',
    });

    const { traceId, spanId } = node.sent;
    const own = { data: 'from node', own: "node's" };
    expect(go.received).toEqual({ traceId, spanId, sampled: true, state: '', tenant: 'from-node', ...own });
    expect(traceId).not.toBe(go.sent.traceId);
    // That carrier looks for `Traceparent` alone.
    expect(go["received, by HTTP's carrier"].traceId).toBe('0'.repeat(32));
    for (const how of ['with headerCase', 'with its own spelling']) {
      const { traceId, spanId } = node[how];
      expect(go[`${how}, by HTTP's carrier`]).toMatchObject({ traceId, spanId, sampled: true });
    }
    expect(go["with headerCase, by HTTP's carrier"].tenant).toBe('from-node');
  });
});
