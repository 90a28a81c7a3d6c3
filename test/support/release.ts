import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'esbuild';

const ROOT = join(import.meta.dirname, '../..');

/** The commit of each release. */
const RELEASES = { '0.1.0': '91654df', '0.2.0': '3315a23' };

export const VERSIONS = Object.keys(RELEASES) as (keyof typeof RELEASES)[];

/** False in a shallow clone or a source archive. */
export const hasRelease: boolean =
  spawnSync('git', ['cat-file', '-e', RELEASES['0.1.0']], { cwd: ROOT }).status === 0;

/** Builds a release from git history as `release.mjs` in `folder`, which must be able to resolve OpenTelemetry. */
export async function buildRelease(folder: string, version: keyof typeof RELEASES = '0.1.0'): Promise<void> {
  const archive = execFileSync('git', ['archive', RELEASES[version], 'packages', 'tsconfig.base.json'], {
    cwd: ROOT,
    maxBuffer: Infinity,
  });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  await build({
    stdin: {
      contents: ['sdk', 'instrumentation-nats', 'business-metrics', 'dead-letter']
        .map((name) => `export * from '@spanrail/${name}';`)
        .join('\n'),
      resolveDir: folder,
    },
    tsconfig: join(folder, 'tsconfig.base.json'),
    outfile: join(folder, 'release.mjs'),
    external: ['@opentelemetry/*', 'yaml', '@nats-io/jetstream'],
    bundle: true,
    format: 'esm',
    platform: 'node',
  });
}
