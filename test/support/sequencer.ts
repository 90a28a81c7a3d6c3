import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Each of these files takes half a minute or more. */
const LONG = /\/(soak|bench|chaos|memory|demo|transparency|endings|moleculer|tarballs)\.test\.ts$/;

/**
 * Starts the long files first, so that no core is idle while the last of them finishes.
 * Vitest does that by itself only when it has the times of an earlier run, which a fresh clone lacks.
 */
export class LongFirstSequencer extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (LONG.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}
