// Sound because the document decides a call by the task that it is for, and never by the one that makes it.
import { parametersOf } from '../../src/scenario/verbs.js';
import type { Event } from '../../src/scenario/scenario.js';
import { has, rewrite, setUp, step, unusedName, type Vary } from './edit.js';
import { splitsDomain } from './facts.js';

export const by: Vary = (scenario) => {
  // Root may make calls that a user may not.
  if (has(scenario, ({ verb }) => verb === 'setuid')) return undefined;
  const callers = { 32: unusedName(scenario, 'caller32'), 64: unusedName(scenario, 'caller64') };
  const started = new Set<string>();
  // A partition could take the last capable CPU from a 32-bit caller.
  const hasRoomFor32 = !has(scenario, splitsDomain);
  return rewrite(scenario, (event, facts) => {
    const { action } = event;
    const task = 'task' in action && !('by' in action) ? facts.tasks.get(action.task) : undefined;
    if (!task || !parametersOf(action.verb).some(([name]) => name === 'by')) return undefined;
    const bits = task.bits === 32 ? 64 : 32;
    if (bits === 32 && !(facts.runs32 && hasRoomFor32)) return undefined;
    const caller = callers[bits];
    const start = [step({ verb: 'spawn', task: caller })];
    if (bits === 32) start.push(setUp({ verb: 'execve', task: caller, bits }));
    const call = { ...event, action: { ...action, by: caller } } as Event;
    if (started.has(caller)) return [call];
    started.add(caller);
    return [...start, call];
  });
};
