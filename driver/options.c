// Options may stand anywhere, as `--name=value`, `--name value`, `-j4` or `-j 4`. The first other
// word is the command. getopt is not used: it accepts abbreviations, which a new option would
// break, and it keeps global state.
#include "driver/options.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "driver/commands/commands.h"

enum { JOB_LIMIT = 1024, SHARD_LIMIT = 1000 * 1000, DECIMAL = 10 };

static const OptionSpec specs[] = {
#define OPTION(id, group, letter, name, value, help)                                               \
    {OPTION_##id, group, letter, name, value, help},
#include "driver/options.def"
#undef OPTION
};

typedef struct {
    Arena *arena;
    StringList words;
    uint32_t next;
    Options *options;
    VECTOR(const OptionSpec *) seen;
} Parser;

OptionSpecs options_table(void) {
    return (OptionSpecs){specs, COUNT_OF(specs)};
}

// ---- Values

// The position of `word` among choices joined by `|`, or -1.
static int find_choice(const char *choices, const char *word) {
    for (int position = 0; *choices; position++) {
        size_t length = strcspn(choices, "|");
        if (length == strlen(word) && strncmp(choices, word, length) == 0) {
            return position;
        }
        choices += length + (choices[length] == '|');
    }
    return -1;
}

// Reads a number from 1 to `limit` that ends at `terminator`.
static bool read_count(const char *text, char terminator, uint32_t limit, uint32_t *count) {
    char *end = NULL;
    unsigned long number = strtoul(text, &end, DECIMAL);
    *count = (uint32_t)number;
    return isdigit((unsigned char)text[0]) && *end == terminator && number >= 1 && number <= limit;
}

static bool read_shard(const char *text, Options *options) {
    return read_count(text, '/', SHARD_LIMIT, &options->shard) &&
           read_count(strchr(text, '/') + 1, '\0', SHARD_LIMIT, &options->shard_count) &&
           options->shard <= options->shard_count;
}

static bool read_seconds(const char *text, double *seconds) {
    char *end = NULL;
    *seconds = strtod(text, &end);
    return *end == '\0' && isfinite(*seconds) && *seconds > 0;
}

// Returns NULL, or what the value should have been.
static const char *apply(Parser *parser, OptionId option, const char *value, int choice) {
    Options *options = parser->options;
    switch (option) {
    case OPTION_OUTPUT:
        options->output = value;
        break;
    case OPTION_HEADER:
        options->header = value;
        break;
    case OPTION_DEPFILE:
        options->depfile = value;
        break;
    case OPTION_ENTRY:
        options->entry = value;
        break;
    case OPTION_INTERPRET:
        options->interprets = true;
        break;
    case OPTION_FILTER:
        options->filter = value;
        break;
    case OPTION_DIFF:
        options->wants_diff = true;
        break;
    case OPTION_IN:
        VECTOR_PUSH(parser->arena, &options->scope_paths, value);
        break;
    case OPTION_DOT:
        options->wants_dot = true;
        break;
    case OPTION_CASTS:
        options->typing.casts = (CastMode)choice;
        break;
    case OPTION_STRICT:
        options->typing.strict = true;
        break;
    case OPTION_CHECKS:
        options->checks = (ChecksMode)choice;
        break;
    case OPTION_NO_INFER:
        options->no_infer = true;
        break;
    case OPTION_TIMEOUT:
        return read_seconds(value, &options->timeout) ? NULL : "a number of seconds above 0";
    case OPTION_JOBS:
        return read_count(value, '\0', JOB_LIMIT, &options->jobs)
                   ? NULL
                   : arena_format(parser->arena, "a number from 1 to %d", JOB_LIMIT);
    case OPTION_NO_CACHE:
        options->no_cache = true;
        break;
    case OPTION_CACHE_DIR:
        options->cache_directory = value;
        break;
    case OPTION_SHARD:
        return read_shard(value, options) ? NULL : "K/N with K from 1 to N";
    case OPTION_FORMAT:
        options->format = (ReportFormat)choice;
        break;
    case OPTION_DUMP:
        options->dumps |= 1U << (unsigned)choice;
        break;
    case OPTION_COLOR:
        options->colour = (ColourMode)choice;
        break;
    case OPTION_HELP:
        options->wants_help = true;
        break;
    case OPTION_VERSION:
        options->wants_version = true;
        break;
    }
    return NULL;
}

// ---- Words

// Finds the option that a word names, and the value that is written in the same word, if any.
static const OptionSpec *find_option(const char *word, const char **value) {
    for (size_t i = 0; i < COUNT_OF(specs); i++) {
        const OptionSpec *spec = &specs[i];
        size_t length = strlen(spec->name);
        if (word[1] == spec->letter && (spec->value || word[2] == '\0')) {
            *value = word[2] == '\0' ? NULL : word + 2 + (word[2] == '=');
            return spec;
        }
        if (word[1] == '-' && strncmp(word + 2, spec->name, length) == 0) {
            const char *rest = word + 2 + length;
            if (*rest == '\0' || *rest == '=') {
                *value = *rest == '=' ? rest + 1 : NULL;
                return spec;
            }
        }
    }
    return NULL;
}

static const char *help_command(const Parser *parser) {
    const Command *command = parser->options->command;
    return command ? arena_format(parser->arena, "whileyc %s --help", command->name)
                   : "whileyc --help";
}

static ExitStatus parse_option(Parser *parser, const char *word) {
    Arena *arena = parser->arena;
    const char *value = NULL;
    const OptionSpec *spec = find_option(word, &value);
    if (!spec) {
        return status_fail(arena, EXIT_USAGE, "unknown option `%s`; see `%s`", word,
                           help_command(parser));
    }
    if (!spec->value && value) {
        return status_fail(arena, EXIT_USAGE, "`--%s` takes no value", spec->name);
    }
    if (spec->value && !value && parser->next < parser->words.count) {
        value = parser->words.items[parser->next++];
    }
    if (!value) {
        value = "";
    }
    if (spec->value && value[0] == '\0') {
        return status_fail(arena, EXIT_USAGE, "`%.*s` needs a value: %s", (int)strcspn(word, "="),
                           word, spec->value);
    }
    VECTOR_PUSH(arena, &parser->seen, spec);
    int choice = spec->value && strchr(spec->value, '|') ? find_choice(spec->value, value) : 0;
    const char *expected = choice < 0 ? spec->value : apply(parser, spec->id, value, choice);
    if (expected) {
        return status_fail(arena, EXIT_USAGE, "`--%s` takes %s, not `%s`", spec->name, expected,
                           value);
    }
    return EXIT_FINE;
}

static ExitStatus parse_operand(Parser *parser, const char *word) {
    Options *options = parser->options;
    if (options->command) {
        VECTOR_PUSH(parser->arena, &options->operands, word);
        return EXIT_FINE;
    }
    if (strcmp(word, "help") == 0) {
        options->wants_help = true;
        return EXIT_FINE;
    }
    options->command = commands_find(word);
    if (!options->command) {
        return status_fail(parser->arena, EXIT_USAGE, "unknown command `%s`; see `whileyc --help`",
                           word);
    }
    return EXIT_FINE;
}

// What follows `--` is never an option.
static void parse_rest(Parser *parser) {
    Options *options = parser->options;
    bool is_for_program = options->command && (options->command->groups & GROUP_RUN);
    StringList *list = is_for_program ? &options->program_arguments : &options->operands;
    while (parser->next < parser->words.count) {
        VECTOR_PUSH(parser->arena, list, parser->words.items[parser->next++]);
    }
}

static ExitStatus check_fit_to_command(const Parser *parser) {
    const Command *command = parser->options->command;
    if (!command) {
        return status_fail(parser->arena, EXIT_USAGE, "no command given; see `whileyc --help`");
    }
    unsigned accepted = GROUP_GENERAL | command->groups | command->ignored_groups;
    for (uint32_t i = 0; i < parser->seen.count; i++) {
        const OptionSpec *spec = parser->seen.items[i];
        if (!(spec->groups & accepted)) {
            return status_fail(parser->arena, EXIT_USAGE, "`%s` has no option `--%s`; see `%s`",
                               command->name, spec->name, help_command(parser));
        }
    }
    return EXIT_FINE;
}

ExitStatus options_parse(Arena *arena, StringList words, Options *options) {
    *options = (Options){.typing.casts = CASTS_STANDARD};
    Parser parser = {.arena = arena, .words = words, .options = options};
    ExitStatus status = EXIT_FINE;
    while (status == EXIT_FINE && parser.next < words.count) {
        const char *word = words.items[parser.next++];
        if (strcmp(word, "--") == 0) {
            parse_rest(&parser);
        } else if (word[0] == '-' && word[1] != '\0') {
            status = parse_option(&parser, word);
        } else {
            status = parse_operand(&parser, word);
        }
    }
    if (status != EXIT_FINE || options->wants_help || options->wants_version) {
        return status;
    }
    return check_fit_to_command(&parser);
}
