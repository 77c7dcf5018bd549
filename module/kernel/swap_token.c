// SPDX-License-Identifier: GPL-2.0
#include <linux/delay.h>

#include "swap_token.h"

/* Enough for any one instruction, though some of its pages may be evicted on the way. */
#define FAULTS_IN_A_TURN	32
/* Enough to return to the program and to fault again. */
#define GRACE_MICROSECONDS	500

/**
 * swap_token_init() - make a token that nobody has
 * @token: the token
 */
void swap_token_init(struct swap_token *token)
{
	*token = (struct swap_token){};
	mutex_init(&token->queue);
}

/* This leaves the client locked, unless it fails. */
static int wait_for_turn(struct swap_token *token, struct client *client)
	__must_hold(&token->queue)
{
	for (;;) {
		if (fatal_signal_pending(current) || client_lock(client))
			return -EINTR;
		if (!token->faults_left || ktime_after(ktime_get(), token->expires))
			break;
		client_unlock(client);
		usleep_range(GRACE_MICROSECONDS, 2 * GRACE_MICROSECONDS);
	}
	token->holder = current;
	token->faults_left = FAULTS_IN_A_TURN;
	return 0;
}

/**
 * swap_token_lock() - lock a client for a fault, when it is this thread's turn
 * @token: the token
 * @client: the client
 *
 * Return: 0, or -EINTR if the caller is killed first.
 */
int swap_token_lock(struct swap_token *token, struct client *client)
{
	int err;

	if (client_lock(client))
		return -EINTR;
	if (token->holder == current && token->faults_left)
		return 0;
	client_unlock(client);

	if (mutex_lock_killable(&token->queue))
		return -EINTR;
	err = wait_for_turn(token, client);
	mutex_unlock(&token->queue);
	return err;
}

/**
 * swap_token_unlock() - unlock the client after a fault
 * @token: the token
 * @client: the client
 */
void swap_token_unlock(struct swap_token *token, struct client *client)
{
	token->faults_left--;
	token->expires = ktime_add_us(ktime_get(), GRACE_MICROSECONDS);
	client_unlock(client);
}
