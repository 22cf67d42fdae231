#include <dirent.h>
/* Newer kernels move the tasks out of an emptied v1 cpuset only after the CPU has gone. */
static void await_moves(const char *cpuset) {
	DIR *folder = opendir(cpuset);
	int tries = *text_of(FILE_OF(cpuset, "cpus")) ? -1 : 2000;

	for (struct dirent *entry; folder && (entry = readdir(folder));)
		if (entry->d_type == DT_DIR && entry->d_name[0] != '.')
			await_moves(format("%s/%s", cpuset, entry->d_name));
	if (folder)
		closedir(folder);
	for (; tries > 0 && atoi(text_of(format("%s/tasks", cpuset))); tries--)
		usleep(1000);
	if (!tries)
		remark(format("tasks are still in the emptied cpuset %s", cpuset));
	/* A move holds the lock that this file needs until the tasks have their new masks. */
	if (tries >= 0)
		text_of("/proc/self/cgroup");
}

/* The write does nothing if the CPU's device is in that state, whether or not the CPU itself is. */
static int hotplug(int cpu, bool up) {
	static u64 changed;
	const char *file = format(CPU "cpu%d/online", cpu);
	u64 before = mask_of(text_of(CPU "online")), after;

	FOR_EACH(task)
		await_sleep(task);
	if (put(file, up ? "1" : "0"))
		return -1;
	after = mask_of(text_of(CPU "online"));
	if ((before ^ after) & ~changed & 1ULL << cpu)
		remember(file, up ? "0" : "1");
	changed |= before ^ after;
#if WITH_PLAIN_V1
	if (!up && !strcmp(CGROUP, "v1"))
		await_moves(".");
#endif
	return CONFIRM((after >> cpu & 1) == up);
}

#include <linux/suspend_ioctls.h>
#include <sys/ioctl.h>
/* Freezes tasks, takes the secondary CPUs down and undoes both. No image is written anywhere. */
static int freeze_and_thaw(void) {
	int in_suspend = 0, error = EBUSY, log = open_log();

	FOR_EACH(task)
		await_sleep(task);
	int device = open("/dev/snapshot", O_RDONLY);
	if (device < 0 || ioctl(device, SNAPSHOT_FREEZE) || ioctl(device, SNAPSHOT_CREATE_IMAGE, &in_suspend))
		error = errno;
	else if (in_suspend)
		error = 0;
	else /* create_image() loses its error unless it came as far as that flag, with the CPUs down. */
		for (const char *line; (line = next_logged(log));)
			sscanf(line, "Error taking CPU%*d down: -%d", &error);
	close(device);
	close(log);
	return error ? FAIL_WITH(error) : 0;
}
