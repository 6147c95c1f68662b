#include "chart.h"

#include <errno.h>
#include <math.h>
#include <string.h>

/* In pixels. */
enum {
    LABEL_WIDTH = 140,
    PANELS_WIDTH = 600, /* at least, together */
    PANEL_WIDTH = 200,  /* at least */
    NUMBER_WIDTH = 45,  /* of a panel, after the longest bar */
    BAR_HEIGHT = 11,
    LEGEND_STEP = 140,
    TOP = 100
};

/* From Okabe and Ito's palette, which colour-blind readers can tell apart. */
static const char *const colours[] = {"#999999", "#e69f00", "#56b4e9", "#0072b2", "#009e73"};

static FILE *open_file(const char *path, const char *mode) {
    FILE *file = fopen(path, mode);
    if (!file)
        bench_fail("%s: %s", path, strerror(errno));
    return file;
}

void chart_check_path(const char *path) {
    fclose(open_file(path, "a"));
}

/* XML has no way to write control characters, U+FFFE or U+FFFF. */
static void write_text(FILE *file, double x, size_t y, const char *attributes, const char *text) {
    fprintf(file, "<text x=\"%.1f\" y=\"%zu\"%s>", x, y, attributes);
    for (; *text; text++)
        if (strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0) {
            fputc('?', file);
            text += 2;
        } else if (strchr("<>&", *text)) {
            fprintf(file, "&#%d;", *text);
        } else {
            bench_write_plain((char[]){*text, 0}, file);
        }
    fputs("</text>\n", file);
}

static void write_bar(FILE *file, size_t x, size_t y, double width, size_t series) {
    fprintf(file, "<rect x=\"%zu\" y=\"%zu\" width=\"%.1f\" height=\"%d\" fill=\"%s\"/>\n", x, y,
            width, BAR_HEIGHT - 1, colours[series % COUNT(colours)]);
}

static size_t group_top(const chart *c, size_t group) {
    return TOP + group * (c->series_count + 1) * BAR_HEIGHT;
}

static size_t panel_width(const chart *c) {
    return c->panel_count * PANEL_WIDTH < PANELS_WIDTH ? PANELS_WIDTH / c->panel_count
                                                       : PANEL_WIDTH;
}

static void write_panel(FILE *file, const chart *c, const chart_panel *panel, size_t x) {
    size_t count = c->group_count * c->series_count;
    double most = 1;
    for (size_t i = 0; i < count; i++)
        if (isfinite(panel->values[i]))
            most = fmax(most, fmin(panel->values[i], c->longest_bar));
    size_t room = panel_width(c) - NUMBER_WIDTH;
    double scale = (double)room / most;
    write_text(file, (double)x, TOP - 26, " font-weight=\"bold\"", panel->title);
    write_text(file, (double)x, TOP - 11, " fill=\"#555\"", panel->unit);
    fprintf(file, "<path d=\"M%.1f %dV%zu\" stroke=\"#ccc\"/>\n", (double)x + scale, TOP - 4,
            group_top(c, c->group_count));
    for (size_t i = 0; i < count; i++) {
        double value = panel->values[i];
        if (!isfinite(value))
            continue;
        size_t series = i % c->series_count;
        size_t y = group_top(c, i / c->series_count) + series * BAR_HEIGHT;
        char number[32];
        snprintf(number, sizeof number, "%.*f", value < 10 ? 2 : 1, value);
        double width = fmin(value, most) * scale;
        write_bar(file, x, y, width, series);
        if (value > most)
            fprintf(file, "<path d=\"M%zu %zuh4l-4 %dh-4z\" fill=\"white\"/>\n", x + room - 14, y,
                    BAR_HEIGHT - 1);
        write_text(file, (double)x + fmax(width, scale) + 4, y + BAR_HEIGHT - 2,
                   " font-size=\"10\"", number);
    }
}

void chart_write(const chart *c, const char *path) {
    FILE *file = open_file(path, "w");
    size_t width = LABEL_WIDTH + c->panel_count * panel_width(c),
           height = group_top(c, c->group_count);
    fprintf(file,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" "
            "viewBox=\"0 0 %zu %zu\" font-family=\"sans-serif\" font-size=\"12\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
            width, height, width, height);
    write_text(file, LABEL_WIDTH, 22, " font-size=\"15\" font-weight=\"bold\"", c->title);
    for (size_t s = 0; s < c->series_count; s++) {
        size_t x = LABEL_WIDTH + s * LEGEND_STEP;
        write_bar(file, x, 36, BAR_HEIGHT, s);
        write_text(file, (double)x + 16, 45, "", c->series[s]);
    }
    for (size_t g = 0; g < c->group_count; g++)
        write_text(file, LABEL_WIDTH - 8, group_top(c, g) + c->series_count * BAR_HEIGHT / 2 + 4,
                   " text-anchor=\"end\"", c->groups[g]);
    for (size_t p = 0; p < c->panel_count; p++)
        write_panel(file, c, &c->panels[p], LABEL_WIDTH + p * panel_width(c));
    fputs("</svg>\n", file);
    bool failed = ferror(file);
    if (fclose(file) != 0 || failed)
        bench_fail("%s: %s", path, strerror(errno));
}
