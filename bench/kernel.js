// What snapshots save, and how much faster a model is than the kernel that it predicts.
// Usage: npm run build && node bench/kernel.js [6.1|6.12]
import { deepStrictEqual } from 'node:assert';
import { loadScenarios, runScenarios } from '#runner/index.js';
import { packagePath } from '#src/support/package-info.js';

const version = process.argv[2] ?? '6.1';
const kernel = `kernel:${version}`;
const model = `linux-${version}`;

/** A model is through with the recordings too soon to be timed once. */
const MODEL_ROUNDS = 200;

async function timed(what, scenarios, options) {
  console.error(`${what}...`);
  const start = performance.now();
  const { engines, results } = await runScenarios(scenarios, options);
  const seconds = (performance.now() - start) / 1000;
  const broken = engines[0].error ?? results.find(({ status }) => status === 'error');
  if (broken) throw new Error(`${engines[0].label} broke: ${broken.message}`);
  return { seconds, verdicts: results.map(({ name, status, message }) => ({ name, status, message })) };
}

async function compareSnapshots() {
  const scenarios = loadScenarios(packagePath('test/data/acceptance'));
  await timed('filling the cache', scenarios, { engines: [kernel] });
  const warm = await timed('with snapshots', scenarios, { engines: [kernel] });
  const cold = await timed('without snapshots', scenarios, { engines: [kernel], snapshots: false });
  deepStrictEqual(warm.verdicts, cold.verdicts);
  console.log(`${scenarios.length} acceptance scenarios on ${kernel}, with the same verdicts`);
  console.log(`  --no-snapshots  ${cold.seconds.toFixed(1)} s`);
  console.log(`  warm snapshots  ${warm.seconds.toFixed(1)} s`);
  console.log(`  ratio           ${(cold.seconds / warm.seconds).toFixed(1)} (goal: at least 5)`);
}

async function eventsPerSecond(engine, scenarios) {
  await timed(`warming ${engine}`, scenarios, { engines: [engine] });
  const { seconds, verdicts } = await timed(`timing ${engine}`, scenarios, { engines: [engine] });
  // A scenario that does not pass stops short of its last event.
  deepStrictEqual(new Set(verdicts.map(({ status }) => status)), new Set(['pass']));
  return scenarios.reduce((count, { events }) => count + events.length, 0) / seconds;
}

async function compareRates() {
  const scenarios = loadScenarios(packagePath('test/data/recordings', model));
  const real = await eventsPerSecond(kernel, scenarios);
  const predicted = await eventsPerSecond(model, Array(MODEL_ROUNDS).fill(scenarios).flat());
  console.log(`Events per second on ${scenarios.length} recordings, with warm snapshots`);
  console.log(`  ${kernel.padEnd(15)} ${real.toFixed(0)}`);
  console.log(`  ${model.padEnd(15)} ${predicted.toFixed(0)}`);
  console.log(`  ratio           ${(predicted / real).toFixed(0)} (goal: 2000)`);
}

await compareSnapshots();
await compareRates();
