import { connect } from '@nats-io/transport-node';
import { expect, inject, onTestFinished, test } from 'vitest';

// Outside CI another server may stand in for one that could not be fetched.
test.runIf(process.env.TEST_REQUIRE_SERVERS)(
  'the project for nats-server 2.10 runs on that version',
  async () => {
    const nc = await connect({ servers: inject('natsUrl') });
    onTestFinished(() => nc.close());
    expect(nc.info.version).toMatch(/^2\.10\./);
  },
);
