// What the models of released kernels make of a scenario, for the reader of its reproducer.
import { RELEASES } from '../../src/model/releases.js';
import { isInEdition } from '../../src/scenario/clauses.js';
import { FIRST_EDITION } from '../../src/scenario/editions.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { groupBy } from '../../src/support/group-by.js';
import { openModel } from '../engines/models.js';
import { type CheckedScenario, checkScenario } from '../execute/check-scenario.js';

export interface KnownFaults {
  /** Sentences on what is wrong, and on which kernels. */
  readonly account: string;
  /** If the scenario is known to crash a kernel. */
  readonly warning?: string;
}

const inWords = (items: Iterable<string>): string => new Intl.ListFormat('en-GB').format(new Set(items));

function faultOf(checked: CheckedScenario): string | undefined {
  const { crash } = checked;
  if (crash) return `event ${crash.event} crashes the kernel (${crash.kind} in ${crash.function})`;
  const [first] = checked.mismatches ?? [];
  return first && `after event ${first.event}, ${first.subject} is ${first.actual} and not ${first.expected}`;
}

export async function knownFaults(cases: readonly Scenario[]): Promise<KnownFaults> {
  const found: { kernel: string; fault: string; crashes: boolean }[] = [];
  for (const { policy } of Object.values(RELEASES)) {
    const model = openModel(policy, {});
    for (const scenario of cases) {
      // A program stops at its first failure, and so does this. It plays a scenario of any edition.
      const checked = await checkScenario(model, scenario);
      const fault = faultOf(checked);
      const crashes = checked.crash !== undefined;
      if (fault && (crashes || isInEdition(scenario.covers, model.edition ?? FIRST_EDITION)))
        found.push({ kernel: policy.name, fault, crashes });
    }
  }
  const kernels = (some: typeof found): string => inWords(some.map(({ kernel }) => kernel));
  const sentences = [...groupBy(found, ({ fault }) => fault)].map(
    ([fault, some]) => `On ${kernels(some)}, ${fault}.`,
  );
  const crashed = found.filter(({ crashes }) => crashes);
  return {
    account:
      found.length > 0
        ? `What is wrong, by asym32's models of those kernels: ${sentences.join(' ')}`
        : "None of asym32's models of released kernels is known to fail this.",
    ...(crashed.length > 0 && {
      warning: `This scenario is known to crash ${kernels(crashed)}. Run it only on a machine that may go down.`,
    }),
  };
}
