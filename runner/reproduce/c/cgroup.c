#include <mntent.h>
#include <sys/mount.h>
#if WITH_CPUSETS
#include <sys/stat.h>
#endif

/* The files of Android's /dev/cpuset have no prefix. */
#define FILE_OF(cpuset, name) format("%s/%s%s", cpuset, access("cpus", F_OK) ? "cpuset." : "", name)

#define IS_V2 (!access("cgroup.controllers", F_OK))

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
	return !chdir(root ?: "/sys/fs/cgroup") && access("cgroup.type", F_OK) &&
	       (!IS_V2 || strstr(first_line("cgroup.controllers"), "cpuset")) &&
	       !put("cgroup.procs", "0");
}

static int make_cpuset(const char *path) {
	if (!IS_V2)
		return mkdir(path, 0755) ?: put(FILE_OF(path, "mems"), "0");
#if WITH_NESTING
	const char *parent = strndup(path, strrchr(path, '/') - path);
	return put(format("%s/cgroup.subtree_control", parent), "+cpuset") ?: mkdir(path, 0755);
#else
	return put("cgroup.subtree_control", "+cpuset") ?: mkdir(path, 0755);
#endif
}

/* For a cpuset that an earlier event may have failed to make. */
static int find_or_make_cpuset(const char *path) {
	return access(path, F_OK) ? make_cpuset(path) : 0;
}

static const char *cpus_of(const char *cpuset) {
	return access(cpuset, F_OK) ? "no such cpuset" : first_line(FILE_OF(cpuset, "cpus"));
}

static const char *effective_cpus_of(const char *cpuset) {
	const char *file = FILE_OF(cpuset, IS_V2 ? "cpus.effective" : "effective_cpus");
	return access(cpuset, F_OK) ? "no such cpuset" : first_line(file);
}

/* Its path in the scenario, which lacks the prefix of our folders. */
static const char *cpuset_of(struct task *task) {
	FILE *file = fopen(format("/proc/%d/cgroup", task->pid), "r");
	const char *marker = IS_V2 ? "0::" : ":cpuset:", *path = "";
	char line[4096], *found = NULL;

	while (file && !found && fgets(line, sizeof(line), file))
		found = strstr(line, marker);
	if (!file || fclose(file) || !found)
		return "no such task";
	for (char *name = strtok(found + strlen(marker), "/\n"); name; name = strtok(NULL, "/\n"))
		path = format("%s/%s", path, name + (strncmp(name, "repro.", 6) ? 0 : 6));
	return *path ? path : "/";
}

static int attach(struct task *task, const char *cpuset) {
	errno = ESRCH;
	return task->pid > 0 ? put(format("%s/cgroup.procs", cpuset), format("%d", task->pid)) : -1;
}
