#if WITH_SUSPEND
#include <linux/suspend_ioctls.h>
#include <sys/ioctl.h>
#endif

/* Newer kernels move the tasks out of an emptied v1 cpuset only after the CPU has gone. */
static int await_move(const char *cpuset, const struct stat *stat, int type, struct FTW *at) {
	if (type != FTW_D || mask_of(cpus_of(cpuset)))
		return 0;
	for (int tries = 2000; atoi(first_line(format("%s/tasks", cpuset))) && tries; tries--)
		usleep(1000);
	/* A move holds the lock that this file needs until the tasks have their new masks. */
	first_line("/proc/self/cgroup");
	return 0;
}

static int offline(int cpu) {
	int result = put(format(CPU "cpu%d/online", cpu), "0");

#if WITH_PLAIN_V1
	if (!result && !strcmp(CGROUP, "v1"))
		nftw(".", await_move, 16, FTW_PHYS);
#endif
	return result;
}

static int online(int cpu) {
	return put(format(CPU "cpu%d/online", cpu), "1");
}

/* The errno with which the kernel says that a CPU stayed up. A pending wake-up logs none, and means EBUSY. */
static int why_abandoned(int log) {
	char record[8192] = "";
	int error = EBUSY;

	while (read(log, record, sizeof(record) - 1) > 0 || errno == EPIPE)
		sscanf(record, "%*[^;];Error taking CPU%*d down: -%d", &error);
	return error;
}

/* Freezes tasks, takes the secondary CPUs down and undoes both. No image is written anywhere. */
static int suspend(void) {
	int in_suspend = 0, device = open("/dev/snapshot", O_RDONLY);
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);

	if (device < 0)
		return -1;
	lseek(log, 0, SEEK_END);
	int ret = ioctl(device, SNAPSHOT_FREEZE) ?:
		  ioctl(device, SNAPSHOT_CREATE_IMAGE, &in_suspend);
	/* create_image() loses its error unless it came far enough to set this flag, with the CPUs down. */
	if (!ret && !in_suspend) {
		errno = why_abandoned(log);
		ret = -1;
	}
	close(log);
	close(device);
	return ret;
}
