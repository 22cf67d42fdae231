import { expect } from 'chai';
import { withProgramArguments } from '#runner/cli/common/program-arguments.js';
import { buildProgram } from '#runner/cli/program.js';

describe("the words after boot's program", () => {
  for (const [typed, meant = typed] of [
    ['boot -e K ./prog -v', 'boot -e K ./prog -- -v'],
    [
      'boot -v --engine=K --cpus 4 ./prog x --timeout 3 --help',
      'boot -v --engine=K --cpus 4 ./prog -- x --timeout 3 --help',
    ],
    ['boot -eK ./prog --copy f --soc=s -e 1', 'boot -eK ./prog --copy f --soc=s -- -e 1'],
    ['boot ./prog -e K -v'],
    ['boot -e K -- ./prog -v'],
    ['boot -e K ./prog -v -- -x'],
    ['boot -e K --help'],
    ['run -e K s.yaml -v'],
  ])
    it(`${typed} means ${meant}`, () => {
      expect(
        withProgramArguments(
          typed.split(' '),
          buildProgram(() => {}),
        ).join(' '),
      ).to.equal(meant);
    });
});
