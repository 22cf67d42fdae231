#include "children.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "settle.h"
#include "task.h"
#include "wire.h"

#define MAX_CHILDREN 65536
#define PATIENCE_MS 60000

struct child {
	bool alive;
	int orders, answers;
	struct order order;
	struct process process;
	struct answer last;
};

static struct child children[MAX_CHILDREN];
static int child_count;

static const char *const ORDER_NAMES[] = {
	[ORDER_REPORT] = "report",
	[ORDER_FORK] = "fork",
	[ORDER_CLONE] = "clone",
	[ORDER_EXIT] = "exit",
	[ORDER_EXECVE] = "execve",
	[ORDER_PERSONALITY] = "personality",
	[ORDER_SETAFFINITY] = "setaffinity",
	[ORDER_SETATTR] = "setattr",
	[ORDER_VCPU_INIT] = "vcpu-init",
	[ORDER_VCPU_RUN] = "vcpu-run",
};

static enum order_kind order_named(const char *name)
{
	for (size_t kind = 0; kind < sizeof ORDER_NAMES / sizeof *ORDER_NAMES; kind++)
		if (!strcmp(name, ORDER_NAMES[kind]))
			return kind;
	give_up("unknown order");
}

static int make_fifo(const char *pattern, int number, int mode)
{
	char path[32];
	int fifo;

	snprintf(path, sizeof path, pattern, number);
	fifo = mkfifo(path, 0600) < 0 ? -1 : open(path, mode | O_CLOEXEC);
	if (fifo < 0)
		give_up("no room for another task");
	return fifo;
}

static struct child *prepare(int number)
{
	if (number >= MAX_CHILDREN)
		give_up("no room for another task");
	children[number].orders = make_fifo(ORDERS_PATH, number, O_RDWR);
	children[number].answers = make_fifo(ANSWERS_PATH, number, O_RDONLY | O_NONBLOCK);
	child_count = number + 1;
	return &children[number];
}

static void forget(struct child *child)
{
	child->alive = false;
	close(child->orders);
	close(child->answers);
}

/* Waits for an answer and for the task to fall asleep again, or else for its end. */
static void listen_to(struct child *child)
{
	struct pollfd answers = { child->answers, POLLIN, 0 };

	if (poll(&answers, 1, PATIENCE_MS) == 0)
		give_up("a task has not been run for a minute");
	if (read(child->answers, &child->last, sizeof child->last) == sizeof child->last) {
		await_sleep(&child->process, &child->last);
		return;
	}
	if (child->order.kind == ORDER_EXIT)
		await_exit(&child->process);
	bury(&child->process);
	forget(child);
}

static void send_order(struct child *child, struct order order)
{
	child->order = order;
	if (child->alive && write(child->orders, &order, sizeof order) != sizeof order)
		give_up("cannot write to a task");
}

static void adopt(struct child *child, int error)
{
	child->alive = !error;
	if (error)
		forget(child);
	else
		listen_to(child);
}

static bool starts_task(struct order order)
{
	return order.kind == ORDER_FORK || order.kind == ORDER_CLONE;
}

void spawn_child(int number)
{
	struct child *child = prepare(number);
	pid_t pid = fork();
	int error = pid < 0 ? errno : 0;

	/* No execve here: on some kernels a 64-bit one already changes the mask. */
	if (pid == 0)
		become_task(number);
	adopt(child, error);
	reply_number(error);
}

void order_child(int number, const char *name, uint64_t argument, int target)
{
	struct order order = { order_named(name), argument, target };

	if (starts_task(order))
		prepare(argument);
	send_order(&children[number], order);
}

void poll_child(int number)
{
	struct pollfd answers = { children[number].answers, POLLIN, 0 };

	reply_number(poll(&answers, 1, 1) ? 0 : EAGAIN);
}

void hear_child(int number)
{
	struct child *child = &children[number];
	int error = ESRCH;

	if (child->alive) {
		listen_to(child);
		if (child->alive)
			error = child->last.error;
		else if (child->order.kind == ORDER_EXIT)
			error = 0;
	}
	if (starts_task(child->order))
		adopt(&children[child->order.argument], error);
	reply_number(error);
	reply_number(child->last.value);
}

void report_children(void)
{
	int living = 0;

	for (struct child *child = children; child < children + child_count; child++) {
		if (!child->alive)
			continue;
		send_order(child, (struct order){ .kind = ORDER_REPORT });
		listen_to(child);
		living += child->alive;
	}
	reply_number(living);
	for (int number = 0; number < child_count; number++) {
		const struct answer *last = &children[number].last;
		char word[96], cgroups[4096] = "";

		if (!children[number].alive)
			continue;
		snprintf(word, sizeof word, "%x:%x:%" PRIx64 ":%x:%x:%x:%x", number, last->id, last->value, last->bits,
			 last->cpu, last->policy, last->hwcaps);
		reply_text(word);
		reply_text(pread(children[number].process.cgroup_file, cgroups, sizeof cgroups - 1, 0) < 0 ? "" : cgroups);
	}
}
