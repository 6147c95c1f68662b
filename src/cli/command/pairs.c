/* A stream of pairs. What has arrived is cut into batches of lines, which threads answer in any
 * order, each into its own buffer; the buffers are then written in order. */
#include "command/command.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* What a pipe holds; and for each of several threads, enough to dwarf the cost of starting it. */
#define READ_BYTES ((size_t)65536)
#define BYTES_PER_THREAD ((size_t)1 << 19)

/* So that one slow line holds up little else. */
#define BATCHES_PER_THREAD 32

/* How often something happened, and the first time. */
typedef struct {
    size_t count, line;
    char message[MESSAGE_BYTES];
} tally;

typedef enum {
    TALLY_FAILURES,
    TALLY_EPS,
    TALLY_ENCODING,
    TALLIES
} tally_kind;

typedef struct {
    struct stream *stream;
    bzi_reader *reader;
    bzi_request *pair;
    cli_operand a, b;
    cli_meeting meeting;
    size_t hits[HIT_KINDS];
    tally tallies[TALLIES];
} worker;

typedef struct stream {
    cli_job *job;
    const cli_question *question;
    const char *name;
    int descriptor;
    size_t size, bytes_read; /* the size is 0 unless it is a file */
    cli_table table;
    cli_list workers, batches; /* of worker, and of cli_output */
    size_t pairs;

    const bzi_line *lines; /* those being answered */
    size_t count, batch_count;
} stream;

static worker *worker_at(const stream *s, size_t index) {
    return (worker *)s->workers.items + index;
}

static void add_to_tally(tally *t, size_t count, size_t line, const char *message) {
    if (count && (!t->count || line < t->line)) {
        t->line = line;
        snprintf(t->message, sizeof t->message, "%s", message);
    }
    t->count += count;
}

static void warn(size_t line, const char *message, void *data) {
    add_to_tally(&((worker *)data)->tallies[TALLY_ENCODING], 1, line, message);
}

/* Phases are timed only on one thread. */
static inline void enter_phase(const stream *s, cli_phase phase) {
    if (s->job->meter.timed && s->workers.count == 1)
        meter_phase(&s->job->meter, phase);
}

static bool solve(worker *w, const bzi_line *line) {
    cli_meeting *m = &w->meeting;
    const bzi_request *pair = w->pair;
    if (bzi_request_parse(m->context, w->pair, line))
        return false;
    enter_phase(w->stream, PHASE_COMPUTING);
    operand_set(&w->a, pair->a, "a");
    if (pair->b)
        operand_set(&w->b, pair->b, "b");
    m->a = &w->a;
    m->b = pair->b ? &w->b : &w->a;
    m->eps = isnan(pair->eps) ? setting_or(w->stream->job, OPTION_EPS, NAN) : pair->eps;
    m->op = pair->op;
    if (!ask(w->stream->question, m))
        return FAIL_IN(m->context, "line %zu", line->number);
    if (*m->warning)
        add_to_tally(&w->tallies[TALLY_EPS], 1, line->number, m->warning);
    count_hits(&m->hits, w->hits);
    return true;
}

static void answer(worker *w, const bzi_line *line, cli_output *out, cli_table *table) {
    const stream *s = w->stream;
    const char *error = solve(w, line) ? NULL : bzi_context_message(w->meeting.context);
    if (error)
        add_to_tally(&w->tallies[TALLY_FAILURES], 1, line->number, error);
    enter_phase(s, PHASE_WRITING);
    if (s->job->format == FORMAT_JSON) {
        put(out, "{\"id\":");
        put(out, w->pair->id);
        put(out, ",");
        if (error)
            put_json_name(out, "\"error\":", error);
        else
            s->question->put_json(out, &w->meeting);
        put(out, "}\n");
    } else if (error) {
        table_text(table, w->pair->name);
        while (table->next < table->count - 1)
            table_text(table, NULL);
        table_text(table, error);
    } else {
        add_answer_rows(s->question, table, w->pair->name, &w->meeting);
    }
    enter_phase(s, PHASE_READING);
}

