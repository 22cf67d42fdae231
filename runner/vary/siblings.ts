// Sound because the document speaks of each vCPU, whichever of its VM it is, and stops only the one that misbehaves.
import { has, initVcpu, rewrite, unusedName, type Vary } from './edit.js';

/** Each vCPU is the second of its VM, and the first is initialised again before each of its runs. */
export const siblings: Vary = (scenario) => {
  if (has(scenario, (action) => 'vm' in action)) return undefined;
  const made = new Set<string>();
  return rewrite(scenario, (event) => {
    const { action } = event;
    if (!('vcpu' in action)) return undefined;
    const vm = action.vcpu;
    const sibling = initVcpu(unusedName(scenario, `${vm}.sibling`), vm);
    if ('bits' in action) return [sibling, event];
    if (made.has(vm)) return undefined;
    made.add(vm);
    return [sibling, { ...event, action: { ...action, vm } }];
  });
};
