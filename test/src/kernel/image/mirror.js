import { execFileSync } from 'node:child_process';
import { sha256 } from '#src/kernel/host/sha256.js';
import { project } from '../../../support/cli.js';
import { debianPackage, imageOf } from '../fixtures.js';

/** A signed Debian mirror in a folder. `suites` has the names of the kernel packages in each. */
export function makeMirror(suites) {
  const mirror = project();
  const home = ['--homedir', project().folder];
  const gpg = (args, input) => execFileSync('gpg', [...home, '--batch', ...args], { input, stdio: 'pipe' });
  const listing = (name) => {
    const banner = Buffer.from(`Linux version ${name.replace(/^linux-\w+-/, '')} `);
    const bytes = debianPackage(name, { 'boot/vmlinuz': Buffer.concat([imageOf(), banner]) });
    mirror.write(`pool/${name}.deb`, bytes);
    const file = `Filename: pool/${name}.deb\nSize: ${bytes.length}\nSHA256: ${sha256(bytes)}`;
    return `Package: ${name}\nVersion: 1\nArchitecture: arm64\n${file}\n\n`;
  };
  try {
    gpg(['--passphrase', '', '--quick-generate-key', 'mirror', 'ed25519', 'sign', 'never']);
    mirror.write('keyring.gpg', gpg(['--export']));
    for (const [suite, names] of Object.entries(suites)) {
      const packages = names.map(listing).join('');
      mirror.write(`dists/${suite}/main/binary-arm64/Packages`, packages);
      const release = [
        `Suite: ${suite}`,
        `Date: ${new Date(0).toUTCString()}`,
        'Architectures: arm64',
        'Components: main',
        `SHA256:\n ${sha256(packages)} ${packages.length} main/binary-arm64/Packages\n`,
      ];
      mirror.write(`dists/${suite}/InRelease`, gpg(['--clearsign'], release.join('\n')));
    }
  } finally {
    execFileSync('gpgconf', [...home, '--kill', 'gpg-agent']);
  }
  return mirror;
}
