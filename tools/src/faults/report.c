// SPDX-License-Identifier: GPL-2.0
/* A survey on a terminal: its table, its curves, and the trace's pages against time. */
#include "lib/system.h"
#include "lib/utf8.h"
#include "survey.h"
#include "view/terminal/grid.h"
#include "view/terminal/picture.h"

#define MAX_TABLES	6
#define CURVE_ROWS	16
#define USAGE_ROWS	24
#define MARGIN		12		/* for the labels of the rows */
#define LEAST_FOR_USAGE	50		/* references; fewer are better seen in a table */

static void print_summary(const struct canvas *canvas, const struct survey *survey)
{
	const struct trace *trace = &survey->trace;
	struct buffer pages = {};

	if (survey->pages)
		buffer_add(&pages, " to %u page%s", survey->pages, plural(survey->pages));
	if (survey->pages && trace->page_size)
		buffer_add(&pages, " of %llu byte%s", trace->page_size, plural(trace->page_size));
	canvas_line(canvas, "%llu reference%s (%llu write%s)%s", trace->count, plural(trace->count),
		    trace->writes, plural(trace->writes), buffer_text(&pages));
	buffer_free(&pages);
}

static void print_counts(const struct canvas *canvas, const struct survey *survey, bool of_faults)
{
	const struct curve *curve;
	struct grid grid = {};

	canvas_line(canvas, "%s", "");
	canvas_line(canvas, "%s", of_faults ? "faults" : "write-backs");
	grid_row(&grid, "frames");
	for (size_t size = 0; size < survey->size_count; size++)
		grid_cell(&grid, "%u", survey->sizes[size]);
	for_each_curve(curve, survey) {
		grid_row(&grid, "%s", curve_name(curve));
		for (size_t size = 0; size < survey->size_count; size++) {
			const struct trial *trial = &curve->trials[size];
			bool stands_out = of_faults && is_anomaly(curve, size);

			if (!trial->is_done)
				grid_cell(&grid, "-");
			else
				grid_cell(&grid, "%s%llu", stands_out ? "!" : "",
					  of_faults ? trial->counts.faults : trial->counts.writebacks)
					->stands_out = stands_out;
		}
	}
	grid_finish(&grid, canvas);
}

static void print_tables(const struct canvas *canvas, const struct survey *survey)
{
	const struct curve *curve;

	for_each_curve(curve, survey) {
		for (size_t size = 0; size < survey->size_count; size++) {
			const struct trial *trial = &curve->trials[size];
			u32 frames = survey->sizes[size];
			struct outcomes outcomes;

			if (!trial->is_done || !trial->effects)
				continue;
			canvas_line(canvas, "%s", "");
			canvas_line(canvas, "%s, %u frame%s: %llu fault%s", curve_name(curve), frames,
				    plural(frames), trial->counts.faults, plural(trial->counts.faults));
			outcomes = survey_outcomes(survey, trial);
			picture_string(canvas, &survey->trace.names, column_of_free_frames(frames),
				       &outcomes);
			free(outcomes.references);
		}
	}
}

/* The faults that each row of the curves stands for, from the top. */
struct scale {
	u64 rows[CURVE_ROWS];
	int count;
	bool multiplies;
};

/* By halving the interval, as the tool has no other need of the maths library. */
static double nth_root(double value, int n)
{
	double low = 1, high = value;

	for (int turn = 0; turn < 100; turn++) {
		double middle = (low + high) / 2, power = 1;

		for (int i = 0; i < n; i++)
			power *= middle;
		if (power < value)
			low = middle;
		else
			high = middle;
	}
	return low;
}

/* Where faults fall a hundredfold, even steps would leave most of each curve on the last row. */
static struct scale choose_scale(const struct survey *survey)
{
	u64 least = UINT64_MAX, most = 0;
	const struct curve *curve;
	struct scale scale = {};
	double value, factor;

	for_each_curve(curve, survey) {
		for (size_t size = 0; size < survey->size_count && curve->trials[size].is_done; size++) {
			least = min(least, curve->trials[size].counts.faults);
			most = max(most, curve->trials[size].counts.faults);
		}
	}
	if (most <= least)
		return scale;
	scale.count = min_t(u64, most - least + 1, CURVE_ROWS);
	scale.multiplies = most / least >= 100;
	factor = nth_root((double)most / least, scale.count - 1);
	value = most;
	for (int row = 0; row < scale.count; row++) {
		scale.rows[row] = value + 0.5;
		value = scale.multiplies ? value / factor :
					   value - (double)(most - least) / (scale.count - 1);
	}
	return scale;
}

static int nearest_row(const struct scale *scale, u64 faults)
{
	int row = 0;

	while (row + 1 < scale->count && 2 * faults < scale->rows[row] + scale->rows[row + 1])
		row++;
	return row;
}

struct plot {
	char cells[CURVE_ROWS][CANVAS_MAX_WIDTH + 1];
	int width;
};

static int column_of_size(const struct plot *plot, const struct survey *survey, size_t size)
{
	return size * (plot->width - 1) / (survey->size_count - 1);
}

