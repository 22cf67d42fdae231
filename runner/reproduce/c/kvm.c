/* A vCPU lives in a task of its own. */
static int reset_vcpu(struct task *vcpu) {
	if (vcpu->pid <= 0)
		vcpu->pid = fork() ?: serve();
	return vcpu->pid < 0 ? -1 : call(vcpu, VCPU_INIT);
}

static const char *exit_reason_of(struct task *vcpu) {
	static const char *const names[] = {
		[0] = "none",
		[6] = "KVM_EXIT_MMIO",
		[8] = "KVM_EXIT_SHUTDOWN",
		[9] = "KVM_EXIT_FAIL_ENTRY",
		[10] = "KVM_EXIT_INTR",
		[17] = "KVM_EXIT_INTERNAL_ERROR",
		[24] = "KVM_EXIT_SYSTEM_EVENT",
	};
	unsigned int reason = vcpu->pid > 0 ? call(vcpu, VCPU_VALUE) : 0;

	return reason <= 24 && names[reason] ? names[reason] : format("KVM_EXIT_%u", reason);
}

static const char *guest_aarch32_of(struct task *vcpu) {
	return strcmp(last_errno, "0") ? "none" : call(vcpu, VCPU_VALUE) ? "true" : "false";
}
