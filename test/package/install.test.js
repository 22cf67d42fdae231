// These need the npm registry, so they are not part of `npm test`.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { project } from '../support/cli.js';
import { codeBlocks } from '../support/docs.js';

async function succeeds(place, command) {
  const { code, stdout, output } = await place.shell(command);
  expect(code, `${command}\n${output}`).to.equal(0);
  return stdout;
}

async function installed(source) {
  const place = project({ 'package.json': '{ "private": true, "type": "module" }' });
  await succeeds(place, `npm install --prefer-offline '${source}'`);
  return place;
}

describe('the package', () => {
  describe('from npm pack', () => {
    let place;
    before(async () => {
      const packed = project();
      const name = await succeeds(packed, `npm pack --silent '${packagePath()}'`);
      place = await installed(packed.path(name.trim().split('\n').at(-1)));
    });

    it('passes its own suite, and writes reports', async () => {
      expect(await succeeds(place, 'npx asym32 run --report junit.xml --report r.html')).to.match(
        /PASS +reference: \d{3} passed/,
      );
      expect(place.read('junit.xml')).to.include('file="scenarios/execve/narrow.yaml"');
      expect(place.read('r.html')).to.include('<script');
    });

    it('starts a project that points at the installed schema, and runs its examples', async () => {
      await succeeds(place, 'npx asym32 init --policy && npx asym32 run scenarios -e ./policy.mjs');
      expect(place.read('scenarios/example.yaml')).to.include(
        '$schema=../node_modules/asym32/schema/scenario.schema.json',
      );
      await succeeds(
        place,
        'cp node_modules/asym32/examples/policy.ts . && npx asym32 run scenarios -e ./policy.ts',
      );
    });

    it('holds the sources of the guest', () => {
      for (const file of readdirSync(packagePath('src', 'kernel', 'agent')).filter((name) =>
        /\.[ch]$/.test(name),
      )) {
        expect(place.read(`node_modules/asym32/src/kernel/agent/${file}`)).to.equal(
          readFileSync(packagePath('src', 'kernel', 'agent', file), 'utf8'),
        );
      }
    });

    it("has types that the docs' TypeScript passes, and that catch a mistake", async () => {
      const snippets = codeBlocks().filter(({ language }) => language === 'ts');
      expect(snippets).not.to.have.length(0);
      snippets.forEach(({ text }, index) => place.write(`snippet-${index}.ts`, text));
      place.write(
        'wrong.ts',
        "import { runScenarios } from 'asym32';\n// @ts-expect-error jobs is a number\nawait runScenarios([], { jobs: '2' });",
      );
      const tsc = `node '${packagePath('node_modules', 'typescript', 'bin', 'tsc')}'`;
      const nodeTypes = `--typeRoots '${packagePath('node_modules', '@types')}' --types node`;
      await succeeds(
        place,
        `${tsc} --noEmit --strict --module nodenext --target es2023 ${nodeTypes} snippet-*.ts wrong.ts`,
      );
    });

    it('has a Mocha adapter', async () => {
      place.write('t.js', "import { describeScenarios } from 'asym32/mocha';\ndescribeScenarios();");
      expect(
        await succeeds(
          place,
          `node '${packagePath('node_modules', 'mocha', 'bin', 'mocha.js')}' -R dot t.js`,
        ),
      ).to.match(/\d{3} passing/);
    });
  });

  it('builds itself when it is installed from git', async () => {
    const place = await installed(`git+file://${packagePath()}`);
    expect(await succeeds(place, 'npx asym32 run')).to.include('PASS');
  });
});
