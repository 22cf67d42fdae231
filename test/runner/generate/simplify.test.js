import { expect } from 'chai';
import { withTidyNames } from '#runner/generate/candidate.js';
import { simplifiers } from '#runner/generate/simplify.js';
import { expectReadBack, generate } from './fixtures.js';

const OPT_IN = 'allow_mismatched_32bit_el0';
const topology = { cpus: 2, aarch32: '1', cmdline: '', cgroup: 'v2' };

/** Remembers no candidate, so it ends only if every simplifier makes progress. */
function shrink(start, fails, keepMachine = false) {
  let [best, tries] = [start, 0];
  const improve = (simplify) => {
    for (const candidate of simplify(best)) {
      expect(++tries).to.be.below(20_000);
      if (fails(candidate)) return (best = candidate);
    }
    return undefined;
  };
  for (let before; before !== best;) {
    before = best;
    for (const simplify of simplifiers({ keepMachine })) while (improve(simplify));
  }
  return { ...best, tries };
}

describe('the simplifiers', () => {
  it('give only scenarios that the reader accepts', () => {
    for (const candidate of generate(40).filter(({ actions }) => actions.length < 30)) {
      for (const simplify of simplifiers({ keepMachine: false }))
        [...simplify(candidate)].slice(0, 15).forEach(expectReadBack);
    }
  });

  it('bring any scenario down to nothing', () => {
    for (const candidate of generate(100)) {
      expect(shrink(candidate, () => true)).to.deep.nested.include({
        actions: [{ verb: 'observe' }],
        'topology.cmdline': '',
        'topology.cgroup': 'v2',
      });
    }
  });

  it('take few tries for a long scenario on a large machine', () => {
    const start = generate(1, { minEvents: 500, seeds: [] })[0];
    const fails = ({ actions }) => actions.some(({ verb, bits }) => verb === 'execve' && bits === 32);
    const small = shrink({ ...start, topology: { ...start.topology, cpus: 1000 } }, fails);
    expect(small.actions).to.deep.equal([
      { verb: 'spawn', task: 't1' },
      { verb: 'execve', task: 't1', bits: 32 },
    ]);
    expect(small.topology.cpus).to.equal(2);
    expect(small.tries).to.be.below(200);
  });

  it('leave the machine alone if asked to', () => {
    for (const candidate of generate(30)) {
      expect(shrink(candidate, () => true, true).topology).to.deep.equal({
        ...candidate.topology,
        cgroup: 'v2',
      });
    }
  });

  it('drop, respell and renumber kernel parameters, and never isolate CPU 0', () => {
    const cmdline = `quiet "${OPT_IN.replaceAll('_', '-')}" isolcpus="domain,5-N:1/2" maxcpus=7 -- single`;
    const fails = (candidate) => /allow.*isolcpus/.test(candidate.topology.cmdline);
    const small = shrink(
      { topology: { ...topology, cpus: 12, cmdline }, actions: [{ verb: 'observe' }] },
      fails,
    );
    expect(small.topology).to.include({ cpus: 2, cmdline: `${OPT_IN} isolcpus=domain,1` });
  });

  it('keep the one odd name that matters', () => {
    const actions = [
      { verb: 'spawn', task: 'null' },
      { verb: 'cpuset', path: '/__proto__' },
      { verb: 'attach', task: 'null', cpuset: '/__proto__' },
    ];
    const small = shrink({ topology, actions }, (each) => each.actions.at(-1).cpuset === '/__proto__');
    expect(small.actions.at(-1)).to.deep.equal({ verb: 'attach', task: 't1', cpuset: '/__proto__' });
  });

  it('turn a race into two events', () => {
    const spawn = { verb: 'spawn', task: 't1' };
    const execve = { verb: 'execve', task: 't1', bits: 32 };
    const fails = ({ actions }) =>
      /offline/.test(JSON.stringify(actions)) && actions.at(-1).verb === 'execve';
    const small = shrink({ topology, actions: [spawn, { ...execve, during: { offline: 1 } }] }, fails);
    expect(small.actions).to.deep.equal([spawn, { verb: 'offline', cpu: 1 }, execve]);
  });
});

describe('tidy names', () => {
  it('number tasks and vCPUs, and letter cpusets, in the order in which they come', () => {
    const actions = (first, second, parent, child, vcpu) => [
      { verb: 'spawn', task: first },
      { verb: 'cpuset', path: parent },
      { verb: 'cpuset', path: child },
      { verb: 'fork', task: first, child: second },
      { verb: 'attach', task: second, cpuset: '/' },
      { verb: 'kvm_vcpu_init', vcpu },
    ];
    const tidy = withTidyNames({ topology, actions: actions('t2', 't1', '/é', '/é/a', '__proto__') });
    expect(tidy.actions).to.deep.equal(actions('t1', 't2', '/a', '/a/b', 'v0'));
  });
});
