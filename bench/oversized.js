// Files that are each past one limit.
import { LIMITS } from '#src/support/limits.js';

const HEAD = 'name: x\ntopology: { cpus: 4, aarch32: 2-3 }\nevents:\n';
const ALIASES = Array.from(
  { length: 12 },
  (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]\n`,
);

/** @type {Record<string, () => string>} */
export const OVERSIZED = {
  'file size': () => '#'.repeat(LIMITS.fileBytes + 1),
  'scenario size': () => `${HEAD}  - offline: [${'1,'.repeat(LIMITS.documentLength / 2)}]\n`,
  events: () => HEAD + '  - { online: 1, expect: { sysfs: { online: 0-3 } } }\n'.repeat(LIMITS.events + 1),
  nesting: () => `name: ${'['.repeat(1e6)}`,
  aliases: () => `a0: &a0 x\n${ALIASES.join('')}`,
  CPUs: () => `${HEAD}  - expect: { sysfs: { online: 0-4000000000 } }\n`,
};
