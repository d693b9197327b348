// A recogniser for the types of grammar.y. It is greedy and never backs up. Each `skip_` function
// moves past a phrase and returns true, or returns false and leaves the position undefined.
#include "front/probe.h"

#include "front/grammar.h"
#include "front/limits.h"

typedef struct {
    const Token *next;
    const Map *locals; // names that are no types here; NULL if any name may be one
    uint32_t depth;
    bool is_surely_type; // something was seen that no expression holds
} Probe;

static bool skip_type(Probe *probe);

static bool skip(Probe *probe, int kind) {
    if (probe->next->kind != kind) {
        return false;
    }
    probe->next++;
    return true;
}

// Types with commas between them, and then the closer.
static bool skip_types(Probe *probe, int closer) {
    if (skip(probe, closer)) {
        return true;
    }
    do {
        if (!skip_type(probe)) {
            return false;
        }
    } while (skip(probe, ','));
    return skip(probe, closer);
}

static bool skip_signature(Probe *probe) {
    return skip(probe, '(') && skip_types(probe, ')') &&
           (!skip(probe, TOKEN_ARROW) || skip_type(probe));
}

static bool is_callable_word(const Token *token) {
    return token->kind == TOKEN_FUNCTION || token->kind == TOKEN_METHOD;
}

static bool skip_binder(Probe *probe) {
    if (is_callable_word(probe->next) && probe->next[1].kind == TOKEN_NAME) {
        probe->next += 2;
        return skip_signature(probe);
    }
    return skip_type(probe) && skip(probe, TOKEN_NAME);
}

static bool skip_fields(Probe *probe) {
    probe->locals = NULL; // two words in a row settle it
    do {
        if (!skip(probe, TOKEN_ELLIPSIS) && !skip_binder(probe)) {
            return false;
        }
    } while (skip(probe, ','));
    return skip(probe, '}');
}

static bool skip_named(Probe *probe, const Token *first) {
    if (probe->next->kind != TOKEN_SCOPE && probe->locals && map_get(probe->locals, first->name)) {
        return false;
    }
    while (skip(probe, TOKEN_SCOPE)) {
        if (!skip(probe, TOKEN_NAME)) {
            return false;
        }
    }
    if (probe->next->starts_line || !skip(probe, '<')) {
        return true;
    }
    probe->is_surely_type = true;
    return skip_types(probe, '>');
}

static bool skip_base(Probe *probe) {
    while (probe->next->kind == '&' || probe->next->kind == TOKEN_AND) {
        probe->next++;
    }
    const Token *first = probe->next++;
    switch (first->kind) {
    case TOKEN_NULL:
        return true;
    case TOKEN_NAME:
        return skip_named(probe, first);
    case '(':
        return probe->next->kind != ')' && skip_types(probe, ')');
    case TOKEN_BOOL:
    case TOKEN_BYTE:
    case TOKEN_INT:
        probe->is_surely_type = true;
        return true;
    case '{':
        probe->is_surely_type = true;
        return skip_fields(probe);
    case TOKEN_FUNCTION:
    case TOKEN_METHOD:
        probe->is_surely_type = true;
        return skip_signature(probe);
    default:
        return false;
    }
}

static bool skip_type(Probe *probe) {
    if (++probe->depth > FRONT_NESTING_LIMIT) {
        return false;
    }
    do {
        if (!skip_base(probe)) {
            return false;
        }
        while (probe->next[0].kind == '[' && probe->next[1].kind == ']') {
            probe->next += 2;
            probe->is_surely_type = true;
        }
    } while (skip(probe, '|'));
    probe->depth--;
    return true;
}

bool probe_variable(const Token *token) {
    Probe probe = {.next = token};
    return token->kind == TOKEN_FINAL ||
           (skip_type(&probe) && probe.next->kind == TOKEN_NAME && !probe.next->starts_line);
}

bool probe_names(const Token *open) {
    Probe probe = {.next = open + 1};
    return skip(&probe, ')') || skip(&probe, TOKEN_FINAL) || skip_binder(&probe);
}

const Token *probe_type_arguments(const Token *open, const Map *locals) {
    // After a local, `a < b, c > (d)` is two comparisons unless `b` and `c` can only be types.
    bool follows_local = map_get(locals, open[-1].name) != NULL;
    Probe probe = {.next = open + 1, .locals = follows_local ? locals : NULL};
    return skip_types(&probe, '>') && probe.next->kind == '(' ? probe.next : NULL;
}

ProbedCast probe_cast(const Token *open, const Map *locals) {
    Probe probe = {.next = open + 1, .locals = locals};
    bool holds_type = skip_type(&probe) && skip(&probe, ')');
    bool may_cast_empty_array = open[1].kind == '('; // `((int[]) [])`
    return (ProbedCast){holds_type ? probe.next : NULL,
                        !probe.is_surely_type || may_cast_empty_array};
}
