import { expect } from 'chai';
import { MODELS } from '#runner/engines/models.js';
import { applyEvents } from '#runner/execute/apply-events.js';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { modelEngine } from '#src/model/model-engine.js';
import { loadScenarios } from '#src/scenario/load.js';
import { packagePath } from '#src/support/package-info.js';

const load = (name) => loadScenarios(packagePath('test/data/field', `${name}.yaml`));

/** For each file, the verdicts of the real kernels, and of the document, on its scenarios. */
const VERDICTS = {
  'command-lines': Object.fromEntries([...MODELS.keys()].map((name) => [name, 'pass pass'])),
  'deadline-below-an-empty-partition': {
    reference: 'pass',
    'linux-6.1': 'pass',
    'linux-6.12': 'pass',
    'linux-7.3': 'pass',
  },
  escape: { reference: 'pass', 'linux-6.1': 'pass', 'linux-6.12': 'fail', 'linux-7.3': 'fail' },
  isolation: {
    reference: 'pass pass',
    'linux-6.1': 'pass fail',
    'linux-6.12': 'fail fail',
    'linux-7.3': 'fail pass',
  },
  'walk-saves-nothing': { reference: 'pass', 'linux-6.1': 'fail', 'linux-6.12': 'fail', 'linux-7.3': 'fail' },
  'aborted-suspend': { reference: 'pass', 'linux-6.1': 'pass', 'linux-6.12': 'pass', 'linux-7.3': 'fail' },
  additions: {
    reference: 'pass pass pass pass',
    'linux-6.1': 'pass pass pass pass',
    'linux-7.3': 'skip pass pass pass',
  },
  'additions-refused': {
    reference: 'pass pass pass',
    'linux-6.1': 'pass pass pass',
    'linux-7.3': 'pass pass pass',
  },
  users: { reference: 'pass', 'linux-6.1': 'pass', 'linux-6.12': 'pass', 'linux-7.3': 'pass' },
  crash: { reference: 'pass', 'linux-6.1': 'pass', 'linux-7.3': 'pass' },
};

describe('the models on inputs from the field', () => {
  for (const [file, verdicts] of Object.entries(VERDICTS)) {
    it(file, async () => {
      for (const [model, due] of Object.entries(verdicts)) {
        const engine = modelEngine(MODELS.get(model));
        const results = await Promise.all(load(file).map((scenario) => checkScenario(engine, scenario)));
        expect(results.map(({ status }) => status).join(' '), model).to.equal(due);
      }
    });
  }

  it('linux-6.12 predicts the oops, with its event and function', async () => {
    const { observations, error } = await applyEvents(
      modelEngine(MODELS.get('linux-6.12')),
      load('crash')[0],
    );
    expect(observations).to.have.length(5);
    expect(error.crash).to.deep.equal({ kind: 'oops', function: 'guarantee_online_cpus' });
  });
});
