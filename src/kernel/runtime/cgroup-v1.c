struct hierarchy { int id, cgroups; };

/* The id is 0 while the cpusets belong to cgroup v2. */
static struct hierarchy cpuset_hierarchy(void) {
	struct hierarchy found = { 0 };
	FILE *table = fopen("/proc/cgroups", "r");
	char line[256];

	if (!table)
		return found;
	while (fgets(line, sizeof(line), table))
		sscanf(line, "cpuset %d %d", &found.id, &found.cgroups);
	fclose(table);
	return found;
}

/* Unmounted while removed cgroups linger, it would keep the cpusets from cgroup v2 for good. */
static void unmount_v1(void) {
	for (int tries = 500; cpuset_hierarchy().cgroups > 1 && tries; tries--)
		usleep(10000);
	if (chdir("/") || umount("/sys/fs/cgroup"))
		return;
	for (int tries = 500; cpuset_hierarchy().id && tries; tries--)
		usleep(10000);
	if (cpuset_hierarchy().id)
		printf("# cannot put back the cpuset controller: it stays under cgroup v1\n");
}

static int mount_v1(const char *version) {
	const char *options = strcmp(version, "v1") ? "cpuset,cpuset_v2_mode" : "cpuset";

	/* Cpusets that were just removed under v2 keep the controller busy for a moment. */
	for (int tries = 200; !cpuset_hierarchy().id && tries; tries--, usleep(10000)) {
		if (!mount("none", "/sys/fs/cgroup", "cgroup", 0, options))
			return atexit(unmount_v1);
		if (errno != EBUSY)
			break;
	}
	return -1;
}
