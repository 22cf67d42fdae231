import { createHash } from 'node:crypto';

/** Which of so many parts a name falls in, from 0. It follows from the name alone, in every release. */
export function partOf(name: string, parts: number): number {
  return createHash('sha256').update(name).digest().readUInt32BE() % parts;
}
