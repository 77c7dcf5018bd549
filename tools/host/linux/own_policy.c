// SPDX-License-Identifier: GPL-2.0
/* --mine: a policy is compiled as a shared library, and loaded into this program. */
#include <dlfcn.h>
#include <unistd.h>

#include "compiler.h"
#include "lib/system.h"
#include "policy_guard.h"

EMBED(policy_header, "module/include/v4mem_policy.h");
EMBED(uapi_header, "module/uapi/v4mem.h");
EMBED(base_header, "tools/host/base.h");
EMBED(list_header, "tools/host/shim_list.h");

/* Return the library's path. */
static char *build_library(const char *path)
{
	static unsigned int count;
	const char *compiler = find_compiler("--mine");
	char *headers = scratch_path("include"), *library = scratch_path("policy%u.so", count++);
	const char *const argv[] = {
		compiler, "-std=gnu11", "-O2", "-g", "-Wall", "-Werror=implicit-function-declaration",
		"-fno-strict-aliasing", "-shared", "-fPIC", "-I", headers, "-o", library, "-x", "c", path, NULL,
	};

	scratch_write("include/v4mem_policy.h", policy_header);
	scratch_write("include/base.h", base_header);
	scratch_write("include/shim_list.h", list_header);
	scratch_write("uapi/v4mem.h", uapi_header);
	if (!run_compiler(argv, NULL))
		die(EXIT_TROUBLE, "%s does not compile", path);
	free(headers);
	return library;
}

void system_add_policy(const char *path)
{
	const struct v4mem_page_policy *const *policy;
	const struct v4mem_page_policy *guarded;
	const char *refusal;
	char *library;
	void *handle;
	int err;

	if (access(path, R_OK))
		die(EXIT_TROUBLE, "cannot read %s: %s", path, strerror(errno));
	library = build_library(path);
	handle = dlopen(library, RTLD_NOW);
	free(library);
	if (!handle)
		die(EXIT_TROUBLE, "cannot load %s: %s", path, dlerror());
	policy = dlsym(handle, "v4mem_own_policy");
	if (!policy)
		die(EXIT_TROUBLE, "%s has no policy; it should end with V4MEM_POLICY(name) = { ... };", path);
	guarded = policy_guard(*policy);
	refusal = registry_add(guarded, NULL, &err);
	if (refusal) {
		free((void *)guarded);
		die(EXIT_TROUBLE, "the policy of %s is refused: %s", path, refusal);
	}
}
