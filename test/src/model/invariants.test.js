import { expect } from 'chai';
import { MODELS } from '#runner/engines/models.js';
import { applyEvents } from '#runner/execute/apply-events.js';
import { generateScripts } from '#runner/explore/generate.js';
import { brokenInvariant } from '#runner/verdict/invariants.js';
import { modelEngine } from '#src/model/model-engine.js';
import { scenarioText } from '#src/scenario/write.js';

const RUNS = 1000;

/** The events before a 32-bit execve in which Linux 6.12 or 7.3 warns that it has left the mask as it was. */
function beforeFailedOverride(observations) {
  const failure = observations.findIndex((saw) => saw.override_warning && saw.splat);
  return failure < 0 ? observations : observations.slice(0, failure);
}

describe('on random scenarios', () => {
  for (const policy of MODELS.values()) {
    const engine = modelEngine(policy);
    // Linux 5.10 also asks the root domains of offline CPUs, which leaves more in doubt.
    const share = policy.name === 'android-5.10' ? 0.04 : 0.02;
    const mostSkips = policy.machine?.skipUnrepeatable ? RUNS * share : 0;

    it(`${policy.name} keeps the three invariants, and skips at most ${mostSkips} of ${RUNS}`, async () => {
      const scripts = generateScripts({
        seed: 32,
        engines: [engine.capabilities],
        editions: [engine.edition],
        minEvents: 30,
      });
      let skips = 0;
      for (let run = 0; run < RUNS; run++) {
        const script = scripts.next().value;
        const { observations, skip, error } = await applyEvents(engine, script);
        const judged = beforeFailedOverride(observations);
        const fault = (error?.crash ? undefined : error?.message) ?? brokenInvariant(script.topology, judged);
        if (fault) expect.fail(scenarioText({ name: fault, ...script }));
        if (skip) skips++;
      }
      expect(skips).to.be.at.most(mostSkips);
    });
  }
});
