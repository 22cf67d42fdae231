// What the variations cost on a real kernel, and that they give the same verdicts twice.
// Usage: npm run build && node bench/vary.js [SERIES|IMAGE]
import { deepStrictEqual } from 'node:assert';
import { loadScenarios, runScenarios } from '#runner/index.js';

const engines = [`kernel:${process.argv[2] ?? '7.3'}`];
const scenarios = loadScenarios();

async function timed(what, options) {
  console.error(`${what}...`);
  const start = performance.now();
  const { results } = await runScenarios(scenarios, { engines, ...options });
  const verdicts = results.map(({ name, cgroup, variation, status }) => ({
    name,
    cgroup,
    variation,
    status,
  }));
  return { seconds: (performance.now() - start) / 1000, verdicts };
}

const first = await timed('filling the cache', { vary: true });
const plain = await timed('without variations', {});
const varied = await timed('with variations', { vary: true });
deepStrictEqual(varied.verdicts, first.verdicts);
console.log(`The suite on ${engines[0]} with a warm cache`);
console.log(`  run         ${plain.verdicts.length} results in ${plain.seconds.toFixed(1)} s`);
console.log(
  `  run --vary  ${varied.verdicts.length} results in ${varied.seconds.toFixed(1)} s, the same as before`,
);
console.log(`  ratio       ${(varied.seconds / plain.seconds).toFixed(1)}`);
