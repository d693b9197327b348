// Recursive descent over toml_scanner.h. A header or a dotted key is a walk down from a table,
// which makes the tables that are missing on the way.
#include "driver/project/toml.h"

#include <string.h>

#include "base/map.h"
#include "base/name.h"
#include "driver/project/toml_scanner.h"

typedef struct {
    TomlScanner scanner;
    NameTable keys;
    Map members; // from a table and an interned key to the value
    uint32_t depth;
} Reader;

// Where a dotted key leads: its last part, and the table that the parts before it name.
typedef struct {
    TomlValue *table;
    const Name *key;
    Span span;
    TomlValue *present; // what the table has under that key already, if anything
} Slot;

static TomlValue *read_value(Reader *reader);

static TomlValue *new_value(Reader *reader, TomlKind kind, Span span) {
    TomlValue *value = ARENA_NEW(reader->scanner.arena, TomlValue);
    value->kind = kind;
    value->span = span;
    return value;
}

static TomlValue *fill(Reader *reader, const Slot *slot, TomlValue *value) {
    value->key = slot->key->text;
    value->key_span = slot->span;
    VECTOR_PUSH(reader->scanner.arena, &slot->table->items, value);
    map_put_pair(reader->scanner.arena, &reader->members, slot->table, slot->key, value);
    return value;
}

// Returns NULL.
static TomlValue *report_taken(Reader *reader, const Slot *slot) {
    Diagnostics *diagnostics = reader->scanner.diagnostics;
    Diagnostic *error = diagnostics_error(diagnostics, CODE_BAD_PROJECT_FILE, slot->span,
                                          "`%s` is defined twice", slot->key->text);
    diagnostics_note(diagnostics, error, "the first is at %s",
                     span_location(reader->scanner.arena, slot->present->key_span));
    return NULL;
}

// The table that the slot names, to go on from. For an array of tables it is the latest.
static TomlValue *enter(Reader *reader, const Slot *slot) {
    TomlValue *present = slot->present;
    if (!present) {
        return fill(reader, slot, new_value(reader, TOML_TABLE, slot->span));
    }
    if (present->kind == TOML_ARRAY && !present->is_defined) {
        return VECTOR_LAST(&present->items);
    }
    return present->kind == TOML_TABLE ? present : report_taken(reader, slot);
}

static bool read_key(Reader *reader, TomlValue *table, Slot *slot) {
    TomlScanner *scanner = &reader->scanner;
    while (table) {
        toml_skip_blanks(scanner);
        uint32_t start = scanner->offset;
        const char *key = toml_scan_key(scanner);
        if (!key) {
            return false;
        }
        *slot = (Slot){table, name_of(&reader->keys, key), toml_span_from(scanner, start), NULL};
        slot->present = map_get_pair(&reader->members, table, slot->key);
        toml_skip_blanks(scanner);
        if (!toml_accept(scanner, ".")) {
            return true;
        }
        table = enter(reader, slot);
    }
    return false;
}

static bool expect(Reader *reader, const char *text, const char *description) {
    return toml_accept(&reader->scanner, text) || toml_unexpected(&reader->scanner, description);
}

// `key = value`
static bool read_setting(Reader *reader, TomlValue *table) {
    Slot slot;
    if (!read_key(reader, table, &slot) || !expect(reader, "=", "`=` after the key")) {
        return false;
    }
    toml_skip_blanks(&reader->scanner);
    TomlValue *value = slot.present ? report_taken(reader, &slot) : read_value(reader);
    if (value) {
        fill(reader, &slot, value);
    }
    return value != NULL;
}

static bool read_element(Reader *reader, TomlValue *array) {
    TomlValue *element = read_value(reader);
    if (element) {
        VECTOR_PUSH(reader->scanner.arena, &array->items, element);
    }
    return element != NULL;
}

