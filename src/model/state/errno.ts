import type { Observation } from '../../scenario/observation.js';

export type Errno = Observation['errno'];
