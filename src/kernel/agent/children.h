/* Init's side of the tasks. The host numbers them from 0 and never uses a number twice. */
#pragma once

#include <stdint.h>

/* Replies with an errno and the new task's process id. */
void spawn_child(int number);

/* Has a task make a system call. Replies with its errno and its value, once the kernel has settled. */
void tell_child(int number, const char *order, uint64_t argument);

/* Adds how many tasks live, then a word for each: "number:mask:bits:cpu", with the mask in hex. */
void report_children(void);
