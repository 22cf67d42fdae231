// Debian's arm64 programs, for the guests that stand in for devices.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '#src/kernel/host/cache.js';
import { withScratch } from '#src/kernel/host/scratch.js';
import { PrivateApt } from '#src/kernel/image/apt.js';

/** A folder in the cache with `busybox`, and `root.tar` with these packages and all that they depend on. */
export async function userland(...packages) {
  const folder = join(cacheFolder(), 'test-sources', ['userland', ...packages].join('-'));
  if (existsSync(folder)) return folder;
  await withScratch(undefined, async (scratch) => {
    await PrivateApt.open(scratch);
    mkdirSync(`${folder}.new`, { recursive: true });
    const script = `
      apt-get -c apt.conf -qq -o Debug::NoLocking=1 install --download-only --no-install-recommends busybox-static "$@"
      for archive in cache/archives/*.deb; do dpkg-deb -x "$archive" root; done
      mv "$(find root -name busybox -type f -path '*bin/*')" "$0"
      tar -cf "$0/root.tar" --exclude=share --exclude=gconv -C root .`;
    execFileSync('sh', ['-ec', script, `${folder}.new`, ...packages], { cwd: scratch.folder, stdio: 'pipe' });
  });
  renameSync(`${folder}.new`, folder);
  return folder;
}
