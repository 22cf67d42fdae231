import { expect } from 'chai';
import { parseDocument } from 'yaml';
import { applyEvents } from '#runner/execute/apply-events.js';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { CpuSet } from '#src/cpus/cpu-set.js';
import { readScenarios } from '#src/scenario/read.js';
import { acceptance, reference } from './fixtures.js';

/** The masks that differ from `list` in one CPU. */
function neighbours(list, cpus) {
  const mask = CpuSet.parse(list ?? '');
  return [...CpuSet.range(0, cpus - 1)].map((cpu) => `${mask.has(cpu) ? mask.without(cpu) : mask.with(cpu)}`);
}

/** Values that could stand in an `expect` under `key`, none of which admits `seen`. */
function valuesExcluding(key, seen, cpus) {
  const others = (...values) => values.filter((value) => value !== seen);
  switch (key) {
    case 'errno':
      return seen === 0 ? ['any', 'EINVAL'] : others(0, 'EINVAL', 'EPERM', { one_of: [0, 'EDOM'] });
    case 'bits':
      return others(32, 64);
    case 'exit_reason':
      return others('KVM_EXIT_MMIO', 'KVM_EXIT_FAIL_ENTRY');
    case 'sysfs':
      return [...others(null, ''), ...neighbours(seen, cpus)];
    case 'affinity':
    case 'cpusets': {
      const mask = CpuSet.parse(seen);
      return [...neighbours(seen, cpus), { within: `${mask.without(mask.first)}` }];
    }
    default:
      return [!seen];
  }
}

/** The scenario as read from its own text with one value replaced. */
function rewritten({ origin }, keys, value) {
  const document = parseDocument(origin.text.slice(origin.start, origin.end));
  document.deleteIn(keys);
  document.setIn(keys, value);
  const { scenarios, problems } = readScenarios(`${document}`, origin.file);
  expect(problems).to.deep.equal([]);
  return scenarios[0];
}

describe('an acceptance scenario passes on the reference engine, and fails if any one value is changed', () => {
  for (const scenario of acceptance) {
    it(scenario.name, async () => {
      const { observations } = await applyEvents(reference, scenario);
      expect((await checkScenario(reference, scenario)).status).to.equal('pass');

      for (const [index, event] of scenario.events.entries()) {
        for (const { path } of event.expect) {
          const seen = path.reduce((value, key) => value[key], observations[index]);
          for (const value of valuesExcluding(path[0], seen, scenario.topology.cpus)) {
            const changed = rewritten(scenario, ['events', index, 'expect', ...path], value);
            const verdict = await checkScenario(reference, changed);
            const change = `event ${index + 1}, ${path.join('.')}: ${JSON.stringify(value)}`;
            expect(verdict.status, change).to.equal('fail');
            expect(verdict.mismatches, change).to.have.length(1);
            expect(verdict.mismatches[0], change).to.deep.include({ event: index + 1, path });
          }
        }
      }
    });
  }
});
