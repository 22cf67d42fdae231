import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { inProject } from './measure.js';

/**
 * Unpacks an earlier commit into a new folder, and installs and builds it there.
 * @type {(commit: string, folder: string) => void}
 */
export function buildRelease(commit, folder) {
  console.error(`building ${commit}...`);
  mkdirSync(folder);
  execFileSync('git', ['archive', '--output', `${folder}.tar`, commit], { cwd: inProject('') });
  execFileSync('tar', ['-xf', `${folder}.tar`], { cwd: folder });
  execFileSync('npm', ['ci'], { cwd: folder, stdio: 'pipe' });
}
