#include <ftw.h>

/* Looks at a cpuset that was here before us. Children come first, and so are put back last. */
static int meet_neighbour(const char *cpuset, const struct stat *stat, int type, struct FTW *at) {
	u64 cpus = type == FTW_DP && at->level > 0 ? mask_of(text_of(FILE_OF(cpuset, "cpus"))) : 0;

	if (!cpus)
		return 0;
#if WITH_ROOT_DOMAINS
	NEED(!strcmp(text_of(FILE_OF(cpuset, "sched_load_balance")), "0"),
	     format("the root domains to itself, and the cpuset %s has CPUs", cpuset + 1));
#endif
#if WITH_CPUSETS
	NEED(strcmp(text_of(FILE_OF(cpuset, "cpu_exclusive")), "1"),
	     format("the CPUs that are exclusive to %s", cpuset + 1));
#endif
#if WITH_HOTPLUG
	if (IS_V2)
		return 0;
	/* Under cgroup v1 a cpuset loses a CPU that goes down for good, and with its last CPU its tasks. */
	const char *tasks_file = format("%s/tasks", cpuset);
	FILE *members = cpus & ~GOING_DOWN ? NULL : fopen(tasks_file, "r");
	if (members) {
		for (int pid; fscanf(members, "%d", &pid) == 1;)
			remember(tasks_file, format("%d", pid));
		fclose(members);
	}
	remember(FILE_OF(cpuset, "cpus"), list_of(cpus));
#endif
	return 0;
}

#define meet_neighbours() nftw(".", meet_neighbour, 16, FTW_DEPTH | FTW_PHYS)
