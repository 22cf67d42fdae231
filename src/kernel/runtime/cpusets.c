#include <mntent.h>
#include <sys/mount.h>

#define IS_V2 (!access("cgroup.controllers", F_OK))

#define PREFIX (access("cpus", F_OK) ? "cpuset." : "") /* The files of Android's /dev/cpuset have none. */

#define FILE_OF(cpuset, name) format("%s/%s%s", cpuset, PREFIX, name)

#define EFFECTIVE (IS_V2 ? "cpus.effective" : "effective_cpus")

static const char *folder_of(pid_t pid) {
	const char *mark = IS_V2 ? "0::" : ":cpuset:", *at = strstr(text_of(format("/proc/%d/cgroup", pid)), mark);
	return at ? format(".%.*s", (int)strcspn(at + strlen(mark), "\n"), at + strlen(mark)) : "no such task";
}

#define move_task(task, cpuset) move_through("cgroup.procs", task, cpuset)

#define move_thread(task, cpuset) move_through("tasks", task, cpuset)

static int move_through(const char *file, struct task *task, const char *cpuset) {
	return !task->pid ? FAIL_WITH(ESRCH) : put(format("%s/%s", cpuset, file), format("%d", task->pid)) ?:
	       CONFIRM(!strcmp(folder_of(task->pid), cpuset));
}

#if WITH_VERSIONED
/* Joins the root cpuset, and makes it the working folder. A mount of our own ends with us. */
static bool enter_cpusets(const char *version) {
	FILE *mounts = fopen("/proc/mounts", "r");
	const char *root = NULL;

	for (struct mntent *m; (m = getmntent(mounts));) {
		const char *v1 = hasmntopt(m, "cpuset_v2_mode") ? "v1+cpuset_v2_mode" : "v1";
		bool is_v1 = hasmntopt(m, "cpuset"), is_v2 = !strcmp(m->mnt_type, "cgroup2");

		if (is_v1 && strcmp(version, v1))
			return false;
		if (!root && (is_v1 || (is_v2 && !strcmp(version, "v2"))))
			root = strdup(m->mnt_dir);
	}
	if (!root && (unshare(CLONE_NEWNS) || mount("none", "/", NULL, MS_REC | MS_PRIVATE, NULL)))
		return false;
#if WITH_V1
	if (!root && strcmp(version, "v2") && mount_v1(version))
		return false;
#endif
	if (!root && !strcmp(version, "v2") && mount("none", "/sys/fs/cgroup", "cgroup2", 0, NULL))
		return false;
#else
/* Joins the root cpuset, and makes it the working folder. A mount of our own ends with us. */
static bool enter_cpusets(void) {
	FILE *mounts = fopen("/proc/mounts", "r");
	const char *root = NULL;
	for (struct mntent *m; (m = getmntent(mounts));)
		if (hasmntopt(m, "cpuset") || (!root && !strcmp(m->mnt_type, "cgroup2")))
			root = strdup(m->mnt_dir);
	if (!root && !unshare(CLONE_NEWNS) && !mount("none", "/", NULL, MS_REC | MS_PRIVATE, NULL))
		mount("none", "/sys/fs/cgroup", "cgroup2", 0, NULL);
#endif
	if (chdir(root ?: "/sys/fs/cgroup") || !access("cgroup.type", F_OK))
		return false;
	if (IS_V2 && !strstr(text_of("cgroup.subtree_control"), "cpuset"))
		remember("cgroup.subtree_control", "-cpuset");
#if WITH_CPUS_OF
	/* cgroup_init() leaves the root's files of the last controller hidden until a write such as this. */
	if (IS_V2 && access("cpuset.cpus.effective", F_OK))
		put("cgroup.subtree_control", "+cpuset");
#endif
	return (!IS_V2 || strstr(text_of("cgroup.controllers"), "cpuset")) &&
	       (!strcmp(folder_of(getpid()), "./") || !put("cgroup.procs", "0"));
}

#include <sys/stat.h>
static int find_or_make_cpuset(const char *path) {
	if (!access(path, F_OK))
		return 0;
	const char *parent = strndup(path, strrchr(path, '/') - path);
	if ((IS_V2 && put(format("%s/cgroup.subtree_control", parent), "+cpuset")) || mkdir(path, 0755))
		return -1;
	remember(strdup(path), NULL);
	return IS_V2 ? 0 : put(FILE_OF(path, "mems"), "0");
}

#define set_cpus(cpuset, cpus) set(FILE_OF(cpuset, "cpus"), cpus)

#define set_balance(cpuset, value) change_file(FILE_OF(cpuset, "sched_load_balance"), value)

/* The kernel takes any request for a partition, and tells only in the file that it is invalid. */
static int set_partition(const char *cpuset, const char *value) {
	const char *file = FILE_OF(cpuset, "cpus.partition"), *state;

	if (put(file, value))
		return -1;
	/* A partition that is removed gives its CPUs back only some time later. */
	remember(file, "member");
	state = text_of(file);
	if (strcmp(state, value))
		remark(format("the partition of this cpuset is %s", state));
	return 0;
}
