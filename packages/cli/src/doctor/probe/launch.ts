import { basename } from 'node:path';
import { envFileSetsOptions } from '../../process/preload.ts';
import { snapshot } from './snapshot-file.ts';

const LAUNCHER = /^(?:npm|npx|pnpm|pnpx|yarn|corepack|cross-env)(?:-cli|-[\d.]+)?(?:\.[cm]?js)?$/;

/** How this process was started. Call it at once: npm rewrites its arguments, and a service may change folder. */
export function recordLaunch(): void {
  snapshot.launcher = LAUNCHER.test(basename(process.argv[1] ?? ''));
  snapshot.optionsInEnvFile = envFileSetsOptions();
}
