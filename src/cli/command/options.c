#include "command/options.h"

#include "base/choice.h"

#include <ctype.h>
#include <getopt.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

typedef enum {
    VALUE_NONE,
    VALUE_TEXT,
    VALUE_CHOICE,
    VALUE_WHOLE,
    VALUE_LENGTH
} cli_value;

typedef struct {
    const char *name;
    cli_value value;
    const char *shown; /* the value in the help; choices are in the order of their enum */
    const char *help;
    double least, greatest; /* of a whole number */
} cli_option_rule;

#define FORMAT_NAMES "text|json|csv|svg|path|obj|dxf"

#define QUOTED(text) #text
#define TEXT_OF(macro) QUOTED(macro)

static const cli_option_rule rules[OPTIONS] = {
    [OPTION_ASK] = {"--ask", VALUE_CHOICE, "hits|nearest|winding|boolean",
                    "what pairs answers (hits)"},
    [OPTION_WITHIN] = {"--within", VALUE_LENGTH, "D", "list all pairs of shapes closer than this"},
    [OPTION_CLEARANCE] = {"--clearance", VALUE_LENGTH, "D", "shapes closer than this are findings"},
    [OPTION_FILL] = {"--fill", VALUE_CHOICE, "nonzero|evenodd", "for every shape (each one's own)"},
    [OPTION_CLOCKWISE] = {"--clockwise", VALUE_NONE, "", "outer contours turn from +y to +x"},
    [OPTION_EPS] = {"--eps", VALUE_LENGTH, "E",
                    "curves this near meet (" TEXT_OF(DEFAULT_EPS) " of their size)"},
    [OPTION_TOLERANCE] = {"--tolerance", VALUE_LENGTH, "T",
                          "the error allowed (" TEXT_OF(DEFAULT_TOLERANCE) " of the size)"},
    [OPTION_DEPTH] = {"--depth", VALUE_WHOLE, "K", "steps of subdivision", 0, BZI_MAX_DEPTH},
    [OPTION_DEGREE] = {"--degree", VALUE_WHOLE, "N", "of the polynomial pieces (3)", 1,
                       BZI_MAX_APPROXIMANT_DEGREE},
    [OPTION_METHOD] = {"--method", VALUE_CHOICE, "fit|elevation", "how to approximate (fit)"},
    [OPTION_SPLIT] = {"--split", VALUE_CHOICE, "midpoint|fewest", "where to cut (midpoint)"},
    [OPTION_CRITERION] = {"--criterion", VALUE_TEXT, "NAME", "when a piece is flat (tightest)"},
    [OPTION_RULE] = {"--rule", VALUE_CHOICE, "early|tolerance", "when subdivision stops (early)"},
    [OPTION_THREADS] = {"--threads", VALUE_WHOLE, "N", "0 is one for each processor", 0,
                        BZI_MAX_THREADS},
    [OPTION_WORK_LIMIT] = {"--work-limit", VALUE_WHOLE, "N",
                           "most work for a pair (" TEXT_OF(BZI_DEFAULT_WORK_LIMIT) ")", 1, 1e15},
    [OPTION_PORTABLE] = {"--portable", VALUE_NONE, "", "do not use the processor's vector code"},
    [OPTION_PAINTED] = {"--painted", VALUE_NONE, "",
                        "SVG: leave out shapes with no fill or stroke"},
    [OPTION_LAYER] = {"--layer", VALUE_TEXT, "NAME", "DXF: only this layer; may be repeated"},
    [OPTION_JOIN] = {"--join", VALUE_LENGTH, "D", "DXF: join ends this near (eps)"},
    [OPTION_GLYPH] = {"--glyph", VALUE_TEXT, "NAME", "font: only this glyph; may be repeated"},
    [OPTION_TEXT] = {"--text", VALUE_TEXT, "STRING", "font: lay out this text"},
    [OPTION_VARIATION] = {"--variation", VALUE_TEXT, "AXIS=VALUE",
                          "font: such as wght=700; may be repeated"},
    [OPTION_FACE] = {"--face", VALUE_WHOLE, "N", "font: which of a collection (0)", 0, UINT16_MAX},
    [OPTION_PLOT] = {"--plot", VALUE_TEXT, "FILE.svg", "draw the operands and the results"},
    [OPTION_CHORDS] = {"--chords", VALUE_NONE, "", "also plot the chords of subdivision"},
    [OPTION_FORMAT] = {"--format", VALUE_CHOICE, FORMAT_NAMES,
                       "of the results (text; json for pairs)"},
    [OPTION_OUTPUT] = {"--output", VALUE_TEXT, "FILE", "write the results there; also -o"},
    [OPTION_STATS] = {"--stats", VALUE_NONE, "", "report work and time on standard error"},
};

