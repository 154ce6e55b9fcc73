import type { MigrationInterface } from 'typeorm';
import { FirstSchema1797750000000 } from './1797750000000-first-schema';

/** Oldest first. A released migration is never edited: add another. */
export const MIGRATIONS: (new () => MigrationInterface)[] = [FirstSchema1797750000000];
