import { expect } from 'chai';
import { needlessFtraceInit } from '#src/kernel/machine/staging.js';

describe('needlessFtraceInit', () => {
  const symbols = { ftrace_init: 'ffff800081a00000' };

  it('gives its address if nothing asks for a trace', () => {
    expect(needlessFtraceInit(symbols, 'isolcpus=1 note=trace')).to.equal(0xffff800081a00000n);
  });

  for (const cmdline of ['ftrace=function', 'maxcpus=2 stacktrace', 'kprobe_event=p,do_exit']) {
    it(`keeps it for ${cmdline}`, () => {
      expect(needlessFtraceInit(symbols, cmdline)).to.equal(undefined);
    });
  }

  it('gives nothing for a kernel that lacks it, or hides its address', () => {
    expect(needlessFtraceInit({}, '')).to.equal(undefined);
    expect(needlessFtraceInit({ ftrace_init: '0000000000000000' }, '')).to.equal(undefined);
  });
});
