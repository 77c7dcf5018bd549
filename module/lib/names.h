/* SPDX-License-Identifier: GPL-2.0 */
/* What /proc, the tracepoints and v4memctl call the interface's constants. */
#ifndef V4MEM_NAMES_H
#define V4MEM_NAMES_H

/* Each ends with NULL. */
extern const char *const policy_names[];
extern const char *const trigger_names[];
extern const char *const place_names[];
extern const char *const order_names[];
extern const char *const ties_names[];
extern const char *const role_names[];
extern const char *const where_names[];
extern const char *const why_names[];

const char *swap_refusal(int error);

#endif
