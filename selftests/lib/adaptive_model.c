// SPDX-License-Identifier: GPL-2.0
/* ARC and SIEVE, case by case as their papers tell them, on plain arrays. They know only one space. */
#include "models.h"

#define FRAMES		24
#define STRING		300
#define ONE_PAGE	(1LL << 32)
#define HIT		(-2)
#define NO_VICTIM	(-1)

/* The oldest page is first. */
struct queue {
	int count;
	int pages[2 * FRAMES];
};

static struct {
	int frames;
	struct queue t1, t2, b1, b2;
	s64 target;
	struct queue sieve;
	bool visited[8 * FRAMES];
	int hand;		/* a place in @sieve */
} model;

static int take_at(struct queue *queue, int place)
{
	int page = queue->pages[place];

	check(place < queue->count);
	queue->count--;
	memmove(&queue->pages[place], &queue->pages[place + 1], (queue->count - place) * sizeof(page));
	return page;
}

static int place_in(const struct queue *queue, int page)
{
	for (int place = 0; place < queue->count; place++)
		if (queue->pages[place] == page)
			return place;
	return -1;
}

static bool has(const struct queue *queue, int page)
{
	return place_in(queue, page) >= 0;
}

static void append(struct queue *queue, int page)
{
	queue->pages[queue->count++] = page;
}

static void move(struct queue *from, struct queue *to, int page)
{
	append(to, take_at(from, place_in(from, page)));
}

static int arc_replace(int page)
{
	s64 t1 = model.t1.count * ONE_PAGE;
	bool from_t1 = t1 && (t1 > model.target || (t1 == model.target && has(&model.b2, page)));
	int victim = take_at(from_t1 ? &model.t1 : &model.t2, 0);

	append(from_t1 ? &model.b1 : &model.b2, victim);
	return victim;
}

static int arc_new_page(int page)
{
	int once = model.t1.count + model.b1.count, all = once + model.t2.count + model.b2.count;

	if (model.t1.count == model.frames)
		return take_at(&model.t1, 0);
	if (all < model.frames)
		return NO_VICTIM;
	if (once == model.frames)
		take_at(&model.b1, 0);
	else if (all == 2 * model.frames)
		take_at(&model.b2, 0);
	return arc_replace(page);
}

/* Return the victim, NO_VICTIM or HIT. */
static int arc_refer(int page)
{
	s64 b1 = model.b1.count, b2 = model.b2.count;
	int victim = HIT;

	if (has(&model.t1, page)) {
		move(&model.t1, &model.t2, page);
	} else if (has(&model.t2, page)) {
		move(&model.t2, &model.t2, page);
	} else if (has(&model.b1, page)) {
		model.target += b1 >= b2 ? ONE_PAGE : b2 * ONE_PAGE / b1;
		model.target = min_t(s64, model.target, model.frames * ONE_PAGE);
		victim = arc_replace(page);
		move(&model.b1, &model.t2, page);
	} else if (has(&model.b2, page)) {
		model.target -= b2 >= b1 ? ONE_PAGE : b1 * ONE_PAGE / b2;
		model.target = model.target < 0 ? 0 : model.target;
		victim = arc_replace(page);
		move(&model.b2, &model.t2, page);
	} else {
		victim = arc_new_page(page);
		append(&model.t1, page);
	}
	return victim;
}

/* As arc_refer(). */
static int sieve_refer(int page)
{
	struct queue *queue = &model.sieve;
	int victim = NO_VICTIM;

	model.visited[page] = has(queue, page);
	if (model.visited[page])
		return HIT;
	if (queue->count == model.frames) {
		while (model.visited[queue->pages[model.hand]]) {
			model.visited[queue->pages[model.hand]] = false;
			model.hand = (model.hand + 1) % queue->count;
		}
		victim = take_at(queue, model.hand);
		if (model.hand == queue->count)
			model.hand = 0;
	}
	append(queue, page);
	return victim;
}

static u32 policy_named(const char *name)
{
	struct v4mem_policy_info rows[MOST_POLICIES];
	size_t count = list_policies(rows), i = 0;

	while (strcmp(rows[i].name, name))
		check(++i < count);
	return rows[i].number;
}

/* Half of the references go back to a recent page, so that both of ARC's lists fill. */
static void make_string(struct dice *dice, struct v4mem_reference string[STRING])
{
	u32 pages = model.frames * (2 + roll(dice, 6));

	for (int i = 0; i < STRING; i++)
		string[i].page = i && roll(dice, 2) ? string[i - 1 - roll(dice, min(i, 10))].page : roll(dice, pages);
}

/* One string under "arc" or "sieve". Return how many of its references had a victim. */
int adaptive_model_round(struct dice *dice, const char *name)
{
	int (*refer)(int page) = strcmp(name, "arc") ? sieve_refer : arc_refer;
	struct v4mem_reference string[STRING] = {};
	struct v4mem_effect effects[STRING];
	int victims = 0;

	memset(&model, 0, sizeof(model));
	model.frames = 1 + roll(dice, roll(dice, 2) ? 6 : FRAMES);
	make_string(dice, string);
	check(!pager(policy_named(name), model.frames));
	check(!request(V4MEM_PAGER_REFER, &(struct v4mem_refer){
		.count = STRING, .references = (uintptr_t)string, .effects = (uintptr_t)effects,
	}));
	for (int i = 0; i < STRING; i++) {
		int victim = refer(string[i].page);

		check(!(effects[i].flags & V4MEM_EFFECT_FAULT) == (victim == HIT));
		check(!(effects[i].flags & V4MEM_EFFECT_EVICTION) == (victim < 0));
		check(victim < 0 || effects[i].victim == victim);
		victims += victim >= 0;
	}
	return victims;
}
