import { expect } from 'chai';
import { cpuGrid, gridMarks } from '#runner/reporters/parts/cpu-grid.js';
import { CpuSet } from '#src/cpus/cpu-set.js';

const row = (label, list) => ({ label, mark: gridMarks(CpuSet.parse(list)), note: list });

describe('cpuGrid', () => {
  it('keeps marks under numbers of two digits', () => {
    expect(cpuGrid({ title: 'CPU', cpus: 12, rows: [row('a', '9,11')] })).to.deep.equal([
      'CPU   0 1 2 3 4 5 6 7 8 9 10 11',
      'a     . . . . . . . . . # .  #    9,11',
    ]);
  });

  it('aligns labels in wide scripts', () => {
    expect(cpuGrid({ title: 'CPU', cpus: 1, rows: [row('任务', '0')] })).to.deep.equal([
      'CPU    0',
      '任务   #   0',
    ]);
  });

  it('joins neighbours that are alike on a large machine', () => {
    const rows = [row('a', '2048-4095'), row('b', '63,2048-4094')];
    expect(cpuGrid({ title: 'CPU', cpus: 4096, rows })).to.deep.equal([
      'CPU   0-62 63 64-2047 2048-4094 4095',
      'a     .    .  .       #         #      2048-4095',
      'b     .    #  .       #         .      63,2048-4094',
    ]);
  });

  const everyOther = (cpu) => (cpu % 2 === 0 ? '#' : '.');

  it('shows all of 64 CPUs, however they alternate', () => {
    const lines = cpuGrid({ title: '', cpus: 64, rows: [{ label: 'a', mark: everyOther }] });
    expect(lines.join('').match(/\d+/g).map(Number)).to.deep.equal([...Array(64).keys()]);
    for (const line of lines) expect(line.length).to.be.below(80);
  });

  it('shows the CPUs that matter when not all fit, and says how many it left out', () => {
    const rows = [{ label: 'a', mark: everyOther }];
    const [numbers, , notice, ...rest] = cpuGrid({ title: '', cpus: 4096, rows, focus: CpuSet.of([3000]) });
    expect(numbers).to.include('3000');
    expect(notice).to.equal(`(${4096 - numbers.match(/\d+/g).length} of 4096 CPUs are not shown)`);
    expect(rest).to.deep.equal([]);
  });
});
