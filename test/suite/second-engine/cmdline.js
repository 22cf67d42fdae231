import { CpuSet } from '#src/cpus/cpu-set.js';

/** Parameters that change which CPUs there are, or what cpusets and admission control do. */
const NOT_PLAYED =
  /^(nr_cpus|arm64\.no32bit_el0|id_aa64pfr0\.el0|cgroup_disable|cgroup_no_v1|rt_group_sched|sysctl\.kernel\.sched_.*)$/;

function split(cmdline) {
  const words = (cmdline.match(/(?:"[^"]*"?|[^\s"])+/g) ?? []).map((word) => word.replaceAll('"', ''));
  const end = words.indexOf('--');
  return words.slice(0, end < 0 ? undefined : end).map((word) => {
    const [name, ...value] = word.split('=');
    return { name: name.replaceAll('-', '_'), value: value.join('=') };
  });
}

/** Gives `undefined` for a list that is malformed or goes beyond the last CPU. */
function readList(text, count) {
  const cpus = [];
  for (const item of text.split(',').filter(Boolean)) {
    const plain = item.replace(/^all/i, '0-N').replaceAll('N', count - 1);
    const match = /^(\d+)(?:-(\d+)(?::(\d+)\/(\d+))?)?$/.exec(plain);
    if (!match) return undefined;
    const [first, last = first, used = 1, group = 1] = match
      .slice(1)
      .map((digits) => digits && Number(digits));
    if (first > last || last >= count || group === 0 || used > group) return undefined;
    for (let cpu = first; cpu <= last; cpu++) if ((cpu - first) % group < used) cpus.push(cpu);
  }
  return CpuSet.of(cpus);
}

function splitIsolcpus(value) {
  const [, flags, list] = /^((?:[a-z][^,]*(?:,|$))*)(.*)$/is.exec(value);
  const kinds = flags.split(',').filter((flag) => ['domain', 'nohz', 'managed_irq'].includes(flag));
  return { kinds: kinds.length > 0 ? kinds : ['domain'], list };
}

function isolate(isolated, { kinds, list }, count) {
  const cpus = readList(list, count)?.without(0);
  if (!cpus || cpus.isEmpty || kinds.some((kind) => isolated[kind]?.equals(cpus) === false)) return;
  for (const kind of kinds) isolated[kind] = cpus;
}

/** What a command line asks of a machine of `count` CPUs, or `{ skip }`. */
export function readCmdline(cmdline, count) {
  const isolated = {};
  let optIn = false;
  let bootCpus = count;
  for (const { name, value } of split(cmdline)) {
    if (NOT_PLAYED.test(name) || (name === 'maxcpus' && !/^(0|[1-9]\d*)$/.test(value)))
      return { skip: `does not play ${name}=${value}` };
    if (name === 'allow_mismatched_32bit_el0') optIn = true;
    if (name === 'nosmp') bootCpus = 1;
    if (name === 'maxcpus') bootCpus = Math.min(count, Math.max(1, Number(value)));
    if (name === 'isolcpus') isolate(isolated, splitIsolcpus(value), count);
    if (name === 'nohz_full') isolate(isolated, { kinds: ['nohz'], list: value }, count);
  }
  return {
    optIn,
    bootCpus,
    isolated: isolated.domain ?? CpuSet.EMPTY,
    tickless: isolated.nohz ?? CpuSet.EMPTY,
  };
}
