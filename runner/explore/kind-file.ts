import { type ClauseId } from '../../src/scenario/clauses.js';
import { isPerTask } from '../../src/scenario/observation.js';
import type { Check, Event } from '../../src/scenario/scenario.js';
import type { Action } from '../../src/scenario/verbs.js';
import { TASK_ARGUMENTS, taskStartedBy } from '../../src/scenario/verbs.js';
import { scenarioText } from '../../src/scenario/write.js';
import { violationIn } from '../results/comparison.js';
import { brokenInvariant } from '../verdict/invariants.js';
import type { Kind } from './explore.js';
import type { Finding } from './finding.js';
import { renamed } from './simplify.js';

interface KindFile {
  readonly name: string;
  readonly text: string;
  /** What each engine saw, on one line. */
  readonly summary: string;
}

/** A kind of difference as a scenario file that the first engine passes and the second fails. */
export function kindFile({ symptom, causes, finding, unstable }: Kind): KindFile {
  const title = `${unstable ? 'unstable: ' : ''}${symptom}${causes.length > 0 ? ` after ${causes.join(', ')}` : ''}`;
  const tidy = tidyNames(finding.actions);
  const summary = finding.disagreements
    .map(({ path, subject, seen }) => {
      const about = isPerTask(path[0]) ? `${path[0]} of ${tidy(path[1] ?? '')}` : subject;
      return `${about} is ${seen.map(({ engine, text }) => `${text} on ${engine}`).join(' but ')}`;
    })
    .join('; ');
  const broken = brokenInvariant(finding.topology, finding.observations);
  const description = [
    `At the last event, ${summary}.`,
    unstable && 'A second replay did not show the same.',
    broken !== undefined && `The first engine breaks an invariant, so it fails too: ${broken}.`,
  ];
  const events = renamed(finding.actions, tidy, TASK_ARGUMENTS).map((action, index): Event => {
    const checks = checksAt(finding, index).map(({ path: [key, ...rest], matcher }): Check => {
      return { path: [key, ...(isPerTask(key) ? rest.map(tidy) : rest)], matcher };
    });
    return { action, expect: checks, assume: [] };
  });
  const text = scenarioText({
    name: title,
    description: description.filter(Boolean).join(' '),
    covers: [violationIn(finding.disagreements)?.clause ?? []].flat() as ClauseId[],
    topology: finding.topology,
    events,
  });
  return {
    name: `${title
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .slice(0, 200)}.yaml`,
    text,
    summary,
  };
}

/** Numbers the tasks that are left from 1. */
function tidyNames(actions: readonly Action[]): (name: string) => string {
  const names = actions.flatMap((action) => taskStartedBy(action) ?? []);
  return (name) => (names.includes(name) ? `t${names.indexOf(name) + 1}` : name);
}

/** What the first engine saw where it departs from the defaults, and at the last event where the two part. */
function checksAt({ actions, observations, disagreements }: Finding, index: number): Check[] {
  const saw = observations[index];
  // The first engine crashed here, which no `expect` can say.
  if (!saw) return [];
  const { errno, splat } = saw;
  const parted = index < actions.length - 1 ? [] : disagreements.filter(({ subject }) => subject !== 'crash');
  const isParted = (key: string): boolean => parted.some(({ path }) => path[0] === key);
  const checks: Check[] = [];
  if (errno !== 0 && !isParted('errno')) checks.push({ path: ['errno'], matcher: errno });
  for (const { path, seen } of parted) {
    const value = seen[0]?.value;
    if (path[0] === 'affinity') checks.push({ path, matcher: value ?? null });
    else if (path[0] === 'hwcaps' ? value : value !== undefined)
      checks.push({ path, matcher: value ?? null });
  }
  if (splat === true && !isParted('splat')) checks.push({ path: ['splat'], matcher: true });
  return checks;
}
