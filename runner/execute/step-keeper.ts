import type { Observation } from '../../src/scenario/observation.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { actionText } from '../../src/scenario/write.js';
import type { Result, Step } from '../results/report.js';

/** In characters of JSON. Past these, a report could be neither held in memory nor read again. */
const MOST_KEPT = { scenario: 16e6, run: 200e6 } as const;

export interface KeptSteps {
  add(saw: Observation, index: number): void;
  kept(): Pick<Result, 'steps' | 'stepsOmitted'>;
}

/** Keeps the steps of a run's scenarios, each from its start, while there is room. */
export class StepKeeper {
  #room: number = MOST_KEPT.run;

  of({ events }: Scenario): KeptSteps {
    const steps: Step[] = [];
    let room: number = MOST_KEPT.scenario;
    let stepsOmitted = 0;
    return {
      add: (saw, index) => {
        if (Math.min(room, this.#room) <= 0) return void stepsOmitted++;
        const size = JSON.stringify(saw).length;
        room -= size;
        this.#room -= size;
        steps.push({ event: actionText(events[index]?.action ?? { verb: 'observe' }), saw });
      },
      kept: () => ({ steps, ...(stepsOmitted > 0 && { stepsOmitted }) }),
    };
  }
}
