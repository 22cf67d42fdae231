/* The device's own cpusets and tasks: what stands in a scenario's way, and what hotplug would take from them. */
#include <ftw.h>
#include <sys/mman.h>

#define OURS "./asym32."

#define ONLINE mask_of(text_of(CPU "online"))

#define cpus_of(cpuset) mask_of(text_of(FILE_OF(cpuset, "cpus")))

#define MAX_LOANS 1024

/* What each of the device's cpusets had before a CPU went down, and has borrowed. The agent and the keeper share them. */
static struct loan { char cpuset[512]; u64 own, lent; } *loans;
static u64 going_down;

/* A parent comes before its children. */
static struct loan *loan_of(const char *cpuset) {
	for (struct loan *it = loans; it < loans + MAX_LOANS && strlen(cpuset) < sizeof(it->cpuset); it++)
		if (!*it->cpuset || !strcmp(it->cpuset, cpuset))
			return strcpy(it->cpuset, cpuset), it;
	return NULL;
}

/* It is made anew whenever the CPU comes up. */
static ino_t topology_of(int cpu) {
	struct stat found;
	char path[64];

	sprintf(path, CPU "cpu%d/topology", cpu);
	return stat(path, &found) ? 0 : found.st_ino;
}

static int shelter_cpuset(const char *cpuset, const struct stat *stat, int type, struct FTW *at) {
	u64 cpus = type == FTW_D && at->level && strncmp(cpuset, OURS, strlen(OURS)) ? cpus_of(cpuset) : 0;
	struct loan *loan;

	if (!(cpus & going_down))
		return 0;
	if ((loan = loan_of(cpuset))) {
		u64 parents = cpus_of(format("%s/..", cpuset));

		loan->own |= going_down & ~loan->lent;
		if (cpus != going_down)
			return 0;
		loan->lent |= parents & ~loan->own;
		if (!put(FILE_OF(cpuset, "cpus"), list_of(parents)))
			return 0;
	}
	reply_text(format("refusal=the device's cpuset %s could not be put back after losing CPU %s", cpuset + 1,
			  list_of(going_down)));
	return FAIL_WITH(EBUSY);
}

/*
 * Under plain v1, a CPU that goes down is struck from every cpuset for good, and one that has none left loses its
 * tasks. Such a cpuset borrows its parent's CPUs first, so that no task moves, nor is born in the wrong place.
 */
static int shelter(int cpu) {
	going_down = 1ULL << cpu;
	return strcmp(CGROUP, "v1") ? 0 : nftw(".", shelter_cpuset, 16, FTW_PHYS);
}

/* A task that is confined to less than its cpuset. Hotplug and writes to the cpuset can widen its mask. */
static struct pin { pid_t pid; u64 mask; const char *cgroups; struct pin *next; } *pins;

static u64 affinity_of(pid_t pid) {
	u64 mask = 0;
	return syscall(SYS_sched_getaffinity, pid, sizeof(mask), &mask) < 0 ? 0 : mask;
}

static int note_cpuset(const char *cpuset, const struct stat *stat, int type, struct FTW *at) {
	FILE *members = type == FTW_D ? fopen(format("%s/%s", cpuset, IS_V2 ? "cgroup.threads" : "tasks"), "r") : NULL;
	u64 granted = members ? mask_of(text_of(FILE_OF(cpuset, EFFECTIVE))) ?: ONLINE : 0;
	struct loan *loan = members && at->level && !strcmp(CGROUP, "v1") ? loan_of(cpuset) : NULL;

	if (loan)
		loan->own = cpus_of(cpuset);
	for (struct pin pin; members && fscanf(members, "%d", &pin.pid) == 1;) {
		if ((pin.mask = affinity_of(pin.pid)) == granted)
			continue;
		pin.cgroups = strdup(folder_of(pin.pid));
		pin.next = pins;
		pins = memcpy(malloc(sizeof(pin)), &pin, sizeof(pin));
	}
	return members ? fclose(members) : 0;
}

/* Tells of a cpuset that would change what a scenario sees. */
static int tell_obstacle(const char *cpuset, const struct stat *stat, int type, struct FTW *at) {
	if (type != FTW_D || !at->level || !cpus_of(cpuset))
		return 0;
	if (strcmp(text_of(FILE_OF(cpuset, "sched_load_balance")), "0"))
		reply_text(format("balanced=%s", cpuset + 1));
	if (!strcmp(text_of(FILE_OF(cpuset, "cpu_exclusive")), "1"))
		reply_text(format("exclusive=%s", cpuset + 1));
	return 0;
}
