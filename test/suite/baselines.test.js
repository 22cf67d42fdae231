import { expect } from 'chai';
import { readBaseline } from '#runner/baseline/baseline.js';
import { knownFrom } from '#runner/baseline/review.js';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { linux73Policy, runScenarios } from '#runner/index.js';
import { modelEngine } from '#src/model/model-engine.js';
import { linux61Policy } from '#src/model/policies/linux-6.1.js';
import { linux612Policy } from '#src/model/policies/linux-6.12.js';
import { packagePath } from '#src/support/package-info.js';
import { readTextFile } from '#src/yaml/text-file.js';
import { codeBlocks, pageText } from '../support/docs.js';
import { suiteOf, titleOf } from './fixtures.js';

const PAGE = 'docs/departures.md';
const MODELS = { 'kernel:6.1': linux61Policy, 'kernel:6.12': linux612Policy, 'kernel:7.3': linux73Policy };

function entriesOf(kernel) {
  const file = `baselines/${kernel.replace(':', '-')}.yaml`;
  return [...readBaseline(readTextFile(packagePath(file), file), file).entries.values()];
}

const failuresOf = (kernel) => entriesOf(kernel).filter(({ known }) => known.status !== 'skip');

const isAbout = (entry, { name, topology, origin }) =>
  entry.name === name && entry.cgroup === topology.cgroup && entry.file === origin.file;

/** Debian's 6.1 allocates no cpumask, and no kernel gives up the last CPU that a deadline task has. */
const isForModelsOnly = (kernel, { name, tags, events }) =>
  tags.includes('large') ||
  (kernel === 'kernel:6.1' && events.some(({ action }) => action.fault)) ||
  name.startsWith('a root domain that empties during execve');

for (const [kernel, policy] of Object.entries(MODELS)) {
  describe(`the baseline of ${kernel}`, () => {
    const suite = suiteOf(policy.edition);
    const entries = entriesOf(kernel);
    const knownOf = (scenario) =>
      entries.find((entry) => isAbout(entry, scenario) && entry.variation === scenario.variation)?.known;

    it('is about that engine and the shipped suite alone', () => {
      const strays = entries.filter(
        (entry) => entry.engine !== kernel || !suite.some((scenario) => isAbout(entry, scenario)),
      );
      expect(strays).to.deep.equal([]);
    });

    it('skips what no real kernel can play', () => {
      for (const scenario of suite.filter((each) => isForModelsOnly(kernel, each))) {
        expect(knownOf(scenario), titleOf(scenario)).to.deep.equal({ status: 'skip' });
      }
    });

    it(`has the verdict of ${policy.name} on all the rest, down to the event and the values seen`, async () => {
      const model = modelEngine(policy);
      for (const scenario of suite.filter((each) => !isForModelsOnly(kernel, each))) {
        const verdict = await checkScenario(model, scenario, { pastFailure: true });
        expect(verdict.status !== 'error' || verdict.crash, verdict.message).to.be.ok;
        expect(knownFrom(verdict), titleOf(scenario)).to.deep.equal(knownOf(scenario));
      }
    });

    it(`lists the variations that ${policy.name} fails, and no others`, async () => {
      const playable = suite.filter((each) => !isForModelsOnly(kernel, each));
      const { results } = await runScenarios(playable, { engines: [policy.name], vary: true });
      const failed = results.filter(({ status, variation }) => variation && status !== 'pass');
      const titles = (all) => all.map(({ name, cgroup, variation }) => [name, cgroup, variation].join());
      expect(titles(entries.filter(({ variation }) => variation))).to.have.members(titles(failed));
    });
  });
}

describe(PAGE, () => {
  it('lists the failures of the baselines and no others, under the headings that their reasons give', () => {
    const sections = pageText(PAGE).split(/^### /m).slice(1);
    const listed = sections.flatMap((section) => {
      const names = [...section.matchAll(/^\| (.+?) +\|/gm)].slice(2).map(([, name]) => name);
      return names.map((name) => `${section.split('\n')[0]}: ${name}`);
    });
    const failures = [...Object.keys(MODELS), 'kernel:6.18'].flatMap(failuresOf);
    const due = failures.map(
      ({ name, reason, variation }) =>
        `${reason.split('. ')[0]}: ${name}${variation ? ` (variation \`${variation}\`)` : ''}`,
    );
    expect(listed).to.have.members([...new Set(due)]);
  });

  it('gives commands that select a failure of each kernel that they name', () => {
    const commands = codeBlocks([PAGE]).filter(({ text }) => /kernel:.*--grep/.test(text));
    expect(commands).not.to.be.empty;
    for (const { text } of commands) {
      const [, pattern] = /--grep "(.+)"/.exec(text);
      for (const kernel of text.match(/kernel:\S+/g)) {
        const selected = failuresOf(kernel).filter(({ name }) => name.includes(pattern));
        expect(selected, text).not.to.be.empty;
      }
    }
  });
});
