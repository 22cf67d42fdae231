/* The calling process's one KVM guest, with one vCPU. Failure is -1 and errno. */
#pragma once

#include <stdint.h>

/* Creates the guest if need be and resets its vCPU. Tells whether its EL0 is said to run AArch32. */
int init_vcpu(uint64_t *has_aarch32);

/* Runs code of 32 or 64 bits until its next exit. The reason stays 0 if KVM gives none. */
int run_vcpu(int bits, uint64_t *exit_reason);