// The rest of `[a, b]` or `{a = 1, b = 2}`. Either may span lines and end in a comma.
static bool read_members(Reader *reader, TomlValue *container) {
    TomlScanner *scanner = &reader->scanner;
    bool is_array = container->kind == TOML_ARRAY;
    const char *closer = is_array ? "]" : "}";
    for (;;) {
        toml_skip_space(scanner);
        if (toml_accept(scanner, closer)) {
            return true;
        }
        if (!(is_array ? read_element : read_setting)(reader, container)) {
            return false;
        }
        uint32_t member_end = scanner->offset;
        toml_skip_space(scanner);
        if (!toml_accept(scanner, ",") && toml_peek(scanner) != *closer) {
            // The fault is where the member ends, however many lines lie before the next word.
            scanner->offset = member_end;
            toml_skip_blanks(scanner);
            return toml_unexpected(scanner, is_array ? "`,` or `]`" : "`,` or `}`");
        }
    }
}

static bool read_container(Reader *reader, TomlValue *container) {
    if (reader->depth == TOML_NESTING_LIMIT) {
        diagnostics_error(reader->scanner.diagnostics, CODE_BAD_PROJECT_FILE, container->span,
                          "values are nested more than %d deep", TOML_NESTING_LIMIT);
        return false;
    }
    reader->depth++;
    bool is_sound = read_members(reader, container);
    reader->depth--;
    return is_sound;
}

static TomlValue *read_value(Reader *reader) {
    TomlScanner *scanner = &reader->scanner;
    TomlValue *value = new_value(reader, TOML_SCALAR, toml_span_from(scanner, scanner->offset));
    char first = toml_peek(scanner);
    bool is_sound = false;
    if (first == '"' || first == '\'') {
        value->kind = TOML_STRING;
        value->string = toml_scan_string(scanner);
        is_sound = value->string != NULL;
    } else if (toml_accept(scanner, "[") || toml_accept(scanner, "{")) {
        value->kind = first == '[' ? TOML_ARRAY : TOML_TABLE;
        is_sound = read_container(reader, value);
    } else {
        is_sound = toml_scan_scalar(scanner);
    }
    value->span.end = scanner->offset;
    value->is_defined = true;
    return is_sound ? value : NULL;
}

static TomlValue *open_table(Reader *reader, const Slot *slot) {
    if (slot->present && (slot->present->kind != TOML_TABLE || slot->present->is_defined)) {
        return report_taken(reader, slot);
    }
    TomlValue *table = enter(reader, slot);
    table->is_defined = true;
    return table;
}

static TomlValue *append_table(Reader *reader, const Slot *slot) {
    TomlValue *array = slot->present;
    if (!array) {
        array = fill(reader, slot, new_value(reader, TOML_ARRAY, slot->span));
    } else if (array->kind != TOML_ARRAY || array->is_defined) {
        return report_taken(reader, slot);
    }
    TomlValue *table = new_value(reader, TOML_TABLE, slot->span);
    VECTOR_PUSH(reader->scanner.arena, &array->items, table);
    return table;
}

// The rest of `[a.b]` or `[[a.b]]`. Returns the table that the next settings belong to.
static TomlValue *read_header(Reader *reader, TomlValue *root) {
    bool is_element = toml_accept(&reader->scanner, "[");
    Slot slot;
    if (!read_key(reader, root, &slot)) {
        return NULL;
    }
    if (is_element) {
        return expect(reader, "]]", "`]]`") ? append_table(reader, &slot) : NULL;
    }
    return expect(reader, "]", "`]`") ? open_table(reader, &slot) : NULL;
}

const TomlValue *toml_parse(Arena *arena, Diagnostics *diagnostics, const Source *source) {
    Reader reader = {.scanner = {arena, diagnostics, source, 0}, .keys = {.arena = arena}};
    TomlScanner *scanner = &reader.scanner;
    TomlValue *root = new_value(&reader, TOML_TABLE, toml_span_from(scanner, 0));
    TomlValue *table = root;
    for (toml_skip_space(scanner); !toml_at_end(scanner); toml_skip_space(scanner)) {
        if (toml_accept(scanner, "[")) {
            table = read_header(&reader, root);
        } else if (!read_setting(&reader, table)) {
            return NULL;
        }
        if (!table || !toml_scan_line_end(scanner)) {
            return NULL;
        }
    }
    return root;
}

const TomlValue *toml_get(const TomlValue *table, const char *key) {
    for (uint32_t i = 0; i < table->items.count; i++) {
        if (strcmp(table->items.items[i]->key, key) == 0) {
            return table->items.items[i];
        }
    }
    return NULL;
}
