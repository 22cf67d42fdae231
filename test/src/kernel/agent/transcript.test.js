import { expect } from 'chai';
import { Transcript } from '#src/kernel/agent/transcript.js';

function transcriptOf(...lines) {
  const transcript = new Transcript();
  transcript.add(lines);
  return transcript;
}

describe('Transcript', () => {
  it('remembers a panic and the first oops after their lines have gone', () => {
    const transcript = transcriptOf(
      '[ 1.0] pc : an_earlier_warning+0x1/0x2',
      '[ 2.0] Internal error: Oops: 0000000096000004 [#1] SMP',
      '[ 2.0] pc : first+0x1/0x2',
      '[ 3.0] Internal error: Oops - BUG: 00000000f2000800 [#2] SMP',
      '[ 3.0] pc : second+0x1/0x2',
      '[ 3.0] Kernel panic - not syncing: Fatal exception',
      ...Array(100).fill('later'),
    );
    expect(transcript.report.crash).to.deep.equal({ kind: 'oops', function: 'first' });
    expect(transcript.hasPanicked).to.equal(true);
    expect(transcript.lines).to.deep.equal(Array(80).fill('later'));
  });

  it('takes a warning for neither', () => {
    const { report, hasPanicked } = transcriptOf('WARNING: CPU: 0 PID: 1', 'pc : somewhere+0x1/0x2');
    expect([report, hasPanicked]).to.deep.equal([undefined, false]);
  });
});
