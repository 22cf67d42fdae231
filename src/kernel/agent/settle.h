/* Waits for what the kernel does after a task has answered, so that no event races with the one before. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "task.h"

struct process {
	pid_t id;
	int stat_file, cgroup_file;
	bool deadline;
	/* Of a deadline task: its CPU time so far, and when its share of the CPU will have paid for that. */
	int64_t used_ns, paid_at_ns;
};

/*
 * Hotplug moves a runnable task at once and a sleeping one when it wakes, with different results. If the task has
 * left SCHED_DEADLINE, this also waits until its bandwidth is free.
 */
void await_sleep(struct process *process, const struct answer *answer);

/* Waits until a task that was told to exit has done so. */
void await_exit(const struct process *process);

/* Reaps the processes that have ended, and waits until any deadline bandwidth that the task held is free. */
void bury(struct process *process);
