#include <ftw.h>

#if WITH_OFFLINE
/* Under cgroup v1 a cpuset loses an offline CPU for good, and with its last CPU its tasks. */
static struct loss { const char *file, *value; struct loss *next; } *losses;

static void may_lose(const char *file, const char *value) {
	struct loss *loss = malloc(sizeof(*loss));

	*loss = (struct loss){ file, value, losses };
	losses = loss;
}

static void give_back_losses(void) {
	for (struct loss *loss = losses; loss; loss = loss->next)
		if (put(loss->file, loss->value) && errno != ESRCH)
			printf("# cannot put back %s in %s: %m\n", loss->value, loss->file);
}

#endif
/* Looks at a cpuset that was here before us. Children come first, and so are put back last. */
static int meet_neighbour(const char *cpuset, const struct stat *stat, int type, struct FTW *at) {
	u64 cpus = type == FTW_DP && at->level > 0 ? mask_of(cpus_of(cpuset)) : 0;

	if (!cpus)
		return 0;
#if WITH_ROOT_DOMAINS
	NEED(!strcmp(first_line(FILE_OF(cpuset, "sched_load_balance")), "0"),
	     format("the root domains to itself, and the cpuset %s has CPUs", cpuset + 1));
#endif
#if WITH_CPUSETS
	NEED(strcmp(first_line(FILE_OF(cpuset, "cpu_exclusive")), "1"),
	     format("the CPUs that are exclusive to %s", cpuset + 1));
#endif
#if WITH_OFFLINE
	if (IS_V2)
		return 0;
	const char *tasks_file = format("%s/tasks", cpuset);
	FILE *members = cpus & ~OFFLINED ? NULL : fopen(tasks_file, "r");
	if (members) {
		for (int pid; fscanf(members, "%d", &pid) == 1;)
			may_lose(tasks_file, format("%d", pid));
		fclose(members);
	}
	may_lose(FILE_OF(cpuset, "cpus"), list_of(cpus));
#endif
	return 0;
}

static void meet_neighbours(void) {
	nftw(".", meet_neighbour, 16, FTW_DEPTH | FTW_PHYS);
#if WITH_OFFLINE
	atexit(give_back_losses);
#endif
}
