#include "settle.h"

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "task.h"
#include "wire.h"

#define NS_PER_SECOND 1000000000
#define POLL_MICROSECONDS 20

static int64_t read_clock(clockid_t clock)
{
	struct timespec time = { 0 };

	clock_gettime(clock, &time);
	return (int64_t)time.tv_sec * NS_PER_SECOND + time.tv_nsec;
}

void follow_process(struct process *process, pid_t pid)
{
	char path[32];

	snprintf(path, sizeof path, "/proc/%d/stat", pid);
	*process = (struct process){ .pid = pid, .stat_file = open(path, O_RDONLY | O_CLOEXEC) };
	if (process->stat_file < 0 || clock_getcpuclockid(pid, &process->cpu_clock))
		give_up("cannot follow a new task");
}

static bool is_busy(const struct process *process)
{
	char stat[64] = "";
	const char *name_end;

	if (pread(process->stat_file, stat, sizeof stat - 1, 0) < 0)
		return false;
	name_end = strrchr(stat, ')');
	return name_end && (name_end[2] == 'R' || name_end[2] == 'D');
}

/* A deadline task earns its runtime over its period, so what it has just used is paid for only later. */
static void charge(struct process *process)
{
	int64_t now, used;

	if (!process->deadline)
		return;
	now = read_clock(CLOCK_MONOTONIC);
	used = read_clock(process->cpu_clock);
	if (process->paid_at_ns < now)
		process->paid_at_ns = now;
	process->paid_at_ns += (used - process->used_ns) * (DEADLINE_PERIOD_NS / DEADLINE_RUNTIME_NS);
	process->used_ns = used;
}

/*
 * The kernel frees the bandwidth from a timer, at the "0-lag time" that charge() bounds. No file shows
 * that timer on every kernel. One more period covers the last steps of an exit, which cannot be measured.
 */
static void await_bandwidth(const struct process *process)
{
	int64_t free_at = process->paid_at_ns + DEADLINE_PERIOD_NS;
	struct timespec until = { free_at / NS_PER_SECOND, free_at % NS_PER_SECOND };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

void await_sleep(struct process *process)
{
	/* Most often the task only waits for this CPU, having been preempted by its own answer. */
	sched_yield();
	while (is_busy(process))
		usleep(POLL_MICROSECONDS);
	charge(process);
}

void note_policy(struct process *process)
{
	bool deadline = sched_getscheduler(process->pid) == SCHED_DEADLINE;

	if (deadline && !process->deadline)
		process->used_ns = read_clock(process->cpu_clock);
	if (!deadline && process->deadline)
		await_bandwidth(process);
	process->deadline = deadline;
}

void await_end(struct process *process)
{
	siginfo_t ending;

	/* A zombie's CPU time can still be read. */
	waitid(P_PID, process->pid, &ending, WEXITED | WNOWAIT);
	charge(process);
	waitpid(process->pid, NULL, 0);
	close(process->stat_file);
	if (process->deadline)
		await_bandwidth(process);
}
