import type { Command, Option } from 'commander';

/**
 * Puts a `--` before the words that belong to the program of `boot`, which are those after it. Our long options with a
 * value may still come directly after it. A line that has its own `--`, or its engine after the program, stays as it is.
 */
export function withProgramArguments(args: readonly string[], { commands }: Command): string[] {
  const boot = commands.find((command) => command.name() === 'boot');
  if (args[0] !== 'boot' || args.includes('--')) return [...args];
  const optionAt = (index: number): Option | undefined => {
    const word = args[index] ?? '';
    return boot?.options.find(({ long, short }) => long === word.split('=')[0] || short === word.slice(0, 2));
  };
  const after = (index: number): number => {
    const { required = false, long, short } = optionAt(index) ?? {};
    return index + (required && [long, short].includes(args[index]) ? 2 : 1);
  };

  let [index, hasEngine] = [1, false];
  for (; args[index]?.startsWith('-'); index = after(index))
    hasEngine ||= optionAt(index)?.long === '--engine';
  for (index++; args[index]?.startsWith('--') && optionAt(index)?.required;) index = after(index);
  return hasEngine && index < args.length ? args.toSpliced(index, 0, '--') : [...args];
}
