#include <signal.h>
#include <stdbool.h>
#include <stdio.h>

#define CPU "/sys/devices/system/cpu/"
#define format(...) ({ char *made; asprintf(&made, __VA_ARGS__) < 0 ? "" : made; })
THE_CONSTANTS
typedef unsigned long long u64;
enum { PASS = 0, FAIL = 1, SKIP = 4 };
THE_DEFINITIONS
static sigset_t signals;
static int kmsg, event, failed;
