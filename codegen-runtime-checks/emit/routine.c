// Routines as C functions, and the hand-over between the two forms of one.
//
// The fast form runs while no big integer is alive. When one is about to appear, it saves its live
// locals in a static frame and calls the general form, which loads them, jumps to the same
// instruction, and runs to the end of the call. So the fast form's loops have no way back in, and
// the C compiler optimises them as if the other were not there.
#include "codegen-runtime-checks/emit/writer.h"

#include <string.h>

// The stack that a process can be trusted to start with.
enum { SHALLOW_WORDS = 64 * 1024 };

// A place where the fast form can be left.
typedef struct {
    const char *label; // after `leave_` or `resume_`
    LocalList live;
    const Local *result; // of the call that made a big integer: it is a proper `int` already
} Exit;

typedef VECTOR(Exit) ExitList;

void writer_line(Writer *writer, const char *format, ...) {
    text_format(&writer->text, "%*s", (int)writer->indent * 4, "");
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&writer->text, format, arguments);
    va_end(arguments);
    text_append_char(&writer->text, '\n');
}

void writer_locate(Writer *writer, Span span) {
    if (!span.source || !writer->routine->span.source) {
        return;
    }
    uint32_t line = source_position(span.source, span.start).line;
    if (span.source != writer->source) {
        text_format(&writer->text, "#line %u %s\n", line,
                    spelling_string(writer->arena, span.source->path));
    } else if (line != writer->line) {
        text_format(&writer->text, "#line %u\n", line);
    }
    writer->source = span.source;
    writer->line = line;
}

const char *writer_local(Writer *writer, const Local *local) {
    writer->is_named[local->index] = true;
    return writer->names[local->index];
}

const char *writer_context(Arena *arena, const char *arguments, const char *depth,
                           const char *caller, const char *resume) {
    const char *parts[] = {arguments, depth, caller, resume};
    Text list = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i] && *parts[i]) {
            text_format(&list, "%s%s", list.length > 0 ? ", " : "", parts[i]);
        }
    }
    return text_string(&list);
}

// The variables of the source choose first.
static const char **name_locals(Emitter *emitter, const Routine *routine) {
    Scope scope = {.names = &emitter->unit->names};
    const char **names = ARENA_ARRAY(emitter->arena, const char *, routine->locals.count);
    for (uint32_t i = 0; i < routine->locals.count; i++) {
        const char *name = routine->locals.items[i]->name;
        names[i] = name ? spelling_claim(&scope, spelling_local(emitter->arena, name)) : NULL;
    }
    for (uint32_t i = 0; i < routine->locals.count; i++) {
        if (!names[i]) {
            names[i] = spelling_claim(&scope, arena_format(emitter->arena, "t%u", i));
        }
    }
    return names;
}

// The extra arguments that a routine takes, from those that are offered.
static const char *with_context(Arena *arena, const Routine *routine, const char *arguments,
                                const char *depth, const char *caller, const char *resume) {
    return writer_context(arena, arguments,
                          routine->takes_depth || routine->is_closure_entry ? depth : NULL,
                          routine->takes_caller || routine->is_closure_entry ? caller : NULL,
                          routine->has_fast_form ? resume : NULL);
}

const char *emit_routine(Emitter *emitter, const Routine *routine, Form form) {
    form = routine->has_fast_form ? form : FORM_GENERAL;
    const char *name = emit_known(emitter, PRODUCT_ROUTINE + form, routine);
    if (!name) {
        name = form == FORM_GENERAL && routine->has_fast_form
                   ? spelling_claim(&emitter->unit->globals,
                                    arena_format(emitter->arena, "%s_general", routine->name))
                   : routine->name;
        map_put(emitter->arena, &emitter->names[PRODUCT_ROUTINE + form], routine, name);
        VECTOR_PUSH(emitter->arena, &emitter->wanted, (Wanted){routine, form});
        emitter->needs_deep_stack |= routine->is_recursive || routine->stack_words > SHALLOW_WORDS;
    }
    return name;
}

const char *emit_outside_call(Emitter *emitter, const Routine *routine, const char *arguments) {
    return arena_format(
        emitter->arena, "%s(%s)", emit_routine(emitter, routine, FORM_GENERAL),
        with_context(emitter->arena, routine, arguments, "WY_CALL_LIMIT - 1", "NULL", "0"));
}

const char *emit_stack_check(const Emitter *emitter) {
    return emitter->unit->exports.count > 0 ? "WY_CHECK_HOST_STACK();" : "WY_CHECK_STACK();";
}

// ---- The hand-over

static bool is_resumed_at(const Routine *routine, uint32_t position) {
    return writer_leaves_before(routine, position) ||
           (position > 0 && writer_leaves_after(routine, position - 1));
}

