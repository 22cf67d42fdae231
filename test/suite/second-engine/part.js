/** A part of the machine. It reaches the other parts through `machine`. */
export class Part {
  constructor(machine) {
    this.machine = machine;
    this.choose = machine.choose;
  }

  get cpus() {
    return this.machine.cpus;
  }

  get cpusets() {
    return this.machine.cpusets;
  }

  get tasks() {
    return this.machine.tasks;
  }

  get affinity() {
    return this.machine.affinity;
  }

  get placement() {
    return this.machine.placement;
  }

  get deadline() {
    return this.machine.deadline;
  }
}
