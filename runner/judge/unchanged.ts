// What no rule has spoken of must be as it was.
import { cpusOf } from '../../src/scenario/observed-values.js';
import type { Bits } from '../../src/scenario/verbs.js';
import { lookUp } from '../../src/support/dictionary.js';
import { onlyMask } from './bounds.js';
import { alike, type Grounds, type Hearing } from './hearing.js';
import type { Task } from './knowledge.js';

const RULE = 'it changes only when an event is about it';

export function unchanged(hearing: Hearing): void {
  const { machine, saw, keptBy } = hearing;
  const groundsFor = (task: Task): Grounds => (keptBy ? { clause: keptBy, rule: RULE } : alike(task, RULE));
  for (const task of machine.tasks.values()) unchangedTask(hearing, task, groundsFor(task));

  const grounds: Grounds = { clause: machine.isAsymmetric ? 'cpuset.unchanged' : undefined, rule: RULE };
  for (const [path, cpuset] of saw.cpusets ? machine.cpusets : []) {
    for (const file of ['cpus', 'effective'] as const) {
      const [known, shown] = [cpuset[file], lookUp(saw.cpusets, path)?.[file]];
      if (known && known.toString() !== shown) hearing.cpus(['cpusets', path, file], known, grounds);
      if (known) cpuset[file] = cpusOf(shown);
    }
  }
}

/** Takes the engine's word for a task's cpuset, although the event is not about the task. */
export function mayHaveMoved(hearing: Hearing, task: Task): void {
  task.cpuset = hearing.accept(['attached', task.name]) as string | undefined;
}

function unchangedTask(hearing: Hearing, task: Task, grounds: Grounds): void {
  const { saw } = hearing;
  const { name } = task;
  const shown = lookUp(saw.affinity, name);
  if (shown !== undefined && !hearing.decided.has(task) && shown !== onlyMask(task.mask)?.toString())
    hearing.mask(task, [task.mask], grounds);

  const follow = <T extends string | Bits | undefined>(key: 'bits' | 'policy' | 'attached', known: T): T => {
    const value = lookUp<unknown>(saw[key], name) as T | undefined;
    if (known !== undefined && value !== undefined && value !== known)
      hearing.demand([key, name], known, grounds);
    return value ?? known;
  };
  task.bits = follow('bits', task.bits);
  task.policy = follow('policy', task.policy);
  task.cpuset = follow('attached', task.cpuset);
}