/* Neighbouring batches share a line of the cache, so each is worked on in a copy. */
static bool answer_batch(size_t batch, size_t index, void *data) {
    const stream *s = data;
    cli_output *kept = (cli_output *)s->batches.items + batch, out = *kept;
    cli_table table = table_part(&s->table, &out);
    size_t end = (batch + 1) * s->count / s->batch_count;
    for (size_t i = batch * s->count / s->batch_count; i < end; i++)
        answer(worker_at(s, index), &s->lines[i], &out, &table);
    *kept = out;
    return true;
}

static void answer_together(stream *s) {
    s->batch_count = s->count < s->batches.count ? s->count : s->batches.count;
    run_tasks(&s->job->workers, s->batch_count, answer_batch, s);
    for (cli_output *out = s->batches.items; s->batch_count--; out++) {
        if (s->job->format == FORMAT_JSON)
            put_bytes(&s->job->out, out->buffer.items, out->buffer.count);
        else
            table_take(&s->table, out);
        out->buffer.count = 0;
    }
}

/* A line that comes alone has all the threads to itself. */
static void answer_lines(stream *s) {
    bool together = s->workers.count > 1 && s->count > 1;
    if (together)
        answer_together(s);
    for (size_t i = 0; !together && i < s->count; i++)
        answer(worker_at(s, 0), &s->lines[i], &s->job->out, &s->table);
    s->pairs += s->count;
}

/* Waits for some bytes, and for threads also takes those that are ready. None is the end. */
static bool read_more(stream *s, cli_list *bytes) {
    size_t wanted = s->workers.count > 1 ? s->workers.count * BYTES_PER_THREAD : READ_BYTES;
    struct pollfd input = {s->descriptor, POLLIN};
    ssize_t count;
    bytes->count = 0;
    do {
        count = read(s->descriptor, list_reserve(bytes, wanted - bytes->count, 1),
                     wanted - bytes->count);
        bytes->count += count > 0 ? (size_t)count : 0;
    } while (count < 0 ? errno == EINTR
                       : count > 0 && s->workers.count > 1 && bytes->count < wanted &&
                             poll(&input, 1, 0) > 0);
    s->bytes_read += bytes->count;
    return count >= 0 || FAIL(s->job->context, "%s", strerror(errno));
}

/* Otherwise every line of it would be an error of its own. */
static bool is_array_of_pairs(const bzi_line *first) {
    const char *at = first->text ? first->text + strspn(first->text, " \t") : "";
    return *at == '[' && strchr("{", at[1 + strspn(at + 1, " \t")]);
}

static bool answer_next(stream *s, bzi_lines *lines, cli_list *bytes) {
    cli_job *job = s->job;
    if (!read_more(s, bytes) ||
        bzi_lines_feed(job->context, lines, bytes->items, bytes->count, &s->lines, &s->count))
        return FAIL_IN(job->context, "%s", s->name);
    if (!s->pairs && s->count && is_array_of_pairs(s->lines))
        return FAIL(job->context,
                    "%s: this is a JSON array, but pairs wants one pair on each line (JSON Lines): "
                    "jq -c '.[]' converts it",
                    s->name);
    answer_lines(s);
    /* Whoever sent these lines may wait for their answers before sending more. */
    table_flush(&s->table);
    meter_progress(s->size ? s->bytes_read : s->pairs, s->size, &job->meter);
    return output_flush(job->context, &job->out);
}

static bool answer_all(stream *s) {
    bzi_lines *lines = NULL;
    cli_list bytes = {0};
    bool done = !bzi_lines_new(s->job->context, &lines);
    while (done && (done = answer_next(s, lines, &bytes)) && bytes.count)
        continue;
    bzi_lines_free(lines);
    list_free(&bytes);
    return done;
}

static void gather(stream *s) {
    worker *all = worker_at(s, 0);
    for (const worker *w = all + 1; w < all + s->workers.count; w++) {
        for (size_t kind = 0; kind < HIT_KINDS; kind++)
            all->hits[kind] += w->hits[kind];
        for (size_t i = 0; i < TALLIES; i++)
            add_to_tally(&all->tallies[i], w->tallies[i].count, w->tallies[i].line,
                         w->tallies[i].message);
    }
}

