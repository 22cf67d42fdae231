// Sound because the document sets only SCHED_DEADLINE apart, and treats a task of any other policy alike.
import type { Check } from '../../src/scenario/scenario.js';
import { has, rewrite, setUp, type Vary } from './edit.js';
import { starvesRealTime } from './facts.js';

/** For the tasks that a scenario spawns, in turn. Their children inherit them. */
const POLICIES = ['SCHED_FIFO', 'SCHED_RR', 'SCHED_BATCH', 'SCHED_IDLE'] as const;

const mayChange = ({ path, matcher }: Check): boolean => path[0] === 'policy' && matcher !== 'SCHED_DEADLINE';

export const realtime: Vary = (scenario) => {
  // Which policies a user may take depends on the one that it has.
  const asksAsUser =
    has(scenario, (action) => 'uid' in action) && has(scenario, (action) => 'policy' in action);
  const assumesPolicy = scenario.events.some(({ assume }) => assume.some(mayChange));
  if (asksAsUser || assumesPolicy || has(scenario, starvesRealTime)) return undefined;

  let count = 0;
  const given = rewrite(scenario, (event) => {
    if (event.action.verb !== 'spawn') return undefined;
    const policy = POLICIES[count++ % POLICIES.length] as (typeof POLICIES)[number];
    return [event, setUp({ verb: 'sched_setattr', task: event.action.task, policy })];
  });
  return (
    given && {
      ...given,
      events: given.events.map((event) => ({
        ...event,
        expect: event.expect.filter((check) => !mayChange(check)),
      })),
    }
  );
};
