import type { Framework } from './framework.ts';
import { MOLECULER } from './moleculer.ts';
import { NESTJS } from './nestjs.ts';
import { NESTJS_JETSTREAM } from './nestjs-jetstream.ts';

export const FRAMEWORKS: Framework[] = [NESTJS, NESTJS_JETSTREAM, MOLECULER];