static bool conclude(stream *s) {
    cli_job *job = s->job;
    const worker *all = worker_at(s, 0);
    const tally *failures = &all->tallies[TALLY_FAILURES], *eps = &all->tallies[TALLY_EPS];
    const tally *encoding = &all->tallies[TALLY_ENCODING];
    gather(s);
    meter_erase(&job->meter);
    meter_figure(&job->meter, "pairs", (double)s->pairs);
    if (s->question == &hits_question)
        meter_figure(&job->meter, "hits", (double)total_hits(all->hits));
    if (s->question == &hits_question && s->table.brief)
        put_hit_counts(&job->out, all->hits);
    if (encoding->count)
        report_warning(s->name, encoding->line, encoding->message);
    if (eps->count)
        report("%s: line %zu: warning: %s (%zu of %zu pairs)", s->name, eps->line, eps->message,
               eps->count, s->pairs);
    return output_flush(job->context, &job->out) &&
           (!failures->count || FAIL(job->context, "%s: %s (%zu of %zu pairs failed%s)", s->name,
                                     failures->message, failures->count, s->pairs,
                                     job->out.draft ? ", so the output file was not written" : ""));
}

static bool open_input(stream *s, const char *path) {
    bool standard = strcmp(path, "-") == 0;
    struct stat status;
    s->name = standard ? "standard input" : path;
    s->descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY);
    if (s->descriptor < 0 || fstat(s->descriptor, &status) != 0)
        return FAIL(s->job->context, "%s: %s", s->name, strerror(errno));
    s->size = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    return true;
}

static bool add_workers(stream *s) {
    cli_job *job = s->job;
    size_t count = job->workers.count;
    list_zeros(&s->batches, count * BATCHES_PER_THREAD, sizeof(cli_output));
    list_zeros(&s->workers, count, sizeof(worker));
    for (size_t i = 0; i < count; i++) {
        worker *w = worker_at(s, i);
        *w = (worker){s, .meeting = job_meeting(job)};
        w->meeting.context = job->workers.contexts[i];
        if (bzi_reader_new(job->context, &w->reader) ||
            bzi_reader_set_warnings(job->context, w->reader, warn, w) ||
            bzi_request_new(job->context, w->reader, &w->pair))
            return false;
    }
    return true;
}

static void stream_free(stream *s) {
    for (size_t i = 0; i < s->workers.count; i++) {
        worker *w = worker_at(s, i);
        bzi_request_free(w->pair);
        bzi_reader_free(w->reader);
        meeting_free(&w->meeting);
    }
    for (size_t i = 0; i < s->batches.count; i++)
        list_free(&((cli_output *)s->batches.items)[i].buffer);
    list_free(&s->workers);
    list_free(&s->batches);
    table_finish(&s->table);
    if (s->descriptor > STDIN_FILENO)
        close(s->descriptor);
}

static bool run(cli_job *job) {
    static const cli_question *const questions[] = {&hits_question, &nearest_question,
                                                    &winding_question, &boolean_question};
    stream s = {job, questions[(int)setting_or(job, OPTION_ASK, 0)]};
    meter_yield(&job->meter, job->out.descriptor);
    bool done = open_input(&s, job->operands[0]) && add_workers(&s);
    if (done && job->format != FORMAT_JSON)
        s.question->start_table(&s.table, &job->out, job->format, NULL);
    if (s.workers.count > 1)
        meter_phase(&job->meter, PHASE_COMPUTING);
    done = done && answer_all(&s) && conclude(&s);
    stream_free(&s);
    return done;
}

const cli_command pairs_command = {
    .name = "pairs",
    .operands = "FILE",
    .summary = "an answer for each JSON line {\"id\", \"a\", \"b\", \"eps\"}",
    .most_operands = 1,
    .streams = true,
    .options = MEETING_OPTIONS | TAKES(ASK) | TAKES(TOLERANCE) | TAKES(CLOCKWISE),
    .formats = WRITES_TABLES,
    .run = run,
};
