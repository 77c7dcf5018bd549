/* SPDX-License-Identifier: GPL-2.0 */
/*
 * With many threads on few frames, each could lose the page that it has just been given to the
 * next one's fault, for ever. So they take turns: one has the token, and the others' faults wait
 * until it has had some more faults, or has run for a moment without any.
 */
#ifndef V4MEM_SWAP_TOKEN_H
#define V4MEM_SWAP_TOKEN_H

#include <linux/ktime.h>

#include "ioctl/client.h"

struct swap_token {
	struct mutex queue;		/* held by the thread whose turn is next */

	/* Under the client's lock. */
	const struct task_struct *holder;	/* only compared, as it may have ended */
	unsigned int faults_left;
	ktime_t expires;
};

void swap_token_init(struct swap_token *token);
int swap_token_lock(struct swap_token *token, struct client *client);
void swap_token_unlock(struct swap_token *token, struct client *client);

#endif
