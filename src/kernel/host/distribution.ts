import { readFileSync } from 'node:fs';

const INSTALLERS = {
  apt: { family: /\b(debian|ubuntu)\b/, command: 'apt-get install --no-install-recommends' },
  dnf: { family: /\b(fedora|rhel)\b/, command: 'dnf install' },
  pacman: { family: /\barch\b/, command: 'pacman -S' },
} as const;

type Installer = keyof typeof INSTALLERS;

/** The packages that hold something, for each installer that has any. */
export type Packages = Readonly<Partial<Record<Installer, string>>>;

export interface Distribution {
  readonly id: string;
  /** Its own name, and those of the distributions that it is like. */
  readonly family: string;
  readonly codename: string;
  readonly isRoot: boolean;
}

export function hostDistribution(): Distribution {
  let text = '';
  try {
    text = readFileSync('/etc/os-release', 'utf8');
  } catch {
    // It is then no distribution that we know.
  }
  const field = (name: string): string => new RegExp(`^${name}=["']?([^"'\n]*)`, 'm').exec(text)?.[1] ?? '';
  return {
    id: field('ID'),
    family: `${field('ID')} ${field('ID_LIKE')}`,
    codename: field('VERSION_CODENAME'),
    isRoot: process.getuid?.() === 0,
  };
}

/** The one command that installs what the host's installer has of these, and those that it has not. */
export function installAdvice<Wanted extends { readonly packages: Packages }>(
  wanted: readonly Wanted[],
  host: Distribution = hostDistribution(),
): { command?: string; unserved: Wanted[] } {
  const installer = (Object.keys(INSTALLERS) as Installer[]).find((name) =>
    INSTALLERS[name].family.test(host.family),
  );
  if (installer === undefined) return { unserved: [...wanted] };
  const names = new Set(wanted.flatMap(({ packages }) => packages[installer]?.split(' ') ?? []));
  const command = `${host.isRoot ? '' : 'sudo '}${INSTALLERS[installer].command} ${[...names].join(' ')}`;
  return {
    ...(names.size > 0 && { command }),
    unserved: wanted.filter(({ packages }) => packages[installer] === undefined),
  };
}