static bool takes(const cli_command *command, cli_option option) {
    return (command->options | TAKES(FORMAT) | TAKES(OUTPUT) | TAKES(STATS)) >> option & 1;
}

static bool writes(const cli_command *command, int format) {
    return command->formats >> format & 1;
}

typedef struct {
    char text[sizeof FORMAT_NAMES];
} format_list;

/* Those that the command writes, as choices. */
static format_list formats_of(const cli_command *command) {
    format_list list = {""};
    const char *name = FORMAT_NAMES;
    for (int format = 0, length = 0; *name; format++) {
        int letters = (int)strcspn(name, "|");
        if (writes(command, format))
            length += snprintf(list.text + length, sizeof list.text - (size_t)length, "%s%.*s",
                               length ? "|" : "", letters, name);
        name += letters + (name[letters] != '\0');
    }
    return list;
}

static bool read_value(bzi_context *context, cli_option option, const char *text, double *number) {
    const cli_option_rule *rule = &rules[option];
    if (rule->value == VALUE_TEXT)
        return *text || FAIL(context, "%s needs a value", rule->name);
    if (rule->value == VALUE_CHOICE) {
        *number = find_choice(rule->shown, text);
        return *number >= 0 ||
               FAIL(context, "%s must be %s, not \"%s\"", rule->name, rule->shown, text);
    }
    const char *end = bzi_number_parse(text, number);
    if (option == OPTION_TOLERANCE && strcmp(text, "inf") == 0)
        *number = INFINITY;
    else if (!end || *end || !isfinite(*number))
        return FAIL(context, "%s must be a number%s, not \"%s\"", rule->name,
                    strchr(text, ',') ? " with a decimal point" : "", text);
    if (rule->value == VALUE_WHOLE)
        return (*number >= rule->least && *number <= rule->greatest && *number == floor(*number)) ||
               FAIL(context, "%s must be a whole number from %g to %g, not %s", rule->name,
                    rule->least, rule->greatest, text);
    if (option == OPTION_EPS || option == OPTION_JOIN)
        return *number >= 0 || FAIL(context, "%s must not be negative", rule->name);
    return *number > 0 || FAIL(context, "%s must be positive", rule->name);
}

/* What getopt_long() returns for an option, apart from every character. */
#define FIRST_CODE 256

static bool take_option(cli_job *job, cli_option option, const char *value) {
    const cli_option_rule *rule = &rules[option];
    cli_setting *setting = &job->settings[option];
    setting->text = value ? value : "true";
    return (!value || read_value(job->context, option, value, &setting->number)) &&
           !(READING_OPTIONS >> option & 1 &&
             bzi_reader_set(job->context, job->reader, rule->name + 2, setting->text));
}

/* Reads the option at optind. */
static bool read_option(cli_job *job, const cli_command *command, int count, char **arguments) {
    struct option known[OPTIONS + 1] = {{0}}, *next = known;
    for (cli_option option = 0; option < OPTIONS; option++)
        if (takes(command, option))
            *next++ = (struct option){rules[option].name + 2, rules[option].value != VALUE_NONE,
                                      NULL, FIRST_CODE + (int)option};
    const char *argument = arguments[optind];
    optarg = NULL;
    optopt = 0;
    int code = getopt_long(count, arguments, "+:o:", known, NULL);
    int named = code == '?' || code == ':' ? optopt : code;
    if (named != 'o' && named < FIRST_CODE)
        return FAIL(job->context, "%s has no option %.*s", command->name,
                    (int)strcspn(argument, "="), argument);
    cli_option option = named == 'o' ? OPTION_OUTPUT : (cli_option)(named - FIRST_CODE);
    if (code == '?')
        return FAIL(job->context, "%s takes no value", rules[option].name);
    if (code == ':' || (optarg == arguments[optind - 1] && strncmp(optarg, "--", 2) == 0))
        return FAIL(job->context, "%s needs a value", rules[option].name);
    return take_option(job, option, optarg);
}