static ExitList list_exits(const Writer *writer) {
    const Routine *routine = writer->routine;
    ExitList exits = {0};
    if (!routine->has_fast_form) {
        return exits;
    }
    const LocalList *live = ir_list_live(writer->arena, routine, is_resumed_at);
    for (uint32_t i = 0; i < routine->code.count; i++) {
        if (writer_leaves_before(routine, i)) {
            VECTOR_PUSH(writer->arena, &exits,
                        (Exit){arena_format(writer->arena, "%u", i), live[i], NULL});
        }
        if (writer_leaves_after(routine, i)) {
            VECTOR_PUSH(writer->arena, &exits,
                        (Exit){arena_format(writer->arena, "after_%u", i), live[i + 1],
                               ir_defined(&routine->code.items[i])});
        }
    }
    return exits;
}

// The locals that any exit saves. Parameters are passed instead.
static LocalList list_saved(const Writer *writer, ExitList exits) {
    const Routine *routine = writer->routine;
    bool *is_saved = ARENA_ARRAY(writer->arena, bool, routine->locals.count);
    for (uint32_t i = 0; i < exits.count; i++) {
        for (uint32_t at = 0; at < exits.items[i].live.count; at++) {
            is_saved[exits.items[i].live.items[at]->index] = true;
        }
    }
    LocalList saved = {0};
    for (uint32_t i = routine->parameter_count; i < routine->locals.count; i++) {
        if (is_saved[i]) {
            VECTOR_PUSH(writer->arena, &saved, routine->locals.items[i]);
        }
    }
    return saved;
}

static const char *frame_of(Writer *writer, LocalList saved) {
    Emitter *emitter = writer->emitter;
    const char *name = emit_known(emitter, PRODUCT_DATA, writer->routine);
    if (!name && saved.count > 0) {
        name = emit_christen(emitter, PRODUCT_DATA, writer->routine, "saved",
                             strstr(writer->routine->name, "__") + 2);
        Text members = {.arena = writer->arena};
        for (uint32_t i = 0; i < saved.count; i++) {
            text_format(&members, " %s;",
                        emit_declaration(emitter, saved.items[i]->layout,
                                         writer->names[saved.items[i]->index]));
        }
        text_format(&emitter->sections[SECTION_DATA], "static struct {%s } %s;\n",
                    text_string(&members), name);
    }
    return name;
}

static void return_call(Writer *writer, Form form, const char *arguments, const char *resume) {
    const Routine *routine = writer->routine;
    const char *call =
        arena_format(writer->arena, "%s(%s)", emit_routine(writer->emitter, routine, form),
                     with_context(writer->arena, routine, arguments, "depth", "caller", resume));
    if (routine->result->kind == LAYOUT_VOID) {
        writer_line(writer, "%s;", call);
        writer_line(writer, "return;");
    } else {
        writer_line(writer, "return %s;", call);
    }
}

static const char *proper_value(Writer *writer, const Exit *leaving, const Local *local) {
    const char *name = writer_local(writer, local);
    return local->is_raw && local != leaving->result
               ? arena_format(writer->arena, "wy_from_int64(%s)", name)
               : name;
}

static void write_exit(Writer *writer, const Exit *leaving, uint32_t number, const char *frame) {
    const Routine *routine = writer->routine;
    text_format(&writer->text, "leave_%s:\n", leaving->label);
    for (uint32_t i = 0; i < leaving->live.count; i++) {
        const Local *local = leaving->live.items[i];
        if (local->index >= routine->parameter_count) {
            writer_line(writer, "%s.%s = %s;", frame, writer->names[local->index],
                        proper_value(writer, leaving, local));
        }
    }
    Text arguments = {.arena = writer->arena};
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        const Local *parameter = routine->locals.items[i];
        text_format(&arguments, "%s%s", i > 0 ? ", " : "",
                    ir_has_local(leaving->live, parameter)
                        ? proper_value(writer, leaving, parameter)
                        : emit_nothing(writer->emitter, parameter->layout));
    }
    return_call(writer, FORM_GENERAL, text_string(&arguments),
                arena_format(writer->arena, "%u", number));
}

static void write_resumption(Writer *writer, ExitList exits, LocalList saved) {
    const char *frame = frame_of(writer, saved);
    writer_line(writer, "if (resume) {");
    writer->indent++;
    for (uint32_t i = 0; i < saved.count; i++) {
        const char *name = writer_local(writer, saved.items[i]);
        writer_line(writer, "%s = %s.%s;", name, frame, name);
    }
    for (uint32_t i = 0; i < exits.count; i++) {
        writer_line(writer, "if (resume == %u) goto resume_%s;", i + 1, exits.items[i].label);
    }
    writer->indent--;
    writer_line(writer, "}");
}

