/* SPDX-License-Identifier: GPL-2.0 */
/* The part of the kernel's list interface that the module uses, and that a policy can count on. */
#ifndef V4MEM_SHIM_LIST_H
#define V4MEM_SHIM_LIST_H

#include "base.h"

struct list_head {
	struct list_head *next, *prev;
};

static inline void list_connect(struct list_head *first, struct list_head *second)
{
	first->next = second;
	second->prev = first;
}

static inline void list_add(struct list_head *link, struct list_head *after)
{
	list_connect(link, after->next);
	list_connect(after, link);
}

/* As in the kernel, a link that has been deleted leads nowhere. */
#define LIST_POISON1 ((struct list_head *)0x100)

static inline void list_del(struct list_head *link)
{
	list_connect(link->prev, link->next);
	link->next = LIST_POISON1;
}

static inline void INIT_LIST_HEAD(struct list_head *head)
{
	list_connect(head, head);
}

static inline void list_del_init(struct list_head *link)
{
	list_del(link);
	INIT_LIST_HEAD(link);
}

static inline void list_add_tail(struct list_head *link, struct list_head *head)
{
	list_add(link, head->prev);
}

static inline void list_move(struct list_head *link, struct list_head *head)
{
	list_del(link);
	list_add(link, head);
}

static inline void list_move_tail(struct list_head *link, struct list_head *head)
{
	list_del(link);
	list_add_tail(link, head);
}

#define list_empty(head)		((head)->next == (head))
#define list_is_first(link, head)	((link)->prev == (head))
#define list_is_last(link, head)	((link)->next == (head))
#define list_rotate_to_front(link, head) list_move_tail(head, link)

#define list_entry			container_of
#define list_first_entry(head, type, field) list_entry((head)->next, type, field)
#define list_last_entry(head, type, field) list_entry((head)->prev, type, field)
#define list_step(item, field, way)	list_entry((item)->field.way, typeof(*(item)), field)
#define list_next_entry(item, field)	list_step(item, field, next)
#define list_prev_entry(item, field)	list_step(item, field, prev)
#define list_first_entry_or_null(head, type, field) \
	(list_empty(head) ? NULL : list_first_entry(head, type, field))

#define list_for_each_entry(item, head, field)				\
	for (item = list_first_entry(head, typeof(*item), field);	\
	     &item->field != (head); item = list_next_entry(item, field))

#define list_for_each_entry_reverse(item, head, field)			\
	for (item = list_last_entry(head, typeof(*item), field);	\
	     &item->field != (head); item = list_step(item, field, prev))

#define list_for_each_entry_continue_reverse(item, head, field) \
	while (item = list_step(item, field, prev), &item->field != (head))

#define list_for_each_entry_safe(item, later, head, field)				\
	for (item = list_first_entry(head, typeof(*item), field);			\
	     &item->field != (head) && (later = list_next_entry(item, field), true);	\
	     item = later)

void list_splice(struct list_head *list, struct list_head *head);
void list_sort(void *context, struct list_head *head,
	       int (*is_after)(void *, const struct list_head *, const struct list_head *));

#endif
