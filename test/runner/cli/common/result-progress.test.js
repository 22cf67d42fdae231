import { expect } from 'chai';
import { loadScenarios } from 'asym32';
import { resultProgress } from '#runner/cli/common/result-progress.js';
import { engineSource } from '#runner/engines/engine-spec.js';
import { runSuite } from '#runner/execute/run-suite.js';
import { packagePath } from '#src/support/package-info.js';

describe('the progress line', () => {
  let lines, seconds, progress;
  beforeEach(() => {
    [lines, seconds] = [[], 0];
    progress = resultProgress(
      (describe) => lines.push(describe()),
      () => seconds * 1000,
    );
  });
  const finish = (after, engine, status = 'pass') => {
    seconds += after;
    progress.onResult({ engine, name: 's', status });
  };

  it("does not take a kernel's build for the time of a scenario", () => {
    seconds += 480;
    progress.onEngineOpen(12);
    finish(4, 'k');
    finish(2, 'k', 'fail');
    expect(lines).to.deep.equal([
      '1/12, about 44.0 s left  [k] s',
      '2/12, 1 failed, about 30.0 s left  [k] s',
    ]);
  });

  it("does not judge a kernel by a model's pace", () => {
    progress.onEngineOpen(2);
    finish(0, 'm', 'fail');
    finish(0, 'm');
    progress.onEngineOpen(2);
    finish(20, 'k');
    expect(lines.at(-1)).to.equal('1/2, about 20.0 s left  [k] s');
  });

  it("counts the scenarios of the engine's edition, and is silent once none is left", async () => {
    const scenarios = loadScenarios(packagePath('scenarios'));
    const { results } = await runSuite([await engineSource('linux-6.1')], scenarios, progress);
    expect(results.length).to.be.below(scenarios.length);
    expect(lines.at(-1)).to.match(new RegExp(`^${results.length - 1}/${results.length},`));
  });
});
