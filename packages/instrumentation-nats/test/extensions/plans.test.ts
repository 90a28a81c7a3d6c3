import { expect, test, vi } from 'vitest';
import { SubjectTemplates } from '../../src/extensions/templates/subject-templates.ts';
import { CLIENTS } from '../support/clients.ts';
import { setup } from '../support/setup.ts';
import { word } from '../support/word.ts';

const [client] = CLIENTS;

test('a busy subject with no id is no longer inferred', async () => {
  const { nc, sdk } = await setup(client);
  for (let count = 0; count < 300; count++) nc.publish('orders.created');
  const infer = vi.spyOn(SubjectTemplates.prototype, 'infer');
  for (const subject of ['orders.created', 'orders.paid']) nc.publish(subject);
  expect(infer.mock.calls).toEqual([['orders.paid']]);
  infer.mockRestore();
  expect(sdk.ended.at(-2).name).toBe('publish orders.created');
});

test('it gets the name that inference gives, also once its position turns out to hold ids', async () => {
  const { nc, sdk } = await setup(client);
  const busy = Array(300).fill(['acme.orders.created', 'sms.text.sent']).flat();
  const tenants = Array.from({ length: 600 }, (_, index) => `${word(index % 200)}.orders.created`);
  const subjects = [...busy, ...tenants, 'acme.orders.created', 'sms.text.sent'];
  for (const subject of subjects) nc.publish(subject);

  const alone = new SubjectTemplates(200);
  const names = sdk.ended.map(({ name }) => name);
  expect(names).toEqual(subjects.map((subject) => `publish ${alone.infer(subject)}`));
  expect(names.slice(-2)).toEqual(['publish {id}.orders.created', 'publish sms.text.sent']);
});

test('a new configuration applies to it at once', async () => {
  const { nc, sdk, instrumentation } = await setup(client, { config: { subjects: ['orders.created'] } });
  for (const config of [{ subjects: ['orders.{event}'] }, { ignoreSubjects: ['orders.>'] }, {}]) {
    nc.publish('orders.created');
    instrumentation.setConfig(config);
  }
  expect(sdk.ended.map(({ name }) => name)).toEqual(['publish orders.created', 'publish orders.{event}']);
});
