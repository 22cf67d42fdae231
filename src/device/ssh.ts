import { UsageError } from '../support/usage-error.js';
import type { Transport } from './transport.js';

export const SSH_HINTS: Transport['hints'] = [
  [/Could not resolve hostname/, 'there is no such host; check its name'],
  [
    /Connection (refused|timed out)|No route to host|Network is unreachable/,
    'there is no device at that address; check that it is up and runs an ssh server',
  ],
  [/Host key verification failed/, "ssh does not know the device's key; log in once with ssh to accept it"],
  [
    /Permission denied \(|Too many authentication failures/,
    'the device refuses the login, and no password can be asked for; give root your key, as with ssh-copy-id',
  ],
];

/** `ssh:[USER@]HOST`. All else comes from the user's own configuration. */
export function bySsh(destination: string): Transport {
  if (/^-|\s/.test(destination))
    throw new UsageError(
      '`ssh:` takes [USER@]HOST; put options in ~/.ssh/config, or use "device:ssh OPTIONS HOST"',
    );
  return {
    // A terminal would change bytes on their way.
    command: (script) => ['ssh', '-T', destination, script],
    asRoot: `log in as root, with ssh:root@${destination.replace(/.*@/, '')}`,
    hints: SSH_HINTS,
  };
}
