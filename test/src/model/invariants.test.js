import { expect } from 'chai';
import { MODELS } from '#runner/engines/models.js';
import { applyEvents } from '#runner/execute/apply-events.js';
import { brokenInvariant } from '#runner/verdict/invariants.js';
import { modelEngine } from '#src/model/model-engine.js';
import { loadScenarios } from '#src/scenario/load.js';
import { scenarioText } from '#src/scenario/write.js';
import { randomScripts } from '../../support/random-scenarios.js';

const RUNS = 1000;
/** Skips are counted over the same stretch of every scenario, so that their share does not depend on its length. */
const EVENTS = 36;

const FAILED_OVERRIDE = 'WARNING: a 32-bit execve could not override the affinity';

const anyOf = (record, value) => Object.values(record).includes(value);
const has32BitDeadlineTask = ({ bits, policy }) =>
  Object.keys(bits).some((task) => bits[task] === 32 && policy[task] === 'SCHED_DEADLINE');

/**
 * All that is excused, by its heading in docs/departures.md. `oops` is given the function, the action that led to it
 * and the observation before. `failsOverride` excuses the task's 64-bit-only CPUs from that execve on.
 */
const DEPARTURES = {
  'The override is held to the last request': { models: ['linux-6.12', 'linux-7.3'], failsOverride: true },
  'The walk runs past the root cpuset': {
    models: ['linux-6.12'],
    oops: (where, action, before) =>
      where === 'guarantee_online_cpus' && (action.bits === 32 || anyOf(before.bits, 32)),
  },
  'A suspend breaks on a 32-bit deadline task': {
    models: ['linux-7.3'],
    oops: (where, action, before) =>
      where === 'dl_add_task_root_domain' && action.verb === 'suspend' && has32BitDeadlineTask(before),
  },
};

/** The observations, without the width of each 32-bit task whose override has failed, nor of those that it starts. */
function withoutFailedOverrides(observations, actions) {
  const excused = new Set();
  return observations.map((saw, index) => {
    const { verb, task, child, thread } = actions[index];
    if (saw.log?.includes(FAILED_OVERRIDE)) excused.add(task);
    else if (verb === 'execve' && saw.errno === 0) excused.delete(task);
    else if ((child ?? thread) && excused.has(task)) excused.add(child ?? thread);
    const bits = Object.entries(saw.bits).filter(([name]) => !excused.has(name));
    return { ...saw, bits: Object.fromEntries(bits) };
  });
}

/** What is wrong with a trace, if none of `departures` explains it. */
function faultOf({ topology, events }, { observations, error }, departures) {
  const explains = ({ oops }) =>
    oops?.(error.crash?.function, events[observations.length].action, observations.at(-1));
  const actions = events.map(({ action }) => action);
  if (error && !departures.some(explains)) return error.message;
  if (departures.some(({ failsOverride }) => failsOverride))
    return brokenInvariant(topology, withoutFailedOverrides(observations, actions), actions);
  if (observations.some(({ splat, override_warning }) => splat && override_warning))
    return 'an override failed';
  return brokenInvariant(topology, observations, actions);
}

const departuresOf = (model) => Object.values(DEPARTURES).filter(({ models }) => models.includes(model));

describe('on random scenarios', () => {
  for (const policy of MODELS.values()) {
    const engine = modelEngine(policy);
    const mostSkips = policy.machine?.skipUnrepeatable ? RUNS * 0.04 : 0;

    it(`${policy.name} keeps the invariants, and skips at most ${mostSkips} of ${RUNS}`, async () => {
      const scripts = randomScripts(RUNS, {
        seed: 32,
        engines: [engine.capabilities],
        editions: [engine.edition],
        minEvents: EVENTS,
      });
      let skips = 0;
      for (const script of scripts) {
        const trace = await applyEvents(engine, script);
        const fault = faultOf(script, trace, departuresOf(policy.name));
        if (fault) expect.fail(scenarioText({ name: fault, ...script }));
        if (policy.name === 'reference') expect(trace.observations.filter(({ splat }) => splat)).to.be.empty;
        if (trace.skip && (mostSkips === 0 || trace.observations.length < EVENTS)) skips++;
      }
      expect(skips).to.be.at.most(mostSkips);
    });
  }
});

describe('an excuse', () => {
  const suite = loadScenarios();

  for (const [heading, departure] of Object.entries(DEPARTURES)) {
    for (const model of departure.models) {
      it(`is needed by ${model} on the suite, and no other will do: ${heading}`, async () => {
        const engine = modelEngine(MODELS.get(model));
        const others = Object.values(DEPARTURES).filter((each) => each !== departure);
        let needed = 0;
        for (const scenario of suite) {
          const trace = await applyEvents(engine, scenario);
          expect(faultOf(scenario, trace, departuresOf(model)), scenario.name).to.equal(undefined);
          if (faultOf(scenario, trace, others)) needed++;
        }
        expect(needed).to.be.above(0);
      });
    }
  }
});
