/* Understands "any failure", "within 2-3", and choices joined by " or ". */
static bool matches(const char *actual, const char *wanted) {
	const char *rest = strstr(wanted, " or ");

	if (rest)
		return matches(actual, strndup(wanted, rest - wanted)) || matches(actual, rest + 4);
	if (!strcmp(wanted, "any failure"))
		return strcmp(actual, "0");
	if (!strncmp(wanted, "within ", 7))
		return !strcmp(actual, list_of(mask_of(actual) & mask_of(wanted + 7)));
	return !strcmp(actual, wanted);
}

static void expect(const char *what, const char *actual, const char *wanted) {
#if WITH_MATCHERS
	bool differs = !matches(actual, wanted);
#else
	bool differs = strcmp(actual, wanted);
#endif
	printf("#   %s%s: expected %s, saw %s\n", differs ? "FAILED " : "", what, wanted, actual);
	failed += differs;
}

/* An unmet assumption skips the scenario, unless an invariant is broken. */
static void assume(const char *what, const char *actual, const char *wanted) {
#if WITH_MATCHERS
	if (!failed && !matches(actual, wanted))
#else
	if (!failed && strcmp(actual, wanted))
#endif
		finish(SKIP, format(" # SKIP %s: assumed %s, saw %s", what, wanted, actual));
}

#if WITH_OVERRIDE_WARNING
static const char *override_warning;

#endif
#if WITH_OUTCOMES
static const char *last_errno, *splat;

/* After an event: notes its errno and what the kernel logged, and checks the invariants. */
static void observe(int result) {
	last_errno = result < 0 ? strerrorname_np(errno) ?: "unknown" : "0";
	splat = "false";
#else
/* Every event must succeed, leave each task where it can run, and log no splat. */
static void check(int result) {
	if (result < 0)
		expect("errno", strerrorname_np(errno) ?: "unknown", "0");
#endif
#if WITH_OVERRIDE_WARNING
	override_warning = "false";
#endif
	for (struct task *task = tasks; task->name; task++) {
#if WITH_KVM
		if (task->is_vcpu)
			continue;
#endif
		int cpu = call(task, GETCPU);
		u64 mask = affinity(task->pid), able = call(task, GET_BITS) == 32 ? AARCH32 : ~0ULL;
#if WITH_HOTPLUG
		able &= mask_of(first_line(CPU "online"));
#endif
		if (task->pid > 0 && (mask & ~able || !(mask >> cpu & 1)))
			expect(format("affinity of %s, on CPU %d", task->name, cpu), list_of(mask),
			       format("its CPU, and at most %s", list_of(able)));
	}
#if WITH_HOTPLUG
	static u64 advertised;
	u64 capable = mask_of(first_line(CPU "aarch32_el0"));
	if (advertised & ~capable)
		expect("aarch32_el0", list_of(capable), format("at least %s", list_of(advertised)));
	advertised = capable;
#endif
	for (char log[8192] = ""; read(kmsg, log, sizeof(log) - 1) > 0 || errno == EPIPE;) {
		log[strcspn(log, "\n")] = '\0';
#if WITH_SUSPEND
		if (strstr(log, "pm_restore_gfp_mask")) /* Any use of /dev/snapshot on Linux 6.18. */
			continue;
#endif
		if (strstr(log, ";WARNING:") || strstr(log, ";BUG") || strstr(log, ";UBSAN:") ||
#if WITH_OUTCOMES
		    strstr(log, ";Internal error:")) {
			printf("#   kernel: %s\n", strchr(log, ';') + 1);
			splat = "true";
		}
#else
		    strstr(log, ";Internal error:"))
			expect("splat", strchr(log, ';') + 1, "none");
#endif
#if WITH_OVERRIDE_WARNING
		if (strstr(log, ";Overriding affinity"))
			override_warning = "true";
#endif
	}
}

#if WITH_OUTCOMES
/* The same, for an event that must succeed and log no splat. */
static void check(int result) {
	observe(result);
	if (result < 0)
		expect("errno", last_errno, "0");
	if (strcmp(splat, "false"))
		expect("splat", splat, "false");
}

#endif
#define BEGIN(title) (failed ? finish(FAIL, "") : (void)printf("# event %d: %s\n", ++event, title))

#define EVENT(title, action) (BEGIN(title), check(action))

#define TRY(title, action) (BEGIN(title), observe(action)) /* The lines after it judge it. */
