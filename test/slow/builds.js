import { availableParallelism } from 'node:os';
import { expect } from 'chai';
import { project } from '../support/cli.js';

const JOBS = process.env.ASYM32_TEST_JOBS ?? `${availableParallelism()}`;

/** The report of a run of the suite in which the engine did not break. */
export async function reportOf(args, env = {}) {
  const { stdout, stderr } = await project().start(['run', '--jobs', JOBS, '--format', 'json', ...args], {
    env,
  }).done;
  expect(stdout, stderr).to.match(/^\{/);
  const report = JSON.parse(stdout);
  expect(report.engines[0].error).to.equal(undefined);
  expect(report.results.filter(({ status, crash }) => status === 'error' && !crash)).to.deep.equal([]);
  expect(report.results.map(({ status }) => status)).to.include('pass');
  return report;
}

/** A line for each result, with the event and the value at which it failed. */
export function verdictsOf({ results }) {
  return results.map(({ name, cgroup, status, mismatches = [] }) =>
    [name, cgroup, status, ...mismatches.map(({ event, subject }) => `${event} ${subject}`)].join(' | '),
  );
}
