// What was written for, or saved by, an earlier release goes on working.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { buildProgram } from '#runner/cli/program.js';
import { packagePath } from '#src/support/package-info.js';
import { project } from '../support/cli.js';
import { FIRST, SECOND } from '../support/releases.js';

const PLUG_INS = { own: './policy.mjs', plain: 'exec:node engine.mjs' };
const SHARDS = ['shard-1.json', 'shard-2.json'];

const PINNED = [
  {
    ...FIRST,
    printed: {
      section: 'execve(2)',
      red: [false, false, false, false, true, true],
      output: ['smoke'],
      steps: ['0-3', '2-3'],
      mismatch: [2, 8, '2-3', '2'],
      difference: [2, ['2-3', '2']],
      exitCodes: [0, 1, 3],
      unmarked: [],
      problem: 'no-such-folder',
      set: ['1-2,5,7', 4, 7, [1, 2, 5, 7], true, false, true, true, true, null],
    },
    baselines: { 'linux-6.12': 'linux-6.12', ...PLUG_INS },
    reports: [SHARDS],
  },
  {
    ...SECOND,
    printed: SECOND.json('program-output.json'),
    baselines: { 'linux-7.3': 'linux-7.3', ...PLUG_INS },
    reports: [SHARDS, ['report-steps.json'], ['comparison.json']],
    exitCodes: SECOND.json('exit-codes.json'),
    mochaSuite: 'mocha-suite.mjs',
    dialogue: ['serve-requests.jsonl', 'serve-answers.jsonl'],
  },
];

const jsonLines = (text) => text.trimEnd().split('\n').map(JSON.parse);

describe('the package', () => {
  it('has its entry points where every release had them', () => {
    const { bin, exports } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
    const paths = [bin.asym32, exports['.'].default, exports['./mocha'].default];
    expect(paths).to.deep.equal(['dist/asym32.cjs', './dist/runner/index.js', './dist/runner/mocha.js']);
    expect(paths.filter((path) => !existsSync(packagePath(path)))).to.deep.equal([]);
  });
});

for (const release of PINNED) {
  describe(`the release ${release.commit}`, () => {
    let place;
    beforeEach(() => {
      place = project().withPackage();
      cpSync(release.folder, place.folder, { recursive: true });
    });

    it('still compiles and runs a strict program that uses every export', async () => {
      const tsc = packagePath('node_modules', 'typescript', 'bin', 'tsc');
      const types = `--typeRoots '${packagePath('node_modules', '@types')}' --types node --lib es2023 --skipLibCheck`;
      const { code, stdout, output } = await place.shell(
        `node '${tsc}' --strict --module nodenext --target es2023 ${types} program.ts; node program.js`,
      );
      expect(code, output).to.equal(0);
      expect(JSON.parse(stdout)).to.deep.equal(release.printed);
    });

    it('has every command and flag', () => {
      const program = buildProgram(() => {});
      for (const [words, flags] of Object.entries(release.json('commands.json'))) {
        const command = words
          .split(' ')
          .reduce((parent, name) => parent.commands.find((child) => child.name() === name), program);
        expect(
          command.options.map((option) => option.flags.replace(/<.*>/, 'VALUE')),
          words,
        ).to.include.members(flags);
      }
    });

    for (const [label, spec] of Object.entries(release.baselines)) {
      it(`keeps ${spec} green on the baseline that it saved`, async () => {
        const flags = ['-e', `${label}=${spec}`, '--baseline', `baseline-${label}.yaml`];
        const { code, output } = await place.asym32('run', ...flags);
        expect(code, output).to.equal(0);
      });
    }

    // A baseline would forgive this in a scenario that is newer than itself.
    it('sends its plug-in no verb or argument that came later', async () => {
      await place.asym32('run', '-e', PLUG_INS.plain, '--report', 'plain.json');
      const { engines, results } = place.json('plain.json');
      expect(engines[0]).not.to.have.property('error');
      expect(results.map(({ status }) => status)).to.include('pass');
      expect(results.filter(({ status, crash }) => status === 'error' && !crash)).to.deep.equal([]);
    });

    for (const files of release.reports) {
      it(`loses nothing of ${files.join(' and ')}, and renders them`, async () => {
        const reports = ['json', 'html', 'xml', 'md', 'tap'].flatMap((type) => ['--report', `all.${type}`]);
        const { code, output } = await place.asym32('merge', ...files, ...reports);
        expect(code, output).to.be.oneOf([0, 1]);
        const merged = place.json('all.json');
        for (const key of ['results', 'differences'])
          expect(merged[key] ?? []).to.have.deep.members(
            files.flatMap((file) => release.json(file)[key] ?? []),
          );
        expect(place.read('all.html')).to.include(merged.results[0].file);
      });
    }

    for (const [line, expected] of Object.entries(release.exitCodes ?? {})) {
      it(`exits with ${expected} from \`${line}\``, async () => {
        const { code, output } = await place.asym32(...line.split(' '));
        expect(code, output).to.equal(expected);
      });
    }

    if (release.mochaSuite)
      it('runs a Mocha suite that was written for it', async () => {
        const mocha = packagePath('node_modules', 'mocha', 'bin', 'mocha.js');
        const { code, stdout, output } = await place.shell(`node '${mocha}' -R json ${release.mochaSuite}`);
        expect(code, output).to.equal(0);
        const { passes, pending } = JSON.parse(stdout).stats;
        expect(passes).to.be.above(1);
        expect(pending).to.equal(3);
      });

    if (release.dialogue)
      it('gives a client of `serve` every value that it gave', async () => {
        const [requests, answers] = release.dialogue.map(release.read);
        const { code, stdout, output } = await place.start(['serve', '-e', 'reference'], { input: requests })
          .done;
        expect(code, output).to.equal(0);
        const [hello, ...given] = jsonLines(stdout);
        const [savedHello, ...saved] = jsonLines(answers);
        expect(hello).to.containSubset(savedHello);
        expect(given.map(({ id }) => id)).to.deep.equal(saved.map(({ id }) => id));
        for (const [index, { result }] of saved.entries()) {
          // The words of a rule are never compared, and an answer may gain keys.
          delete result.rules;
          expect(given[index].result).to.deep.include(result);
        }
      });
  });
}
