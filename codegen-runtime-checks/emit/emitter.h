// Routines to text. The file is gathered in sections, and every type, helper, constant and routine
// is written when something first names it. So the output holds only what the program can use.
#ifndef WHILEYC_CODEGEN_EMIT_EMITTER_H
#define WHILEYC_CODEGEN_EMIT_EMITTER_H

#include "base/text.h"
#include "codegen-runtime-checks/unit.h"

// In the order of the file, after the runtime.
typedef enum {
    SECTION_BOUNDARY,
    SECTION_TYPE_NAMES,
    SECTION_TYPES,
    SECTION_PROTOTYPES,
    SECTION_DATA,
    SECTION_HELPERS,
    SECTION_ENTRY,
    SECTION_FUNCTIONS, // from here on, `#line` ties the text to the source
    SECTION_GENERAL_FORMS,
    SECTION_COUNT,
} Section;

typedef enum {
    FORM_FAST, // runs only while no big integer is alive, so every int is a plain word
    FORM_GENERAL,
} Form;

typedef struct {
    const Routine *routine;
    Form form;
} Wanted;

// What can be written for a layout or some other subject.
typedef enum {
    PRODUCT_TYPE,
    PRODUCT_ELEMENTS,
    PRODUCT_NEW,
    PRODUCT_FREE,
    PRODUCT_UNSHARE,
    PRODUCT_RETAIN, // and one more for the general form
    PRODUCT_RELEASE = PRODUCT_RETAIN + 2,
    PRODUCT_ROUTINE = PRODUCT_RELEASE + 2,
    PRODUCT_FORMAT = PRODUCT_ROUTINE + 2,
    PRODUCT_DATA,
    PRODUCT_SINGLETON,
    PRODUCT_FITS, // this and the next three serve interop/
    PRODUCT_FROM_HOST,
    PRODUCT_TO_HOST,
    PRODUCT_DROP,
    PRODUCT_COUNT,
} Product;

typedef struct {
    Unit *unit;
    Arena *arena;
    Text sections[SECTION_COUNT];
    Map names[PRODUCT_COUNT]; // of what has been written, by subject
    Map sites;
    LayoutList undefined; // arrays and boxes that have a name but no struct yet
    VECTOR(Wanted) wanted;
    Map nesting;           // for each array or box, whether freeing one can free another inside it
    bool needs_deep_stack; // something recurses
} Emitter;

// ---- types.c

const char *emit_type(Emitter *emitter, const Layout *layout);
// `int64_t name`, `Node *name`
const char *emit_declaration(Emitter *emitter, const Layout *layout, const char *name);
// The struct itself, for a layout that is one or points to one.
const char *emit_struct(Emitter *emitter, const Layout *layout);
const char *emit_object_struct(Emitter *emitter, const ObjectKind *kind);
// The layout in which an array stores its elements.
const Layout *emit_stored(Emitter *emitter, const Layout *array);
// The C name of a member or an arm.
const char *emit_part_name(Emitter *emitter, const Layout *layout, uint32_t index);
// C for a part of a record, tuple or union, given C for the whole.
const char *emit_part(Emitter *emitter, const Layout *layout, const char *whole, uint32_t index);
const char *emit_nothing(Emitter *emitter, const Layout *layout);
void emit_pending_types(Emitter *emitter);

// ---- counting.c

bool emit_is_counted(const Layout *layout, Form form);
// An expression for the value, with one more reference to all that it holds.
const char *emit_retain(Emitter *emitter, const Layout *layout, const char *value, Form form);
// A statement that gives those references up; NULL if there are none.
const char *emit_release(Emitter *emitter, const Layout *layout, const char *value, Form form);
// The address of an array layout's wy_elements.
const char *emit_elements(Emitter *emitter, const Layout *array);
// The count of an array or a box.
const char *emit_references(Emitter *emitter, const Layout *layout, const char *pointer);
// An expression that trades a shared array or box for a copy.
const char *emit_unshare(Emitter *emitter, const Layout *layout, const char *pointer);
// The function that moves a struct to a new block.
const char *emit_new(Emitter *emitter, const void *subject, const char *structure);
// The address of a kind's wy_kind.
const char *emit_kind(Emitter *emitter, const ObjectKind *kind);

// ---- data.c: each gives an address

const char *emit_site(Emitter *emitter, Span span);
const char *emit_check(Emitter *emitter, const Check *check);
const char *emit_table(Emitter *emitter, const Term *table);
const char *emit_singleton(Emitter *emitter, const ObjectKind *kind);
const char *emit_format(Emitter *emitter, const Layout *layout);
// But this gives the variable.
const char *emit_global(Emitter *emitter, const Global *global);
const char *emit_constant(Emitter *emitter, const Term *constant);

// ---- routine.c

// The name of a form. A routine that has no fast form gives its general one for both.
const char *emit_routine(Emitter *emitter, const Routine *routine, Form form);
// A call from outside all routines. `arguments` are those of its parameters, joined by commas; it
// takes over the ones that are not `is_borrowed`.
const char *emit_outside_call(Emitter *emitter, const Routine *routine, const char *arguments);
// The statement that guards a recursion which follows a value, and not the calls of the program.
const char *emit_stack_check(const Emitter *emitter);
void emit_pending_routines(Emitter *emitter);

// ---- runtime_parts.c

// Appends the parts of the runtime that the text needs, after their `#include` lines.
void emit_runtime_parts(Arena *arena, Text *output, const char *text);

// ---- program.c

// Gives the name of what was already written for the subject, or NULL.
const char *emit_known(const Emitter *emitter, Product product, const void *subject);
// Claims a name for it.
const char *emit_christen(Emitter *emitter, Product product, const void *subject,
                          const char *prefix, const char *stem);
// Writes a function's prototype and its definition.
void emit_helper(Emitter *emitter, const char *signature, const char *body);

#endif