// A call that can take long goes back to the fast form if it may.
static void write_dispatch(Writer *writer) {
    Text arguments = {.arena = writer->arena};
    for (uint32_t i = 0; i < writer->routine->parameter_count; i++) {
        text_format(&arguments, "%s%s", i > 0 ? ", " : "", writer->names[i]);
    }
    writer_line(writer, "if (!wy_bigs) {");
    writer->indent++;
    return_call(writer, FORM_FAST, text_string(&arguments), NULL);
    writer->indent--;
    writer_line(writer, "}");
}

static void write_body(Writer *writer) {
    const Routine *routine = writer->routine;
    ExitList exits = list_exits(writer);
    LocalList saved = list_saved(writer, exits);
    if (writer->form == FORM_GENERAL && exits.count > 0) {
        write_resumption(writer, exits, saved);
    }
    if (writer->form == FORM_GENERAL && routine->has_fast_form &&
        (routine->has_loop || routine->is_recursive)) {
        write_dispatch(writer);
    }
    writer_block(writer, 0, routine->code.count);
    for (uint32_t i = 0; writer->form == FORM_FAST && i < exits.count; i++) {
        write_exit(writer, &exits.items[i], i + 1, frame_of(writer, saved));
    }
}

// ---- The function

static const char *signature_of(Writer *writer) {
    Emitter *emitter = writer->emitter;
    const Routine *routine = writer->routine;
    Text parameters = {.arena = writer->arena};
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        text_format(&parameters, "%s%s", i > 0 ? ", " : "",
                    emit_declaration(emitter, routine->locals.items[i]->layout, writer->names[i]));
    }
    bool is_fast = writer->form == FORM_FAST;
    const char *list = with_context(writer->arena, routine, text_string(&parameters), "long depth",
                                    "const wy_site *caller", is_fast ? NULL : "int resume");
    const char *head =
        arena_format(writer->arena, "%s(%s)", emit_routine(emitter, routine, writer->form),
                     *list ? list : "void");
    return arena_format(writer->arena, "%s %s",
                        is_fast                                     ? "static inline"
                        : routine->has_loop || routine->is_repeated ? "WY_GENERAL"
                                                                    : "WY_ONCE",
                        routine->result->kind == LAYOUT_VOID
                            ? arena_format(writer->arena, "void %s", head)
                            : emit_declaration(emitter, routine->result, head));
}

// All at the top, so that a jump may go anywhere.
static void declare_locals(Writer *writer) {
    const Routine *routine = writer->routine;
    for (uint32_t i = routine->parameter_count; i < routine->locals.count; i++) {
        if (writer->is_named[i]) {
            writer_line(writer, "%s;",
                        emit_declaration(writer->emitter, routine->locals.items[i]->layout,
                                         writer->names[i]));
        }
    }
    for (uint32_t i = 1; i <= writer->words; i++) {
        writer_line(writer, "int64_t wy_%u;", i);
    }
}

static void write_routine(Emitter *emitter, Wanted wanted) {
    const Routine *routine = wanted.routine;
    Writer writer = {.emitter = emitter,
                     .arena = emitter->arena,
                     .routine = routine,
                     .form = wanted.form,
                     .names = name_locals(emitter, routine),
                     .is_named = ARENA_ARRAY(emitter->arena, bool, routine->locals.count),
                     .text = {.arena = emitter->arena},
                     .indent = 1,
                     .source = routine->span.source};
    write_body(&writer);
    const char *body = text_string(&writer.text);
    const char *signature = signature_of(&writer);
    text_format(&emitter->sections[SECTION_PROTOTYPES], "%s;\n", signature);

    writer.text = (Text){.arena = emitter->arena};
    writer.source = NULL;
    if (routine->description) {
        text_format(&writer.text, "// %s\n", spelling_comment(writer.arena, routine->description));
    }
    writer_locate(&writer, routine->span);
    text_format(&writer.text, "%s {\n", signature);
    declare_locals(&writer);
    Section section = !routine->span.source ? SECTION_HELPERS
                      : wanted.form == FORM_GENERAL && routine->has_fast_form
                          ? SECTION_GENERAL_FORMS
                          : SECTION_FUNCTIONS;
    text_format(&emitter->sections[section], "%s%s}\n\n", text_string(&writer.text), body);
}

void emit_pending_routines(Emitter *emitter) {
    for (uint32_t i = 0; i < emitter->wanted.count; i++) {
        write_routine(emitter, emitter->wanted.items[i]);
    }
    emitter->wanted.count = 0;
}
