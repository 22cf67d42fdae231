#pragma once

/* Sets the guest up, then answers the host's requests for good. */
_Noreturn void serve_host(void);
