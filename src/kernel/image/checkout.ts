import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** The commit of a tree that git tracks, and whether a tracked file differs from it. */
export async function describeCheckout(tree: string): Promise<{ commit?: string; dirty?: 'yes' | 'no' }> {
  // Without the first option, `status` rewrites the index.
  const git = async (...args: string[]): Promise<string> =>
    (
      await promisify(execFile)('git', ['--no-optional-locks', ...args], { cwd: tree, maxBuffer: 2 ** 28 })
    ).stdout.trim();
  try {
    // A tree that was only unpacked inside some repository has none of its commits.
    await git('ls-files', '--error-unmatch', 'Makefile');
    const changes = await git('status', '--porcelain', '--untracked-files=no', '.');
    return { commit: await git('rev-parse', 'HEAD'), dirty: changes === '' ? 'no' : 'yes' };
  } catch {
    return {};
  }
}
