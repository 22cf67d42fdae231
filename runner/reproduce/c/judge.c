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

#if WITH_OVERRIDDEN
static const char *overridden;

#endif
#include <regex.h>

#define has(line, kinds) ({ regex_t re; !regcomp(&re, kinds, REG_EXTENDED) && !regexec(&re, line, 0, 0, 0); })

#define IS(name) errno == name ? #name :

#if WITH_OUTCOMES
static const char *last_errno, *splat;

/* After an event: notes its errno and what the kernel logged, and checks the invariants. */
static void observe(int result) {
	last_errno = result < 0 ? ERRNO_NAME : "0";
	splat = "false";
#else
/* Every event must succeed, leave each task where it can run, and log no splat. */
static void check(int result) {
	if (result < 0)
		expect("errno", ERRNO_NAME, "0");
#endif
#if WITH_OVERRIDDEN
	overridden = "false";
#endif
#if WITH_SPIN
	let_spinners_run();
#endif
	FOR_EACH(task) {
		u64 able = call(task, REPORT, 0) || task->seen.bits == 64 ? ~0ULL : AARCH32, mask = task->seen.mask;
#if WITH_HOTPLUG || WITH_FREEZE_AND_THAW
		able &= CPUS_IN("online");
#endif
		if (task->was_killed)
			finish(FAIL, " # a task was killed");
		if (task->pid && (mask & ~able || !(mask >> task->seen.cpu & 1)))
			expect(format("affinity of %s, on CPU %d", task->name, task->seen.cpu), list_of(mask),
			       format("its CPU, and at most %s", list_of(able)));
		else if (task->pid && task->seen.bits == 32 && task->seen.cpus_used & ~AARCH32)
			expect(format("ran_on of %s", task->name), list_of(task->seen.cpus_used), "capable CPUs alone");
	}
#if WITH_HOTPLUG || WITH_FREEZE_AND_THAW
	static u64 advertised;
	u64 capable = CPUS_IN("aarch32_el0");
	if (advertised & ~capable)
		expect("aarch32_el0", list_of(capable), format("at least %s", list_of(advertised)));
	advertised = capable;
#endif
	for (const char *line; (line = next_logged(kmsg));)
#if WITH_FREEZE_AND_THAW
		if (has(line, OUR_OWN))
			continue;
		else
#endif
#if WITH_OVERRIDDEN
		if (has(line, OVERRIDE))
			overridden = "true";
		else
#endif
		if (has(line, SPLATS))
#if WITH_OUTCOMES
			remark(line), splat = "true";
#else
			expect("splat", line, "none");
#endif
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
#define BEGIN(title) (failed || interruption() ? finish(FAIL, "") : (void)printf("# event %d: %s\n", ++event, title))

#define EVENT(title, action) (BEGIN(title), check(action))

#define TRY(title, action) (BEGIN(title), observe(action)) /* The lines after it judge it. */
