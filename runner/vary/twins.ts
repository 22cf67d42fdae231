// Sound because a child and its thread are like their parent in all that the document speaks of, so a change to the machine does the same to each.
import { isPerTask } from '../../src/scenario/observation.js';
import { renameCheck } from '../../src/scenario/rename.js';
import type { Check } from '../../src/scenario/scenario.js';
import { rewrite, step, unusedName, type Vary } from './edit.js';
import { breedsTrue } from './facts.js';

export const twins: Vary = (scenario) => {
  const [child, thread] = [unusedName(scenario, 'twin'), unusedName(scenario, 'twin-thread')];
  return rewrite(scenario, (event, facts) => {
    const task = facts.tasks.get(event.expect.find(({ path }) => path[0] === 'affinity')?.path[1] ?? '');
    if (!task || !breedsTrue(task) || 'task' in event.action || event.action.verb === 'observe')
      return undefined;
    const forAll = (checks: readonly Check[]): Check[] => [
      ...checks,
      ...checks
        .filter(({ path }) => isPerTask(path[0]) && path[1] === task.name)
        .flatMap((check) => [child, thread].map((twin) => renameCheck(check, { task: () => twin }))),
    ];
    return [
      step({ verb: 'fork', task: task.name, child }),
      step({ verb: 'clone', task: child, thread }),
      { ...event, expect: forAll(event.expect), assume: forAll(event.assume) },
      step({ verb: 'exit', task: thread }),
      step({ verb: 'exit', task: child }),
    ];
  });
};
