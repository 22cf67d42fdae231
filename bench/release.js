import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { inProject } from './measure.js';

export const RELEASE = '91662cf';

/**
 * Unpacks the first release into a new folder, and installs and builds it there.
 * @type {(folder: string) => void}
 */
export function buildRelease(folder) {
  console.error(`building ${RELEASE}...`);
  mkdirSync(folder);
  execFileSync('git', ['archive', '--output', `${folder}.tar`, RELEASE], { cwd: inProject('') });
  execFileSync('tar', ['-xf', `${folder}.tar`], { cwd: folder });
  execFileSync('npm', ['ci'], { cwd: folder, stdio: 'pipe' });
}
