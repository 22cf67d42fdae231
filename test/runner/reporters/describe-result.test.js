import { stripVTControlCharacters } from 'node:util';
import { expect } from 'chai';
import { describeResult } from '#runner/reporters/parts/describe-result.js';
import { broken, failed, mismatch } from './samples.js';

const lines = (result) => describeResult(result).split('\n');

describe('describeResult', () => {
  it('shows the place, the source and the CPUs', () => {
    expect(lines(failed({ engine: 'kernel:6.12' }))).to.deep.equal([
      'scenarios/execve/narrow.yaml:31:32',
      'it fails  [kernel:6.12]  execve.narrow',
      '',
      '  30 |   - execve: { task: app, bits: 32 }',
      '> 31 |     expect: { affinity: { app: 2 } }',
      '     |                                ^',
      '  affinity of app   0 1 2 3',
      '  can run 32-bit    . . # #',
      '  expected          . . # .   2',
      '  actual            . . # #   2-3',
    ]);
  });

  it('draws no grid for what is no mask, and gives a shared place and note once', () => {
    const plain = { expectedCpus: undefined, actualCpus: undefined, notes: ['WARNING: at core.c'] };
    const mismatches = [
      mismatch({ ...plain, subject: 'errno', expected: '0', actual: 'EINVAL' }),
      mismatch({ ...plain, subject: 'splat', expected: 'false', actual: 'true' }),
    ];
    expect(lines(failed({ mismatches })).slice(6)).to.deep.equal([
      '  errno',
      '  expected   0',
      '  actual     EINVAL',
      '',
      '  splat',
      '  expected   false',
      '  actual     true',
      '',
      '  note: WARNING: at core.c',
    ]);
  });

  it('shows a CPU that the machine lacks', () => {
    const mismatches = [mismatch({ actual: '5', actualCpus: '5' })];
    expect(lines(failed({ mismatches })).at(-1)).to.equal('  actual            . . . . . #   5');
  });

  it('shows an error with the last output', () => {
    expect(lines(broken({ cgroup: 'v1' }))).to.deep.equal([
      'scenarios/execve/narrow.yaml:50',
      'it breaks (cgroup v1)  [reference]  execve.narrow',
      '',
      '  engine error: the engine crashed',
      '  | Segmentation fault',
    ]);
  });

  it('adds nothing but colour when asked for colour', () => {
    const painted = describeResult(failed(), { color: true });
    expect(painted).to.include('\x1b[');
    expect(stripVTControlCharacters(painted)).to.equal(describeResult(failed()));
  });
});
