import { expect } from 'chai';
import fc from 'fast-check';
import {
  commandLineFor,
  skipForBuiltIn,
  skipForIgnored,
  sortParameters,
} from '#src/kernel/machine/command-line.js';
import { SEEDED } from '../fixtures.js';

const OURS = commandLineFor('').replace(/ --$/, '');

describe('commandLineFor', () => {
  for (const cmdline of [
    'maxcpus=2',
    'a="open quote',
    '-- x',
    'kvm-arm.mode=none',
    'a\nb',
    'note="x console=y"',
  ]) {
    it(`passes on ${JSON.stringify(cmdline)}`, () => {
      expect(commandLineFor(cmdline)).to.equal(`${OURS} ${cmdline.replace('\n', ' ')} --`);
    });
  }

  for (const [cmdline, reason] of [
    ['a\0b', 'control character'],
    ['a\x02', 'control character'],
    ['é'.repeat(1000), 'too long'],
  ]) {
    it(`skips ${JSON.stringify(cmdline.slice(0, 20))}`, () => {
      expect(commandLineFor(cmdline).skip).to.include(reason);
    });
  }

  it("keeps the harness's parameters in front of any text", () => {
    const property = fc.property(fc.string({ unit: 'binary' }), (cmdline) => {
      const line = commandLineFor(cmdline);
      if (typeof line === 'string') expect(line.startsWith(`${OURS} `)).to.equal(true);
      else expect(line.skip).to.match(/^cannot boot with this cmdline: ./);
    });
    fc.assert(property, SEEDED);
  });
});

describe('sortParameters', () => {
  it("sets aside what is the device's own, however it is spelt", () => {
    const theirs = [
      'console=ttyMSM0,115200n8',
      '"rdinit=/x"',
      'init=/init',
      'panic=30',
      'kvm_arm.mode=protected',
      'mem=2G',
    ];
    const others = ['panic_on_warn=1', 'isolcpus=3', 'mem_sleep_default=s2idle'];
    expect(sortParameters([...theirs, ...others].join('\n'))).to.deep.equal({
      kept: others,
      setAside: theirs,
    });
    expect(commandLineFor(theirs.join(' '))).to.equal(commandLineFor(''));
  });
});

describe('skipForBuiltIn', () => {
  const builtIn = 'console=ttynull allow_mismatched_32bit_el0';

  it('skips a scenario that would not get the machine that it asks for', () => {
    expect(skipForBuiltIn(builtIn, '').skip).to.include('allow_mismatched_32bit_el0 built into');
    expect(skipForBuiltIn('isolcpus=1', 'isolcpus=2').skip).to.include('isolcpus');
  });

  it('takes no argument of init for a parameter', () => {
    expect(skipForBuiltIn(builtIn, '-- allow_mismatched_32bit_el0').skip).to.include('built into');
    expect(skipForBuiltIn('quiet -- isolcpus=1', '')).to.equal(undefined);
  });

  it('plays one that asks for the same', () => {
    expect(skipForBuiltIn(builtIn, 'allow-mismatched-32bit-el0')).to.equal(undefined);
  });
});

describe('skipForIgnored', () => {
  const image = Buffer.from('Housekeeping: nohz unsupported');

  it('skips only a scenario whose parameter the kernel was built without', () => {
    expect(skipForIgnored(image, 'isolcpus=1 nohz-full=2').skip).to.include('CONFIG_NO_HZ_FULL');
    expect(skipForIgnored(image, 'isolcpus=1')).to.equal(undefined);
    expect(skipForIgnored(image, '-- nohz_full=2')).to.equal(undefined);
  });
});
