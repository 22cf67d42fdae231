/* Waits for what the kernel does after a task has answered, so that no event races with the one before. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>
#include <time.h>

struct process {
	pid_t pid;
	int stat_file;
	bool deadline;
	clockid_t cpu_clock;
	/* Of a deadline task: its CPU time so far, and when its share of the CPU will have paid for that. */
	int64_t used_ns, paid_at_ns;
};

void follow_process(struct process *process, pid_t pid);

/* Hotplug moves a runnable task at once and a sleeping one when it wakes, with different results. */
void await_sleep(struct process *process);

/* Call it after a change of policy. If the task has left SCHED_DEADLINE, waits until its bandwidth is free. */
void note_policy(struct process *process);

/* Reaps the process, and waits until any deadline bandwidth that it held is free. */
void await_end(struct process *process);
