// Sound because the document permits a suspend, and on any Linux a machine wakes up as it went to sleep.
import { has, insert, step, type Vary } from './edit.js';

export const suspended: Vary = (scenario) => {
  const hasGuest = has(scenario, (action) => 'vcpu' in action);
  return insert(scenario, 1, ({ facts, task, holds, next }) => {
    // Bandwidth that is, or was, set aside for a deadline task may keep a CPU from going down. And Linux decides anew
    // which partitions are valid.
    const isSure = facts.optedIn && facts.isMismatched && !facts.hadDeadlineTask && !facts.hadOwnDomain;
    // A suspend costs a real kernel as much as three scenarios, so it comes only where a later event can show harm.
    const pays = next && (hasGuest || task?.bits === 32) && !has(scenario, ({ verb }) => verb === 'suspend');
    return isSure && pays ? { events: [step({ verb: 'suspend' }, ...holds)] } : undefined;
  });
};
