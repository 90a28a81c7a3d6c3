import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { clearTimeout, setTimeout } from 'node:timers';
import { getGlobal, warnOnce } from '@spanrail/core';
import { withRootContext } from '../../core/root-context.ts';
import { telemetry } from '../../core/telemetry.ts';
import { isJest } from './runtime.ts';

/** Node announces each outgoing TCP socket here. */
const CLIENT_SOCKETS = 'net.client.socket';

/** How long after its first socket an application has to connect to NATS and call `instrument()`. */
const GRACE_MS = 10_000;

/**
 * Where no module hook can find the client, this warns if the process goes on the network and no connection gets traced.
 * It does not look at any socket, so it cannot know whether one of them is to NATS.
 */
class UnseenClient {
  #where: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #hasSeenOne = false;

  constructor() {
    telemetry.on('connection.seen', () => {
      this.#hasSeenOne = true;
      this.cancel();
    });
  }

  expect(where: string): void {
    // The channel outlives a Jest test file, so a subscriber would warn of the next file's sockets.
    if (this.#hasSeenOne || this.#where || isJest()) return;
    this.#where = where;
    subscribe(CLIENT_SOCKETS, this.#onFirstSocket);
  }

  cancel(): void {
    this.#where = undefined;
    unsubscribe(CLIENT_SOCKETS, this.#onFirstSocket);
    clearTimeout(this.#timer);
    process.off('exit', this.#warn);
  }

  readonly #onFirstSocket = (): void => {
    unsubscribe(CLIENT_SOCKETS, this.#onFirstSocket);
    this.#timer = withRootContext(() => setTimeout(this.#warn, GRACE_MS).unref());
    process.on('exit', this.#warn);
  };

  readonly #warn = (): void => {
    warnOnce(
      'nats.untraced',
      `a NATS connection is not traced ${this.#where} until it is passed to the NatsInstrumentation's instrument(), ` +
        'and none has been so far. If this service uses NATS, write nats.instrument(await connect()).',
    );
    this.cancel();
  };
}

export const unseenClient: UnseenClient = getGlobal('nats.v3.unseen-client', () => new UnseenClient());
