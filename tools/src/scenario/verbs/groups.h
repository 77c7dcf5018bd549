/* SPDX-License-Identifier: GPL-2.0 */
/* A line for each file of verbs, in the order of 'help'. vocabulary.c says what GROUP() does. */
GROUP(machine_verbs)
GROUP(processor_verbs)
GROUP(unit_verbs)
GROUP(table_verbs)
GROUP(level_verbs)
GROUP(arena_verbs)
GROUP(heap_verbs)
GROUP(job_verbs)
GROUP(pager_verbs)
GROUP(geometry_verbs)
GROUP(time_verbs)
GROUP(shared_verbs)
