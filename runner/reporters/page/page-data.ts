import type { Report, Step } from '../../results/report.js';
import type { RunProblem } from '../../results/run-problems.js';

/** What each engine saw of one scenario, in the order of its results. */
export type Traces = readonly (readonly Step[])[];

/** What the page gets from the reporter. */
export interface PageData {
  /** Without the steps. */
  readonly report: Report;
  /** What is said of the run as a whole, which in a comparison rests on the steps. */
  readonly headline: string;
  readonly green: boolean;
  readonly problems: readonly RunProblem[];
  /**
   * For each scenario, in the order of `scenariosOf`: its `Traces` as JSON, deflated, in base64.
   * Steps are most of a report and repeat themselves, and the page needs those of one scenario at a time.
   */
  readonly traces: readonly string[];
}
