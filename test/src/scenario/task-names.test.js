import { modelEngine, readScenarios, referencePolicy, runScenarios } from 'asym32';
import { expect } from 'chai';
import { applyEvents } from '#runner/execute/apply-events.js';
import { scenarioYaml, validScenarios } from '../../support/scenarios.js';

const CLONE = 'clone: { task: app, thread: t }';
const EXECVE = 'execve: { task: app, bits: 32 }';
const DEADLINE = 'sched_setattr: { task: app, policy: SCHED_DEADLINE }';

describe('the name of a task', () => {
  for (const [when, events] of Object.entries({
    'an execve has ended its thread': [CLONE, EXECVE, CLONE],
    "another thread's execve has ended the first": [CLONE, 'execve: { task: t, bits: 32 }', 'spawn: app'],
    'its fork was refused': [
      DEADLINE,
      'fork: { task: app, child: t }\n    expect: { errno: EAGAIN }',
      'spawn: t',
    ],
    'it has exited twice': [CLONE, 'exit: t', 'exit: t\n    expect: { errno: ESRCH }', 'spawn: t'],
  })) {
    it(`is free when ${when}`, async () => {
      const { results } = await runScenarios(validScenarios(scenarioYaml(['spawn: app', ...events])));
      expect(results[0].status, results[0].message).to.equal('pass');
    });
  }

  for (const [when, events] of Object.entries({
    'the execve is refused': [CLONE, `${EXECVE}\n    expect: { errno: ENOEXEC }`],
    'the execve may be refused': [CLONE, `${EXECVE}\n    assume: { errno: { one_of: [0, ENOEXEC] } }`],
    'it is a child, and no thread': ['fork: { task: app, child: t }', EXECVE],
    'it has passed to another process': [CLONE, 'exit: t', 'spawn: t', EXECVE],
  })) {
    it(`is taken when ${when}`, () => {
      const { problems } = readScenarios(scenarioYaml(['spawn: app', ...events, 'spawn: t']), 's.yaml');
      expect(problems.map(({ message }) => message)).to.deep.equal(['there is already a task `t`']);
    });
  }

  it('is never given twice to an engine on which the execve failed', async () => {
    const [scenario] = validScenarios(scenarioYaml(['spawn: app', CLONE, DEADLINE, EXECVE, 'spawn: t']));
    const { played, skip } = await applyEvents(modelEngine(referencePolicy), scenario);
    expect(played).to.equal(4);
    expect(skip).to.include('`t`, and the earlier one of that name is still alive');
  });
});
