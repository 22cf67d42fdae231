// A crash or a splat is wrong whatever went before, so it counts also after the engines have parted or one has skipped.
import type { Event } from '../../src/scenario/scenario.js';
import { crashInWords } from '../results/outcome.js';
import type { CrashAt, Disagreement } from '../results/report.js';
import type { Parting } from './disagreements.js';

/** How far one engine got in a scenario, and its faults on the way. Events count from 0. */
export interface Course {
  readonly engine: string;
  readonly answered: number;
  readonly crash: CrashAt | undefined;
  /** Absent if splats are not compared on this engine. */
  readonly splats: ReadonlySet<number> | undefined;
}

type Seen = Disagreement['seen'][number];

const NOT_PLAYED = 'not played';

function crashAt(index: number, { engine, answered, crash }: Course): Seen[] {
  if (crash?.event === index + 1) return [{ engine, value: crashInWords(crash), text: crashInWords(crash) }];
  return [{ engine, text: index < answered ? 'none' : NOT_PLAYED }];
}

function splatAt(index: number, { engine, answered, splats }: Course): Seen[] {
  if (!splats) return [];
  const value = splats.has(index);
  return [index < answered ? { engine, value, text: String(value) } : { engine, text: NOT_PLAYED }];
}

/** Each crash, and each splat that the scenario does not expect, which not all engines have alike. */
export function unsharedFaults(courses: readonly Course[], events: readonly Event[]): Parting[] {
  const isExpected = (index: number): boolean =>
    events[index]?.expect.some(({ path, matcher }) => path[0] === 'splat' && matcher !== false) ?? false;
  const crashes = courses.flatMap(({ crash }) => (crash ? crash.event - 1 : []));
  const splats = courses
    .flatMap((course) => [...(course.splats ?? [])])
    .filter((index) => !isExpected(index));
  const unshared = (subject: string, indices: number[], seenAt: typeof crashAt): Parting[] =>
    [...new Set(indices)].flatMap((index) => {
      const seen = courses.flatMap((course) => seenAt(index, course));
      const isShared = seen.every(({ text }) => text === seen[0]?.text);
      return isShared ? [] : { index, disagreements: [{ path: ['splat'], subject, seen }] };
    });
  return [...unshared('crash', crashes, crashAt), ...unshared('splat', splats, splatAt)];
}
