import { describe, expect, test } from 'vitest';
import { serverIsAtLeast } from '../../../../test/support/server-version.ts';
import { CLIENTS } from '../support/clients.ts';
import { word } from '../support/word.ts';
import { collect, headersFrom, setup } from '../support/setup.ts';

/** The user `shop` may publish only to `orders.>`, and the admin reads all that arrives. */
async function setupShop(client, settings = '') {
  const server = `accounts { SHOP {
    ${settings}
    users: [{ user: admin, password: a }, { user: shop, password: s, permissions: { publish: "orders.>" } }]
  } }`;
  const all = await setup(client, { server, connection: { user: 'admin', pass: 'a' } });
  const arrived = collect(all.nc, 'orders.>');
  await all.nc.flush();
  const shop = await all.connect({ user: 'shop', pass: 's' });
  /** Returns once the admin has all that was sent so far. */
  const settle = () => shop.flush().then(() => all.nc.flush());
  /** The warnings other than those for each denied subject. */
  const warnings = () => all.warnings().filter((text) => !text.includes('the server denied a message to'));
  const skipped = async () =>
    (await all.sdk.points('nats.propagation.skipped')).map(({ attributes, value }) => [
      attributes['nats.propagation.skip_reason'],
      value,
    ]);
  return { ...all, shop, arrived, settle, skipped, warnings, allWarnings: all.warnings };
}

describe.each(CLIENTS)('$name', (client) => {
  describe.runIf(serverIsAtLeast('2.14.3'))(
    "when the user may not publish to the account's msg_trace destination",
    () => {
      const TRACING = 'msg_trace: { dest: "ops.trace" }';

      test('two messages are lost, and the rest go without trace headers', async () => {
        const { shop, arrived, settle, skipped, warnings } = await setupShop(client, TRACING);
        for (let count = 0; count < 20; count++) {
          shop.publish('orders.created');
          await settle();
        }
        expect(arrived.map(({ headers }) => headers)).toEqual(Array(18).fill(undefined));
        expect(await skipped()).toEqual([['trace_denied', 18]]);
        expect(warnings()).toEqual([
          expect.stringContaining('Allow this NATS user to publish to "ops.trace"'),
        ]);
      });

      test("the denial of the application's own traceparent does not bring ours back", async () => {
        const { shop, arrived, settle, warnings } = await setupShop(client, TRACING);
        const headers = headersFrom(client, { traceparent: `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01` });
        for (const options of [{}, {}, { headers }, { headers }, {}]) {
          shop.publish('orders.created', '', options);
          await settle();
        }
        expect([arrived.length, warnings().length]).toEqual([1, 1]);
      });

      test('it is noticed among ordinary denials and ever new subjects, on that connection alone', async () => {
        const { nc, shop, arrived, settle, warnings } = await setupShop(client, TRACING);
        for (let round = 0; round < 3; round++) {
          for (let id = 0; id < 50; id++)
            for (const domain of ['orders', 'audit']) shop.publish(`${domain}.seen.${round}0${id}`);
          await settle();
        }
        expect(arrived).toHaveLength(50);
        nc.publish('orders.created');
        await nc.flush();
        expect(arrived.at(-1).headers.get('traceparent')).not.toBe('');
        expect(warnings()).toEqual([expect.stringContaining('"ops.trace"')]);
      });
    },
  );

  test("a denial of a mapping's target gives the headers back at its next message", async () => {
    const { shop, arrived, settle, warnings } = await setupShop(
      client,
      'mappings: { "orders.old": "audit.new" }',
    );
    for (const subject of [...Array(4).fill('orders.old'), 'orders.created']) {
      shop.publish(subject);
      await settle();
    }
    expect(arrived[0].headers.get('traceparent')).not.toBe('');
    expect(warnings().at(-1)).toContain('they are sent again');
  });

  test('ordinary denials leave the headers on, however long ago their messages were sent', async () => {
    const { shop, arrived, settle, skipped, warnings } = await setupShop(client);
    for (let round = 0; round < 3; round++) {
      for (const subject of [
        'audit.seen',
        'audit.seen',
        'audit.größe',
        'audit."quoted"',
        '_INBOX.x',
        '$SYS.x',
      ])
        shop.publish(subject);
      for (let id = 0; id < 500; id++) shop.publish(`orders.seen.${round}0${id}`, word(id));
      await settle();
    }
    shop.publish('orders.created');
    await settle();
    expect(arrived.filter(({ headers }) => headers)).toHaveLength(1501);
    expect([await skipped(), warnings()]).toEqual([[], []]);
  });

  test('a denied publish is named in a warning, once for each template', async () => {
    const { shop, settle, allWarnings } = await setupShop(client);
    const subjects = [
      'audit.seen.1',
      'audit.seen.2',
      'audit.left',
      '_INBOX.x',
      '$JS.ACK.S.c.1.1.1.1.0',
      '$SYS.x',
    ];
    for (const subject of subjects) shop.publish(subject);
    await settle();
    const targets = ['"audit.seen.{id}"', '"audit.left"', 'a reply inbox', '"$JS.ACK.>"'];
    expect(allWarnings()).toEqual(
      targets.map((target) => expect.stringContaining(`denied a message to ${target},`)),
    );
  });
});
