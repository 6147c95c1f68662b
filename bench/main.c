/* The benchmark's command line. */
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

enum {
    TAKES_CHART = 1,
    TAKES_CURVES = 2
};

/* The first is the default. */
static const struct {
    const char *name;
    bench_command *run;
    unsigned takes;
    const char *summary;
} commands[] = {
    {"criteria", bench_criteria, TAKES_CHART | TAKES_CURVES, "the criteria side by side"},
    {"approximation", bench_approximation, TAKES_CURVES, "polynomial pieces by method"},
    {"speed", bench_speed, TAKES_CURVES, "the time of intersection, by each way to call it"},
    {"peers", bench_peers, TAKES_CHART | TAKES_CURVES,
     "times and right answers beside other libraries"},
    {"growth", bench_growth, 0, "how the time of a pair grows with degree and smaller eps"},
    {"scenes", bench_scenes, 0, "large scenes: time, memory and threads"},
    {"splines", bench_splines, TAKES_CURVES, "the time of a pair of NURBS or limit curves"},
    {"schemes", bench_schemes, 0, "subdivision error bounds against the true error"},
    {"queries", bench_queries, 0, "nearest points and winding numbers beside other libraries"},
    {"boolean", bench_boolean, TAKES_CURVES, "Boolean operations beside Skia"},
    {"surfaces", bench_surfaces, TAKES_CURVES, "curves against surfaces beside other libraries"},
    {"files", bench_files, 0, "reading DXF and fonts beside ezdxf and fontTools"},
};

static void list_commands(unsigned taking) {
    const char *before = " (";
    for (size_t i = 0; i < COUNT(commands); i++)
        if (commands[i].takes & taking) {
            printf("%s%s", before, commands[i].name);
            before = ", ";
        }
    puts(")");
}

static void print_help(void) {
    puts("Usage: bzisect-bench [COMMAND] [--format text|csv|json] [--chart FILE.svg] "
         "[--curves FILE]\n\nCommands:");
    for (size_t i = 0; i < COUNT(commands); i++)
        printf("  %-15s %s%s\n", commands[i].name, commands[i].summary, i ? "" : " (the default)");
    puts("\nOptions:\n  --format NAME   text (the default), csv or json");
    fputs("  --chart FILE    also draw the results as SVG", stdout);
    list_commands(TAKES_CHART);
    fputs("  --curves FILE   measure your own Bézier curves", stdout);
    list_commands(TAKES_CURVES);
    puts(
        "  --help          show this\n\n"
        "A file of curves is JSON or JSON Lines; - is standard input. Each value is a curve\n"
        "{\"points\": [[0,0],[1,2],[3,0]], \"weights\": [1,2,1]}, a pair {\"a\": ..., \"b\": ...}\n"
        "or a list {\"curves\": [...]}. An \"id\" such as \"arcs/7\" puts it in the family "
        "\"arcs\".");
}

static _Noreturn void refuse(const char *cause, const char *word) {
    fprintf(stderr, "bzisect-bench: %s \"", cause);
    bench_write_plain(word, stderr);
    fputs("\"; see --help\n", stderr);
    exit(2);
}

static bench_format format_named(const char *name) {
    static const char *const names[] = {
        [FORMAT_TEXT] = "text", [FORMAT_CSV] = "csv", [FORMAT_JSON] = "json"};
    for (size_t i = 0; i < COUNT(names); i++)
        if (strcmp(name, names[i]) == 0)
            return (bench_format)i;
    refuse("there is no format", name);
}

static size_t command_named(const char *name) {
    for (size_t i = 0; i < COUNT(commands); i++)
        if (strcmp(name, commands[i].name) == 0)
            return i;
    refuse("there is no command", name);
}

static bench_options read_options(int argc, char **argv) {
    static const struct option known[] = {{"format", required_argument, NULL, 'f'},
                                          {"chart", required_argument, NULL, 'p'},
                                          {"curves", required_argument, NULL, 'c'},
                                          {"help", no_argument, NULL, 'h'},
                                          {0}};
    bench_options options = {FORMAT_TEXT};
    for (int option; (option = getopt_long(argc, argv, ":h", known, NULL)) != -1;) {
        if (option == 'f') {
            options.format = format_named(optarg);
        } else if (option == 'p') {
            options.chart = optarg;
        } else if (option == 'c') {
            options.curves = optarg;
        } else if (option == 'h') {
            print_help();
            exit(0);
        } else {
            char letter[] = {'-', (char)optopt, 0};
            refuse(option == ':' ? "a value must follow" : "there is no option",
                   option == '?' && optopt ? letter : argv[optind - 1]);
        }
    }
    return options;
}

int main(int argc, char **argv) {
    bench_options options = read_options(argc, argv);
    size_t chosen = optind < argc ? command_named(argv[optind]) : 0;
    if (optind + 1 < argc)
        refuse("one command at a time, not also", argv[optind + 1]);
    if (options.chart && !(commands[chosen].takes & TAKES_CHART))
        refuse("--chart does not go with", commands[chosen].name);
    if (options.curves && !(commands[chosen].takes & TAKES_CURVES))
        refuse("--curves does not go with", commands[chosen].name);
    bench_check(NULL, bzi_context_new(&options.context));
    bool passed = commands[chosen].run(&options);
    table_end_output(options.format);
    bzi_context_free(options.context);
    return passed ? 0 : 1;
}