/* A letter at each size that was tried, and dots between. */
static void plot_curve(struct plot *plot, const struct survey *survey, const struct scale *scale,
		       const struct curve *curve)
{
	char letter = 'A' + (curve - survey->curves);
	int last_x = 0, last_y = 0;

	for (size_t size = 0; size < survey->size_count && curve->trials[size].is_done; size++) {
		int x = column_of_size(plot, survey, size);
		int y = nearest_row(scale, curve->trials[size].counts.faults);
		char *cell = &plot->cells[y][x];

		for (int between = last_x + 1; between < x; between++) {
			double share = (double)(between - last_x) / (x - last_x);
			char *dot = &plot->cells[(int)(last_y + share * (y - last_y) + 0.5)][between];

			if (*dot == ' ')
				*dot = '.';
		}
		*cell = *cell == ' ' || *cell == '.' || *cell == letter ? letter : '*';
		last_x = x;
		last_y = y;
	}
}

/* In order of @column. One is left out if the one before is in its way. */
static __printf(3, 4) void add_label(struct buffer *line, int column, const char *format, ...)
{
	int used = count_characters(buffer_text(line));
	va_list args;

	if (used && column <= used)
		return;
	buffer_add(line, "%*s", column - used, "");
	va_start(args, format);
	buffer_vadd(line, format, args);
	va_end(args);
}

static void print_legend(const struct canvas *canvas, const struct survey *survey)
{
	const struct curve *curve;
	struct buffer line = {};

	for_each_curve(curve, survey) {
		if ((int)(line.length + strlen(curve_name(curve))) + 4 > canvas->width) {
			canvas_line(canvas, "%s", buffer_text(&line));
			buffer_clear(&line);
		}
		buffer_add(&line, "%s%c %s", line.length ? "  " : "",
			   (int)('A' + (curve - survey->curves)), curve_name(curve));
	}
	canvas_line(canvas, "%s%s", line.chars, survey->curve_count > 1 ? "  * several" : "");
	buffer_free(&line);
}

static void print_curves(const struct canvas *canvas, const struct survey *survey)
{
	struct plot plot = { .width = max(canvas->width - MARGIN - 10, 2) };
	struct scale scale = choose_scale(survey);
	const struct curve *curve;
	struct buffer axis = {};

	if (!scale.count || survey->size_count < 3)
		return;
	for (int row = 0; row < scale.count; row++)
		memset(plot.cells[row], ' ', plot.width);
	for_each_curve(curve, survey)
		plot_curve(&plot, survey, &scale, curve);
	canvas_line(canvas, "%s", "");
	canvas_line(canvas, "faults against frames%s", scale.multiplies ? ", on a log scale" : "");
	for (int row = 0; row < scale.count; row++)
		canvas_line(canvas, "%*llu |%s", MARGIN - 2, scale.rows[row], plot.cells[row]);
	for (size_t size = 0; size < survey->size_count; size++)
		add_label(&axis, column_of_size(&plot, survey, size), "%u", survey->sizes[size]);
	canvas_line(canvas, "%*s  %s", MARGIN - 2, "frames", axis.chars);
	print_legend(canvas, survey);
	buffer_free(&axis);
}

/* One is left out if it ended too soon to have room for its name. */
static void add_programs(struct buffer *line, const struct trace *trace, u32 columns)
{
	for (size_t i = 0; i < trace->mark_count; i++) {
		const char *name = basename(trace->marks[i].program);
		u64 column = trace->marks[i].time * columns / trace->count;

		if (i + 1 == trace->mark_count ||
		    trace->marks[i + 1].time * columns / trace->count > column + strlen(name))
			add_label(line, column, "%s", name);
	}
}

static void print_usage(const struct canvas *canvas, const struct survey *survey)
{
	const struct trace *trace = &survey->trace;
	struct usage usage = usage_of(survey, max(canvas->width - MARGIN, 1), USAGE_ROWS);
	struct buffer line = {};

	canvas_line(canvas, "%s", "");
	canvas_line(canvas, "pages against time: . is read, # is written%s",
		    usage.rows < survey->pages ? "; a row has several pages" : "");
	for (u32 y = usage.rows; y--;) {
		for (u32 x = 0; x < usage.columns; x++)
			buffer_append(&line, &" .#"[usage.cells[y * usage.columns + x]], 1);
		canvas_line(canvas, "%*s |%s", MARGIN - 2,
			    spell_page(&trace->names, canvas->notation, usage.first_pages[y]).text,
			    line.chars);
		buffer_clear(&line);
	}
	canvas_line(canvas, "%*s  0%*llu", MARGIN - 2, "time", usage.columns - 1, trace->count);
	add_programs(&line, trace, usage.columns);
	if (line.length)
		canvas_line(canvas, "%*s  %s", MARGIN - 2, "program", line.chars);
	buffer_free(&line);
	usage_free(&usage);
}

void survey_print(const struct survey *survey)
{
	struct buffer text = {};
	struct canvas canvas = canvas_for_output(&text, 0);

	canvas.notation = trace_notation(&survey->trace);
	print_summary(&canvas, survey);
	print_counts(&canvas, survey, true);
	if (survey->trace.writes)
		print_counts(&canvas, survey, false);
	if (survey->curve_count * survey->size_count <= MAX_TABLES)
		print_tables(&canvas, survey);
	print_curves(&canvas, survey);
	if (survey->trace.count >= LEAST_FOR_USAGE && survey->ranks.count &&
	    !system_was_interrupted())
		print_usage(&canvas, survey);
	printf("%s%s%s", text.chars, survey->notes.length ? "\n" : "", buffer_text(&survey->notes));
	buffer_free(&text);
}
