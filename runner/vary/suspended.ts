// Sound because the document permits a suspend, and on any Linux a machine wakes up as it went to sleep.
import { insert, step, type Vary } from './edit.js';

export const suspended: Vary = (scenario) =>
  insert(scenario, 1, ({ facts, holds }) => {
    // Bandwidth that is, or was, set aside for a deadline task may keep a CPU from going down. And Linux
    // decides anew which partitions are valid.
    const isSure = facts.optedIn && facts.isMismatched && !facts.hadDeadlineTask && !facts.hadOwnDomain;
    return isSure ? { events: [step({ verb: 'suspend' }, ...holds)] } : undefined;
  });
