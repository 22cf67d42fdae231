// The one test of `npm run mutate`: the shipped suite on `reference`, in each edition. A skip is not a catch.
import { loadScenarios, runScenarios } from '#runner/index.js';
import { EDITIONS } from '#src/scenario/editions.js';

const scenarios = loadScenarios();
for (const edition of EDITIONS) {
  const { results } = await runScenarios(scenarios, { edition, bail: true });
  if (results.some(({ status }) => status === 'fail' || status === 'error')) process.exit(1);
}
