// What a debug build's checks cost. An image shows each check by the words in which it reports, even before it has booted.

export interface Overhead {
  /** How many times as long as a plain build it may take. */
  readonly time: number;
  /** How many times as much memory it needs. */
  readonly memory: number;
}

const KASAN = { words: 'BUG: KASAN: ', time: 4, memory: 1 };

/** Each adds so many times a plain build's needs. */
const CHECKS = [
  KASAN,
  { words: 'BUG: KCSAN: ', time: 4, memory: 0 },
  { words: 'possible circular locking dependency', time: 3, memory: 0 },
  { words: 'suspected memory leaks', time: 1, memory: 0.5 },
  { words: 'ODEBUG: ', time: 1, memory: 0 },
];

export function overheadOf(image: Buffer): Overhead {
  const checks = CHECKS.filter(({ words }) => image.includes(words));
  const total = (need: keyof Overhead): number => checks.reduce((sum, check) => sum + check[need], 1);
  return { time: total('time'), memory: total('memory') };
}

/** Whether it reports a use after free. */
export function watchesFrees(image: Buffer): boolean {
  return image.includes(KASAN.words);
}
