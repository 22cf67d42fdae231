#include "settle.h"

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "wire.h"

#define POLL_MICROSECONDS 20

static int64_t now_ns(void)
{
	struct timespec time = { 0 };

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * NS_PER_SECOND + time.tv_nsec;
}

static int open_in_proc(pid_t id, const char *name)
{
	char path[32];
	int file;

	snprintf(path, sizeof path, "/proc/%d/%s", id, name);
	file = open(path, O_RDONLY | O_CLOEXEC);
	if (file < 0)
		give_up("cannot follow a new task");
	return file;
}

static void stop_following(struct process *process)
{
	if (!process->id)
		return;
	close(process->stat_file);
	close(process->cgroup_file);
}

/* Its letter in /proc, or X once it is gone. */
static char state_of(const struct process *process)
{
	char stat[64] = "";
	const char *name_end;

	if (pread(process->stat_file, stat, sizeof stat - 1, 0) < 0)
		return 'X';
	name_end = strrchr(stat, ')');
	return name_end ? name_end[2] : 'X';
}

/* A deadline task earns its runtime over its period, so what it has just used is paid for only later. */
static void charge(struct process *process, int64_t used_ns)
{
	int64_t now = now_ns();

	if (process->paid_at_ns < now)
		process->paid_at_ns = now;
	process->paid_at_ns += used_ns * (DEADLINE_PERIOD_NS / DEADLINE_RUNTIME_NS);
}

/*
 * The kernel frees the bandwidth from a timer, at the "0-lag time" that charge() bounds. No file shows
 * that timer on every kernel. One more period covers what the task did after it last read its clock.
 */
static void await_bandwidth(const struct process *process)
{
	int64_t free_at = process->paid_at_ns + DEADLINE_PERIOD_NS;
	struct timespec until = { free_at / NS_PER_SECOND, free_at % NS_PER_SECOND };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

void await_sleep(struct process *process, const struct answer *answer)
{
	bool deadline = answer->policy == SCHED_DEADLINE;

	if (process->id != answer->id) {
		stop_following(process);
		process->id = answer->id;
		process->stat_file = open_in_proc(answer->id, "stat");
		process->cgroup_file = open_in_proc(answer->id, "cgroup");
	}
	/* Most often the task only waits for this CPU, having been preempted by its own answer. */
	sched_yield();
	while (strchr("RD", state_of(process)))
		usleep(POLL_MICROSECONDS);
	if (process->deadline)
		charge(process, answer->used_ns - process->used_ns);
	if (process->deadline && !deadline)
		await_bandwidth(process);
	process->used_ns = answer->used_ns;
	process->deadline = deadline;
}

void await_exit(const struct process *process)
{
	while (!strchr("ZX", state_of(process)))
		usleep(POLL_MICROSECONDS);
	/* It leaves its cgroup and its scheduling class only as it leaves the CPU. */
	usleep(10 * POLL_MICROSECONDS);
}

void bury(struct process *process)
{
	while (waitpid(-1, NULL, WNOHANG) > 0)
		;
	stop_following(process);
	if (!process->deadline)
		return;
	/* An exit cannot be measured, and takes less than one runtime. */
	charge(process, DEADLINE_RUNTIME_NS);
	await_bandwidth(process);
}
