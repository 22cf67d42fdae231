/* Init's side of the tasks. The host numbers them from 0 and never uses a number twice. */
#pragma once

#include <stdint.h>

/* Replies with an errno. */
void spawn_child(int number);

/* Has a task make a system call, and does not wait for it. */
void order_child(int number, const char *order, uint64_t argument, int target);

/* Replies with 0 if the task has answered its order or ended, and else, after a moment, with EAGAIN. */
void poll_child(int number);

/* Replies with the errno and the value of that call, once the kernel has settled. */
void hear_child(int number);

/* Adds how many tasks live, then for each "number:id:mask:bits:cpu:policy:hwcaps" in hex, and its cgroup file. */
void report_children(void);
