import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { byAdb } from '#src/device/adb.js';
import { project } from '../../support/cli.js';

const SCRIPT = `read line; echo "user $(id -u) read '$line'"`;

/** What the script prints on a device whose shell is that user's, and whose `su` is this program. */
function printed(user, su) {
  const place = project();
  for (const [name, text] of Object.entries({ id: 'echo $WHO', su }))
    writeFileSync(place.path(name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  const env = { WHO: `${user}`, PATH: `${place.folder}:${process.env.PATH}` };
  const line = byAdb('').command(SCRIPT).at(-1);
  return execFileSync('sh', ['-c', line], { env, input: 'the input\n', encoding: 'utf8' });
}

describe('over adb, the script gets its input and runs', () => {
  for (const [how, user, su, as] of [
    ['as it is where adbd is root', 0, 'exit 1', 0],
    ['through the su of a debug build', 2000, '[ "$1" = 0 ] && shift && WHO=0 "$@"', 0],
    ['through the su of a rooted phone', 2000, '[ "$1" = -c ] && WHO=0 sh -c "$2"', 0],
    ['as the user where su asks for a password', 2000, 'read password; exit 1', 2000],
  ])
    it(how, () => expect(printed(user, su)).to.equal(`user ${as} read 'the input'\n`));
});
