const MIB = 1024 * 1024;

/** Bounds on input, far above real use. `MAX_CPUS` stands with the masks. */
export const LIMITS = {
  fileBytes: 64 * MIB,
  documentLength: 8 * MIB,
  nesting: 32,
  /** Values that the aliases of one file stand for, all told. */
  aliasedValues: 500_000,
  events: 50_000,
  /** Live tasks, and cpusets: every event observes them all. */
  names: 1024,
  protocolLineBytes: 16 * MIB,
} as const;

export function inMebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
