// Sound because the document gives no meaning to a CPU's number, nor to whether it came up at boot or later, nor to one that never does.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { commandLineWords } from '../../src/scenario/topology.js';
import type { Vary } from './edit.js';
import { Facts } from './facts.js';
import { fit } from './fit.js';

// Pairs of either kind take turns, so this machine has room for any small one, in order. It boots CPU 0 alone, which
// keeps a real kernel fast. So all scenarios share two machines: one for each kind of CPU 0.
const CPUS = 38;
const CAPABLE = CpuSet.of([...CpuSet.range(0, CPUS - 1)].filter((cpu) => cpu % 4 >= 2));
const [LOW, HIGH] = [5, 32];

export const renumbered: Vary = (scenario) => {
  const { topology } = scenario;
  const { optedIn, bootsPlainly, capable, all } = new Facts(topology);
  if (!optedIn || !bootsPlainly || capable.isEmpty || capable.equals(all)) return undefined;

  const places = [0];
  for (let cpu = 1, place = LOW; cpu < topology.cpus; cpu++, place++) {
    if (cpu >= topology.cpus - 2) place = Math.max(place, HIGH);
    while (CAPABLE.has(place) !== capable.has(cpu) && place < CPUS) place++;
    if (place >= CPUS) return undefined;
    places.push(place);
  }
  const kept = commandLineWords(topology.cmdline).filter(({ name }) => name !== 'maxcpus');
  const cmdline = ['maxcpus=1', ...kept.map(({ text }) => text)].join(' ');
  const aarch32 = (capable.has(0) ? CAPABLE.with(0) : CAPABLE).toString();
  return fit(scenario, { ...topology, cpus: CPUS, aarch32, cmdline }, places);
};
