import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '#src/kernel/host/cache.js';

const FOLDER = join(cacheFolder(), 'test-sources', 'musl');

const TARGETS = {
  CROSS_COMPILE: { musl: 'aarch64-linux-musl', gnu: 'aarch64-linux-gnu' },
  CROSS_COMPILE_COMPAT: { musl: 'arm-linux-musleabihf', gnu: 'arm-linux-gnueabihf' },
};

/** Debian's musl for both widths, without telling the system's apt of those architectures. */
function download() {
  for (const name of ['lists/partial', 'archives/partial'])
    mkdirSync(join(FOLDER, name), { recursive: true });
  const apt = `apt-get -qq -o APT::Architectures::=arm64 -o APT::Architectures::=armhf -o Dir::State::Lists="$PWD/lists" -o Dir::Cache="$PWD"`;
  const script = `${apt} update; ${apt} download musl-dev:arm64 musl-dev:armhf
    for package in *.deb; do dpkg-deb -x "$package" unpacking; done
    rm -rf lists *.bin *.deb; mv unpacking root`;
  execFileSync('sh', ['-ec', script], { cwd: FOLDER, stdio: 'pipe' });
}

/** The variables that choose cross compilers with musl. They have Linux's headers, unless `isBare`. */
export function muslToolchain({ isBare = false } = {}) {
  if (!existsSync(join(FOLDER, 'root'))) download();
  const prefixes = Object.entries(TARGETS).map(([variable, { musl, gnu }]) => {
    const prefix = join(FOLDER, `${isBare ? 'bare-' : ''}${musl}-`);
    const specs = readFileSync(join(FOLDER, 'root/usr/lib', musl, 'musl-gcc.specs'), 'utf8');
    writeFileSync(`${prefix}specs`, specs.replaceAll('/usr/', `${FOLDER}/root/usr/`));
    if (mkdirSync(`${prefix}headers`, { recursive: true }) && !isBare) {
      for (const name of ['linux', 'asm', 'asm-generic'])
        symlinkSync(`/usr/${gnu}/include/${name}`, `${prefix}headers/${name}`);
    }
    const command = `exec ${gnu}-gcc "$@" -specs '${prefix}specs' -idirafter '${prefix}headers'`;
    writeFileSync(`${prefix}gcc`, `#!/bin/sh\n${command}\n`, { mode: 0o755 });
    return [variable, prefix];
  });
  return Object.fromEntries(prefixes);
}
