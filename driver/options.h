// The command line, as data. One table describes the options; parsing and `--help` both read it.
#ifndef WHILEYC_DRIVER_OPTIONS_H
#define WHILEYC_DRIVER_OPTIONS_H

#include "driver/system/files.h"
#include "types/checker.h"

// A command accepts options by group.
typedef enum {
    GROUP_GENERAL = 1 << 0, // every command
    GROUP_TYPING = 1 << 1,
    GROUP_PROVING = 1 << 2,
    GROUP_CHECKS = 1 << 3,
    GROUP_REPORT = 1 << 4,
    GROUP_SHARD = 1 << 5,
    GROUP_ENTRY = 1 << 6,
    GROUP_OUTPUT = 1 << 7,
    GROUP_EMIT = 1 << 8,
    GROUP_RUN = 1 << 9, // also: what follows `--` is for the program
    GROUP_TEST = 1 << 10,
    GROUP_FIX = 1 << 11,
    GROUP_QUERY = 1 << 12,
} OptionGroup;

typedef enum {
#define OPTION(id, group, letter, name, value, help) OPTION_##id,
#include "driver/options.def"
#undef OPTION
} OptionId;

typedef struct {
    OptionId id;
    unsigned groups;   // a set of OptionGroup
    char letter;       // as in `-o`; 0 for none
    const char *name;  // as in `--output`
    const char *value; // a placeholder, or the choices joined by `|`; NULL for a switch
    const char *help;
} OptionSpec;

typedef struct {
    const OptionSpec *items;
    size_t count;
} OptionSpecs;

// These, and CastMode, follow the order of the choices in options.def.
typedef enum { CHECKS_UNPROVED, CHECKS_ALL, CHECKS_AUDIT, CHECKS_NONE } ChecksMode;
typedef enum { FORMAT_HUMAN, FORMAT_JSON, FORMAT_SARIF } ReportFormat;
typedef enum { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER } ColourMode;
typedef enum { DUMP_SYNTAX, DUMP_CORE, DUMP_VERDICTS } DumpStage;

typedef struct Command Command;

typedef struct {
    const Command *command; // NULL only with `wants_help` or `wants_version`
    StringList operands;
    StringList program_arguments;
    bool wants_help;
    bool wants_version;

    CheckerOptions typing;
    ChecksMode checks;
    bool no_infer;
    bool no_cache;
    double timeout; // seconds; 0 for the command's own default
    uint32_t jobs;  // 0 for one on each core
    const char *cache_directory;
    uint32_t shard;       // from 1
    uint32_t shard_count; // 0 for no sharding

    ReportFormat format;
    ColourMode colour;
    unsigned dumps; // a bit for each DumpStage

    const char *entry;
    const char *output;
    const char *header;
    const char *depfile;
    bool interprets;
    const char *filter;
    bool wants_diff;
    StringList scope_paths; // each `--in`
    bool wants_dot;
} Options;

OptionSpecs options_table(void);

// `words` leaves out the program's own name.
ExitStatus options_parse(Arena *arena, StringList words, Options *options);

#endif
