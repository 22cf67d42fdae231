import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runScenarios } from 'asym32';
import { expect } from 'chai';
import { parse } from 'yaml';
import { buildProgram } from '#runner/cli/program.js';
import { OBSERVABLES } from '#src/scenario/observation.js';
import { VERB_NAMES } from '#src/scenario/verbs.js';
import { packagePath } from '#src/support/package-info.js';
import { schemaValidator } from '#src/support/schema-validator.js';
import { FOLDERS } from '../../scripts/folder-order.js';
import { CLI, project } from '../support/cli.js';
import { codeBlocks, PAGES, pageText } from '../support/docs.js';
import { validScenarios } from '../support/scenarios.js';

const NEEDS_QEMU = /kernel:|kernel fetch|kernel list|doctor/;

/** Runs a line that starts with `npx asym32`, as a user's shell would. */
const type = (place, line, env) => place.shell(line.replaceAll('npx asym32', `node '${CLI}'`), { env });

async function newProject(...flags) {
  const place = project().withPackage();
  await place.asym32('init', ...flags);
  return place;
}

describe('the docs', () => {
  for (const { page, text } of codeBlocks().filter(
    (block) => block.language === 'yaml' && block.text.startsWith('name:'),
  )) {
    it(`${page}: ${text.split('\n')[0]} passes, and an editor accepts it`, async () => {
      const { results } = await runScenarios(validScenarios(text));
      expect(new Set(results.map(({ status }) => status))).to.deep.equal(new Set(['pass']));
      expect(schemaValidator('scenario')(parse(text, { merge: true }))).to.equal(true);
    });
  }

  for (const page of PAGES) {
    const lines = codeBlocks([page])
      .filter(({ language }) => language === 'sh')
      .flatMap(({ text }) => text.replaceAll('\\\n', '').split('\n'))
      .filter((line) => line.startsWith('npx asym32') && !NEEDS_QEMU.test(line));
    if (lines.length === 0) continue;
    it(`${page}: its commands work`, async () => {
      const place = await newProject();
      for (const line of lines) {
        const { code, output } = await type(place, line);
        expect(code, `${line}\n${output.slice(-2000)}`).to.equal(
          Number(/# exits with (\d)/.exec(line)?.[1] ?? 0),
        );
      }
    });
  }

  it('docs/library.md: its programs run', async () => {
    const place = await newProject();
    const [adapter, program] = codeBlocks(['docs/library.md']);
    place.write('adapter.js', adapter.text);
    place.write('program.js', program.text);
    expect(
      (await place.shell(`node '${packagePath('node_modules/mocha/bin/mocha.js')}' adapter.js`)).stdout,
    ).to.include('1 passing');
    expect((await place.shell('node program.js')).stdout).to.include('PASS');
  });

  it('docs/library.md names every export', async () => {
    for (const name of Object.keys(await import('asym32')))
      expect(pageText('docs/library.md')).to.match(new RegExp(`\`${name}\\b`));
  });

  it('docs/command-line.md names every command and flag', () => {
    for (const command of buildProgram(() => {}).commands) {
      for (const word of [command.name(), ...command.options.map(({ long }) => long)]) {
        expect(pageText('docs/command-line.md')).to.match(new RegExp(`\`${word}(?![\\w-])`));
      }
    }
  });

  for (const page of ['docs/format.md', 'docs/engines.md']) {
    it(`${page} names every verb and observation`, () => {
      for (const word of [...VERB_NAMES, ...OBSERVABLES]) expect(pageText(page)).to.include(`\`${word}\``);
    });
  }

  it('docs/contributing.md maps the folders in the order that ESLint enforces', () => {
    const rows = [
      ...pageText('docs/contributing.md').matchAll(/^\| `((?:src|runner)\/.*?)` +\|.*\| (.*?) +\|$/gm),
    ];
    expect(rows.map(([, folder]) => folder)).to.deep.equal(FOLDERS);
    for (const [, folder, files] of rows) {
      for (const [, file] of files.matchAll(/`(.*?)`/g))
        expect(existsSync(packagePath(folder, file)), file).to.equal(true);
    }
  });

  it('docs/writing-scenarios.md shows what trace prints', async () => {
    const sample = codeBlocks(['docs/writing-scenarios.md']).find(({ language }) => language === 'text');
    expect((await (await newProject()).asym32('trace', 'scenarios')).stdout).to.include(sample.text);
  });

  it('count the suite as a report does', async () => {
    const { stdout } = await project().asym32('run');
    const [, clauses, count] = /(\d+) hold[^]* (\d+) passed/.exec(stdout);
    expect(pageText('README.md')).to.include(`${count} scenarios on the ${clauses} clauses`);
  });

  it('have no broken link', () => {
    const anchorsOf = (page) =>
      [...pageText(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    for (const page of PAGES) {
      for (const [link, path, anchor] of pageText(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
        const target = path === '' ? page : join(dirname(page), path);
        expect(existsSync(packagePath(target)), `${page}: ${link}`).to.equal(true);
        if (anchor) expect(anchorsOf(target), `${page}: ${link}`).to.include(anchor);
      }
    }
  });
});

describe('the CI recipes', () => {
  const jobsOf = (name) => {
    const recipe = parse(pageText(`examples/ci/${name}.yml`));
    return recipe.jobs ?? recipe;
  };
  const commandOf = (job) =>
    (job.script ?? job.steps.map(({ run = '' }) => run)).find((line) => line.startsWith('npx asym32'));
  let place;
  beforeEach(async () => (place = await newProject('--engine')));
  const succeeds = async (command, variables) => {
    const env = { GITHUB_STEP_SUMMARY: 'summary.md', ...variables };
    expect(await type(place, command, env)).to.include({ code: 0 });
  };
  const expectWholeReport = () =>
    expect(place.read('reports/junit.xml')).to.match(/<testsuites[^>]* tests="\d{3,}"/);

  for (const service of ['github', 'gitlab']) {
    it(`${service}-engine: its shards merge into a passing report`, async () => {
      const { shard, report } = jobsOf(`${service}-engine`);
      const total = shard.parallel ?? shard.strategy.matrix.shard.length;
      const run = commandOf(shard);
      await succeeds(run.replace(/--shard.*/, '--update-baseline'));
      for (let index = 1; index <= total; index++) {
        const filledIn = run
          .replaceAll('${{ matrix.shard }}', index)
          .replaceAll('${{ strategy.job-total }}', total);
        await succeeds(filledIn, { CI_NODE_INDEX: index, CI_NODE_TOTAL: total });
      }
      await succeeds(commandOf(report));
      expectWholeReport();
    });

    it(`${service}-explore: it passes an engine that conforms, and fails one that does not`, async () => {
      const command = commandOf(jobsOf(`${service}-explore`).explore).replace(/--runs \d+/, '--runs 50');
      place.write('baseline.yaml', '');
      await succeeds(command);
      expect(await type(place, command.replace('./engine.mjs', 'linux-7.3'))).to.include({ code: 1 });
    });

    it(`${service}-kernel: it gives a passing report`, async () => {
      // A model stands in for the tree.
      const run = commandOf(jobsOf(`${service}-kernel`).test).replace('kernel:../../..', 'linux-7.3');
      await succeeds(run.replace(/--junit-locations.*/, '--update-baseline'));
      await succeeds(run);
      expectWholeReport();
    });
  }
});
