#define OF(task, value) ((task)->pid ? value : "no such task")

#define told_by(path) (hidden(path) ?: cpus_in(path))

#define mask_seen_by(task) OF(task, list_of((task)->seen.mask))

#define cpus_used_by(task) OF(task, list_of((task)->seen.cpus_used))

#define width_of(task) OF(task, format("%d", (task)->seen.bits))

#define has_hwcap(task, bit) OF(task, (task)->seen.bits == 32 && (task)->seen.hwcap >> bit & 1 ? "true" : "false")

#define policy_of(task) OF(task, name_of((task)->seen.policy, POLICIES, "policy "))

#define reason_of(vcpu) ((vcpu)->pid && (vcpu)->seen.of_vcpu ? name_of((vcpu)->seen.of_vcpu, EXITS, "KVM_EXIT_") : "none")

#define offers_aarch32(vcpu) (strcmp(last_errno, "0") ? "none" : (vcpu)->seen.of_vcpu ? "true" : "false")

/* Looks a number up in a text such as " 0=SCHED_OTHER 1=SCHED_FIFO". */
static const char *name_of(int number, const char *names, const char *stem) {
	const char *key = format(" %d=", number), *at = strstr(names, key);
	return at ? strndup(at + strlen(key), strcspn(at + strlen(key), " ")) : format("%s%d", stem, number);
}

static const char *cpus_of(const char *cpuset, const char *file) {
	return access(cpuset, F_OK) ? "no such cpuset" : cpus_in(FILE_OF(cpuset, file));
}

/* Its path in the scenario, which lacks the prefix of our folders. */
static const char *cpuset_of(struct task *task) {
	const char *path = "";

	for (char *name = strtok(strdup(folder_of(task->pid) + 1), "/"); name; name = strtok(NULL, "/"))
		path = format("%s/%s", path, name + (strncmp(name, "repro.", 6) ? 0 : 6));
	return OF(task, *path ? path : "/");
}
