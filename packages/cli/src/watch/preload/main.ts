// `spanrail watch --permissions` preloads this into each Node process of its command. Spans do not show a subscription
// that got no message, an unsampled send, or the clients' own traffic. So it reads the commands of each connection
// that the NATS instrumentation announces.

import { subscribe } from 'node:diagnostics_channel';
import {
  CONNECTION_CHANNEL,
  type ConnectionSeen,
  createSafeExecute,
  describeError,
  warnOnce,
} from '@spanrail/core';
import type { Protocol } from '@spanrail/instrumentation-nats/subjects';
import { envFileSetsOptions } from '../../process/preload.ts';
import { NotesFile } from './notes-file.ts';
import { NOTES_FILE_VARIABLE } from './notes.ts';
import { PermissionRecorder } from './recorder.ts';

const decoder = new TextDecoder();

const safeExecute = createSafeExecute((doing, error) =>
  warnOnce('permissions', `could not ${doing} for "spanrail watch --permissions": ${describeError(error)}.`),
);

/** The method is looked up on the class at each call, because the instrumentation may patch or restore it later. */
function beforeCalls<Argument>(protocol: Protocol, method: string, note: (argument: Argument) => void): void {
  function value(this: object, ...args: [Argument, ...unknown[]]): unknown {
    safeExecute('note a permission', () => note(args[0]));
    return Reflect.apply(Reflect.get(Object.getPrototypeOf(this), method), this, args);
  }
  Object.defineProperty(protocol, method, { value, writable: true, configurable: true });
}

function record(protocol: Protocol, recorder: PermissionRecorder): void {
  recorder.opened(protocol);
  beforeCalls<string | Uint8Array>(protocol, 'sendCommand', (command) =>
    recorder.sent(protocol, typeof command === 'string' ? command : decoder.decode(command)),
  );
  beforeCalls<{ reply?: Uint8Array }>(protocol, 'processMsg', ({ reply }) =>
    recorder.delivered(protocol, decoder.decode(reply)),
  );
}

const file = process.env[NOTES_FILE_VARIABLE];
let recorder: PermissionRecorder | undefined;

if (file && safeExecute('read the --env-file', envFileSetsOptions)) {
  warnOnce(
    'permissions.env-file',
    'Node ignores the NODE_OPTIONS in the --env-file, because "spanrail watch --permissions" sets that variable too. Set the same value in the shell.',
  );
}

if (file) {
  subscribe(CONNECTION_CHANNEL, (message) => {
    const { protocol, subjects } = message as ConnectionSeen;
    safeExecute('read a connection', () =>
      record(protocol as Protocol, (recorder ??= new PermissionRecorder(new NotesFile(file), subjects))),
    );
  });
}
