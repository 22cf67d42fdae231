// The programs here only act the part of ssh, adb or a device. None runs the script on a real machine.
import { chmodSync } from 'node:fs';
import { expect } from 'chai';
import { project } from '../support/cli.js';

async function doctor(engine, programs) {
  const place = project();
  for (const [name, body] of Object.entries(programs)) {
    place.write(`bin/${name}`, `#!/bin/sh\n${body}\n`);
    chmodSync(place.path(`bin/${name}`), 0o755);
  }
  const env = { PATH: `${place.path('bin')}:${process.env.PATH}` };
  const { code, stderr } = await place.start(['doctor', '-e', engine], { env }).done;
  expect(code, stderr).to.equal(3);
  return stderr;
}

const refuses = (words) => `printf '\\002asym32 ${words} 0\\003'; exit 1`;
const fails = (text) => `echo "${text}" >&2; exit 1`;

describe('a device that cannot be used', () => {
  const cases = {
    'no device': ['adb:', { adb: fails('error: no devices/emulators found') }, /no device.*USB debugging/],
    'several devices': [
      'adb:',
      { adb: fails('error: more than one device/emulator') },
      /several devices.*adb:SERIAL/,
    ],
    'a wrong serial': ['adb:X1', { adb: fails("error: device '$2' not found") }, /that serial[^]*'X1'/],
    'no root over adb': ['adb:', { adb: refuses('user 2000') }, /not root, but user 2000; run `adb root`/],
    'no root over ssh': ['ssh:me@board', { ssh: refuses('user 1000') }, /not root.*ssh:root@board/],
    'a refused login': [
      'ssh:board',
      { ssh: fails('root@board: Permission denied (publickey).') },
      /refuses the login.*ssh-copy-id/,
    ],
    'another architecture, after a banner': [
      'device:A=b pc',
      { pc: `printf 'Welcome \\002'; ${refuses('system Linux x86_64')}` },
      /wrong architecture: it is Linux x86_64.*arm64/,
    ],
    'only a banner': [
      'device:menu',
      { menu: 'echo Please log in as ubuntu' },
      /a banner and did not run[^]*Please log in as ubuntu/,
    ],
    'no folder for programs': ['device:board', { board: refuses('folder') }, /noexec.*TMPDIR/],
    'a command that does not exist': ['device:no-such-program', {}, /code 127; install the program/],
  };
  for (const [name, [engine, programs, message]] of Object.entries(cases))
    it(`names the cause and the fix: ${name}`, async () =>
      expect(await doctor(engine, programs)).to.match(message));
});
