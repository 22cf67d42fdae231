import { expect } from 'chai';
import { Transcript } from '#src/kernel/agent/transcript.js';

function reportOf(...lines) {
  const transcript = new Transcript();
  transcript.add(lines.map((line) => `[    2.500000] ${line}`));
  return transcript.report;
}

const OOPS = 'Internal error: Oops: 0000000096000004 [#1]  SMP';
const trace = (...names) => ['Call trace:', ...names.map((name) => ` ${name}+0x18/0x40`)];

describe('the report of a crash', () => {
  it("names the function of an oops without the compiler's suffix, which changes between builds", () => {
    const report = reportOf(OOPS, 'pc : walk.isra.0+0x10/0x20', ...trace('walk.isra.0', 'caller'));
    expect(report.crash).to.deep.equal({ kind: 'oops', function: 'walk' });
    expect(report.message).to.equal('the kernel had an oops in walk');
  });

  it('names the caller after a call through a bad pointer', () => {
    expect(reportOf(OOPS, 'pc : 0x0', ...trace('caller', 'outer')).crash.function).to.equal('caller');
  });

  it('names the function that led to a panic, and not those that report it', () => {
    const plumbing = [
      'show_stack',
      'dump_stack_lvl',
      'panic',
      'check_panic_on_warn',
      '__warn',
      'el1h_64_sync',
    ];
    const report = reportOf(
      'Kernel panic - not syncing: kernel: panic_on_warn set ...',
      ...trace(...plumbing, 'relax'),
    );
    expect(report.crash).to.deep.equal({ kind: 'panic', function: 'relax' });
  });

  it('names none in a kernel without symbols', () => {
    const report = reportOf(OOPS, 'pc : 0xffff800080012345', 'Call trace:', ' 0xffff800080012345');
    expect(report.crash).to.deep.equal({ kind: 'oops', function: 'unknown' });
  });
});
