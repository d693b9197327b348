// The state of parsing one file, shared by the files that stand between the tokens and the grammar:
// feeder.c chooses what to send, meaning.c tells types from variables, layout.c turns indentation
// into blocks, and syntax_error.c words the error when the grammar refuses a token.
#ifndef WHILEYC_FRONT_FEEDER_H
#define WHILEYC_FRONT_FEEDER_H

#include "front/grammar.h"
#include "front/outline.h"
#include "front/token.h"

// A tab never equals any number of spaces, so two indentations may be incomparable.
typedef struct {
    uint32_t spaces;
    uint32_t tabs;
} Indentation;

typedef struct {
    Builder builder;
    const Source *source;
    TokenList tokens;
    const Token *next;      // the first token not yet sent
    const Outline *outline; // NULL until it is needed
    Neighbours *neighbours;
    grammar_pstate *grammar;
    int last_sent;
    bool is_accepted;           // the grammar has taken the whole input
    VECTOR(Indentation) blocks; // of each open block, innermost last
    uint32_t bracket_depth;
    const Token *line;    // the first token of the statement or declaration being sent
    bool line_mixes_tabs; // its indentation could not be compared with a block's
    bool line_left_body;  // it is indented, though less than the body that it ended
    bool has_warned_of_tabs;
} Feeder;

static inline bool feeder_accepts(const Feeder *feeder, int kind) {
    return grammar_accepts(feeder->grammar, kind);
}

// Sends a token with the span of `next`, and does not move on. Functions that send return false
// once an error has been reported from which the declaration cannot go on.
bool feeder_send(Feeder *feeder, int kind);

// Whether a name between the next token and `end`, which read as types, can only be a variable.
bool meaning_finds_variable(Feeder *feeder, const Token *end);

// Called after NEWLINE: sends the INDENT and DEDENT tokens that belong before the next line.
bool layout_start_line(Feeder *feeder, bool opens_block);
// Whether the token's line is indented further than the innermost block.
bool layout_is_deeper(const Feeder *feeder, const Token *token);

// Reports that the next token cannot stand where it does.
void syntax_error_report(Feeder *feeder);
// Reports the next token if it is a character that looks like another, or like none.
bool syntax_error_report_lookalike(Feeder *feeder);

#endif
