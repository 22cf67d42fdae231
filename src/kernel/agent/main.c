/*
 * The only program in the guest, built once for each instruction set. As process 1 it serves the host;
 * started in any other way it is a scenario's task that has just come through execve.
 */
#include <unistd.h>

#include "init.h"
#include "task.h"

int main(void)
{
#ifdef __aarch64__
	if (getpid() == 1)
		serve_host();
#endif
	serve_init();
}