static bool choose_format(cli_job *job, const cli_command *command) {
    const char *output = job->settings[OPTION_OUTPUT].text;
    const char *dot = output ? strrchr(output, '.') : NULL;
    int implied = dot ? find_choice(rules[OPTION_FORMAT].shown, dot + 1) : -1;
    int usual = command->streams ? FORMAT_JSON : FORMAT_TEXT;
    int format = (int)setting_or(job, OPTION_FORMAT, implied >= 0 ? implied : usual);
    job->format = (cli_format)format;
    const char *name =
        is_given(job, OPTION_FORMAT) || !dot ? job->settings[OPTION_FORMAT].text : dot + 1;
    return writes(command, format) ||
           FAIL(job->context, "%s cannot write the format %s, only %s%s", command->name, name,
                formats_of(command).text,
                format == FORMAT_SVG && takes(command, OPTION_PLOT) ? "; --plot draws a picture"
                                                                    : "");
}

static bool is_same_file(const char *first, const char *second) {
    struct stat a, b;
    if (!first || !second || stat(first, &a) != 0 || stat(second, &b) != 0)
        return false;
    return S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static bool check_files(cli_job *job) {
    const char *plot = job->settings[OPTION_PLOT].text, *output = job->settings[OPTION_OUTPUT].text;
    const char *const *operands = job->operands;
    for (size_t i = 0; i < COUNT_OF(job->operands); i++)
        if (is_same_file(operands[i], plot) || is_same_file(operands[i], output))
            return FAIL(job->context, "%s is an operand, and would be overwritten", operands[i]);
    const char *dot = plot ? strrchr(plot, '.') : NULL;
    if (dot && find_choice("png|pdf|jpg|jpeg", dot + 1) >= 0)
        report("warning: the plot is SVG, though its name ends in %s", dot);
    if (plot && (strcmp(plot, output ? output : "-") == 0 || is_same_file(plot, output)))
        return FAIL(job->context, "the plot and the results need a file each");
    if (operands[1] && strcmp(operands[0], "-") == 0 && strcmp(operands[1], "-") == 0)
        return FAIL(job->context, "only one operand can be standard input");
    return true;
}

static bool check_together(cli_job *job) {
    double degree = setting_or(job, OPTION_DEGREE, 0);
    if (is_given(job, OPTION_CHORDS) && !is_given(job, OPTION_PLOT))
        return FAIL(job->context, "--chords needs --plot");
    if (is_given(job, OPTION_DEPTH) && is_given(job, OPTION_TOLERANCE))
        return FAIL(job->context, "give --depth or --tolerance, not both");
    if ((job->format == FORMAT_SVG || job->format == FORMAT_PATH) && degree > 3)
        return FAIL(job->context, "SVG has no curves above degree 3");
    if (degree > BZI_MAX_DEGREE && setting_or(job, OPTION_METHOD, 0) != BZI_METHOD_ELEVATION)
        return FAIL(job->context, "a degree above %d needs --method elevation", BZI_MAX_DEGREE);
    return true;
}

static bool set_up_context(const cli_job *job, bzi_context *context, int threads) {
    const char *criterion = job->settings[OPTION_CRITERION].text;
    bzi_rule rule = (bzi_rule)setting_or(job, OPTION_RULE, BZI_RULE_EARLY);
    uint64_t limit = (uint64_t)setting_or(job, OPTION_WORK_LIMIT, BZI_DEFAULT_WORK_LIMIT);
    return !(criterion && bzi_context_set_criterion(context, criterion)) &&
           !bzi_context_set_threads(context, threads) && !bzi_context_set_rule(context, rule) &&
           !bzi_context_set_work_limit(context, limit) &&
           !bzi_context_set_portable(context, is_given(job, OPTION_PORTABLE));
}

static bool set_up_workers(cli_job *job, const cli_command *command) {
    cli_workers *workers = &job->workers;
    long count = (long)setting_or(job, OPTION_THREADS, command->streams ? 1 : 0);
    count = count ? count : sysconf(_SC_NPROCESSORS_ONLN);
    count = count < 1 ? 1 : count < BZI_MAX_THREADS ? count : BZI_MAX_THREADS;
    *workers = (cli_workers){1, {job->context}};
    if (!set_up_context(job, job->context, (int)count))
        return false;
    while (workers->count < (size_t)count && !bzi_context_new(&workers->contexts[workers->count]))
        set_up_context(job, workers->contexts[workers->count++], 1);
    if (!command->streams) {
        workers->progress = meter_progress;
        workers->progress_data = &job->meter;
    }
    return !bzi_context_set_progress(job->context, workers->progress, workers->progress_data);
}

static bool take_operand(cli_job *job, const cli_command *command, const char *argument) {
    if (command->verbs && !job->verb) {
        job->verb = argument;
        return find_choice(command->verbs, argument) >= 0 ||
               FAIL(job->context, "the operation must be %s, not \"%.40s\"", command->verbs,
                    argument);
    }
    if (job->operands[command->most_operands - 1])
        return FAIL(job->context, "one operand too many: \"%.40s\"", argument);
    job->operands[job->operands[0] != NULL] = argument;
    return true;
}

/* A point such as -1,2 is an operand. */
static bool is_option(const char *argument) {
    return argument[0] == '-' && argument[1] && argument[1] != '.' &&
           !isdigit((unsigned char)argument[1]);
}

bool read_arguments(cli_job *job, const cli_command *command, int count, char **arguments) {
    bool only_operands = false, read = true;
    while (read && optind < count) {
        if (only_operands || !is_option(arguments[optind]))
            read = take_operand(job, command, arguments[optind++]);
        else if ((only_operands = strcmp(arguments[optind], "--") == 0))
            optind++;
        else
            read = read_option(job, command, count, arguments);
    }
    if (!read)
        return false;
    if (!job->operands[command->needs_b])
        return FAIL(job->context, "%s needs an operand: %s", command->name, command->operands);
    if (job->verb && !job->operands[1] && find_choice(command->verbs, job->verb) > 0)
        return FAIL(job->context, "%s %s needs an operand B", command->name, job->verb);
    const char *eps = is_given(job, OPTION_JOIN) ? NULL : job->settings[OPTION_EPS].text;
    const char *threads = is_given(job, OPTION_THREADS) ? job->settings[OPTION_THREADS].text : "0";
    return choose_format(job, command) && check_files(job) && check_together(job) &&
           !(eps && bzi_reader_set(job->context, job->reader, "join", eps)) &&
           !bzi_reader_set(job->context, job->reader, "threads", threads) &&
           set_up_workers(job, command);
}

static void put_option(cli_output *out, const cli_option_rule *rule) {
    const int column = 28;
    int room = column - 3 - (int)(strlen(rule->name) + strlen(rule->shown));
    put_format(out, "  %s %s%s%*s%s\n", rule->name, rule->shown, room > 0 ? "" : "\n",
               room > 0 ? room : column, "", rule->help);
}

static void put_own_option(cli_output *out, const cli_command *command, cli_option option) {
    cli_option_rule rule = rules[option];
    format_list formats = formats_of(command);
    if (option == OPTION_FORMAT) {
        rule.shown = formats.text;
        rule.help = command->streams ? "of the results (json)" : "of the results (text)";
    }
    if (option == OPTION_EPS && command == &boolean_command)
        rule.help = "curves this near meet (0)";
    if (option == OPTION_TOLERANCE && (command->streams || takes(command, OPTION_PLOT)))
        rule.help = "for curves that the format cannot hold exactly";
    put_option(out, &rule);
}

void put_options(cli_output *out, const cli_command *command) {
    put(out, "\nOptions, with their defaults:\n");
    for (cli_option option = 0; option < OPTIONS; option++) {
        if (!command)
            put_option(out, &rules[option]);
        else if (takes(command, option))
            put_own_option(out, command, option);
    }
    if (command && !takes(command, OPTION_CRITERION))
        return;
    put(out, "\nCriteria:");
    const char *name;
    for (size_t i = 0; (name = bzi_criterion_name(i)); i++)
        put_format(out, "%s%s", i == 0 ? "\n  " : i % 4 ? ", " : ",\n  ", name);
    put(out, "\n");
}
