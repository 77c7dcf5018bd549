// SPDX-License-Identifier: GPL-2.0
/* The rows that time whole programs on the host. scripts/bench has written ./ours and ./simh. */
#include <endian.h>
#include <math.h>
#include <stdlib.h>

#include "bench.h"

#define INSTRUCTIONS	100000000
#define PROGRAM_ROUNDS	7
#define REFERENCES	10000000
#define PAGES		100000

static const char *const commands[] = { "./ours", "./simh" };

/* Each prints the registers that it ends with, so that both are seen to have done the same. */
static double program_round(u32 which)
{
	static char agreed[200];
	char registers[sizeof(agreed)] = "";
	double start = now();
	FILE *output = popen(commands[which], "re");

	if (!output || !fread(registers, 1, sizeof(registers) - 1, output) || pclose(output))
		errx(1, "%s has failed", commands[which]);
	if (!*agreed)
		memcpy(agreed, registers, sizeof(agreed));
	if (strcmp(agreed, registers))
		errx(1, "%s ends with the registers\n%sand not\n%s", commands[which], registers,
		     agreed);
	return (now() - start) / INSTRUCTIONS;
}

static const char *const policies[] = { "fifo", "lru", "clock", "arc", "sieve" };
static const char *policy;
static double agreed_ratio;

/* One reference in libCacheSim's format oracleGeneral. */
struct __attribute__((packed)) oracle_record {
	u32 time;
	u64 page;
	u32 size;
	s64 next_use;
};

/* The same skewed references twice: as text, and as the peer reads them fastest. */
static void write_traces(void)
{
	FILE *text = fopen("skewed.txt", "we"), *binary = fopen("skewed.bin", "we");

	if (!text || !binary)
		err(1, "the traces");
	srand48(1);
	for (int i = 0; i < REFERENCES; i++) {
		u64 page = pow(PAGES, drand48());
		struct oracle_record record = {
			.page = htole64(page), .size = htole32(1), .next_use = -1,
		};

		fprintf(text, "%llu\n", page);
		fwrite(&record, sizeof(record), 1, binary);
	}
	if (ferror(text) || ferror(binary) || fclose(text) || fclose(binary))
		err(1, "the traces");
}

static void choose_policy(const struct bench_case *which)
{
	if (!policy)
		write_traces();
	policy = policies[which->size];
	agreed_ratio = 0;
}

/* The number that follows the last @label in what @command prints. */
static double number_printed(const char *command, const char *label)
{
	FILE *output = popen(command, "re");
	double number = -1;
	char line[1000];

	while (output && fgets(line, sizeof(line), output))
		if (strstr(line, label))
			number = atof(strstr(line, label) + strlen(label));
	if (!output || pclose(output) || number < 0)
		errx(1, "%s has failed", command);
	return number;
}

static double our_miss_ratio(void)
{
	char command[200];

	sprintf(command, "./v4memctl --local faults --csv --frames 4096 --onload clear --only %s %s 2>&1",
		policy, "skewed.txt");
	return number_printed(command, ",4096,10000000,") / REFERENCES;
}

static double peers_miss_ratio(void)
{
	char command[200];

	sprintf(command, "\"$CACHESIM\" skewed.bin oracleGeneral %s 4096 --ignore-obj-size=1 2>&1",
		policy);
	return number_printed(command, "miss ratio ");
}

/* The peer prints its ratio to four places. */
static double faults_round(u32 is_peer)
{
	double start = now(), ratio = is_peer ? peers_miss_ratio() : our_miss_ratio();

	if (!agreed_ratio)
		agreed_ratio = ratio;
	if (fabs(ratio - agreed_ratio) > 0.00005001)
		errx(1, "%s has the miss ratios %f and %f", policy, agreed_ratio, ratio);
	return (now() - start) / REFERENCES;
}

#define SIDES { { "ours", faults_round, false }, { "cachesim", faults_round, true } }

const struct bench_case program_rows[] = {
	{ "cpu", 2, NULL, 0, PROGRAM_ROUNDS,
	  { { "ours", program_round, 0 }, { "simh", program_round, 1 } } },
	{ "faults-fifo", 2, choose_policy, 0, PROGRAM_ROUNDS, SIDES, "CACHESIM" },
	{ "faults-lru", 2, choose_policy, 1, PROGRAM_ROUNDS, SIDES, "CACHESIM" },
	{ "faults-clock", 2, choose_policy, 2, PROGRAM_ROUNDS, SIDES, "CACHESIM" },
	{ "faults-arc", 2, choose_policy, 3, PROGRAM_ROUNDS, SIDES, "CACHESIM" },
	{ "faults-sieve", 2, choose_policy, 4, PROGRAM_ROUNDS, SIDES, "CACHESIM" },
	{}
};
