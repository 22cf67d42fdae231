// The whole suite on an emulated Gen 2 as a device, beside a warm run of the same kernel. Also the way into `boot`.
// Usage: npm run build && node bench/device.js [kernel:6.1]
import { randomBytes } from 'node:crypto';
import { loadScenarios, runScenarios } from '#runner/index.js';
import { android, EmulatedDevice } from '../test/kernel/device/emulated.js';

const kernel = process.argv[2] ?? 'kernel:6.1';
const scenarios = loadScenarios();

async function timed(what, work) {
  console.error(`${what}...`);
  const start = performance.now();
  const value = await work();
  return { value, seconds: (performance.now() - start) / 1000 };
}

async function verdictsOn(engine) {
  const { engines, results } = await runScenarios(scenarios, { engines: [engine] });
  if (engines[0].error) throw new Error(`${engine} broke: ${engines[0].error.message}`);
  return results.filter(({ status }) => status !== 'skip').length;
}

await timed('filling the cache', () => verdictsOn(kernel));
const warm = await timed('with warm snapshots', () => verdictsOn(kernel));
const booted = await timed('booting the device', () => EmulatedDevice.boot({ kernel }));
const device = booted.value;
try {
  await device.sh(android());
  const live = await timed('on the device', () => verdictsOn(device.engine));
  const bytes = randomBytes(4_000_000);
  const input = await timed('sending input', () => device.sh('cat >/dev/null', bytes));

  const ratio = (seconds) => (seconds / warm.seconds).toFixed(1);
  console.log(`The whole suite on ${kernel}`);
  console.log(`  warm snapshots  ${warm.seconds.toFixed(1)} s for ${warm.value} verdicts`);
  console.log(
    `  as a device     ${live.seconds.toFixed(1)} s for ${live.value} verdicts, after ${booted.seconds.toFixed(1)} s of boot`,
  );
  console.log(
    `  ratio           ${ratio(live.seconds)}, or ${ratio(live.seconds + booted.seconds)} with the boot (goal: at most 3)`,
  );
  console.log(`boot --stdin takes in ${(bytes.length / 1000 / input.seconds).toFixed(0)} KB/s`);
} finally {
  await device.close();
}
