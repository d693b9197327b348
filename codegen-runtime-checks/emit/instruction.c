// Instructions as C statements.
#include "codegen-runtime-checks/emit/writer.h"

static const char *operand_list(Writer *writer, const Instr *instr) {
    Text list = {.arena = writer->arena};
    for (uint32_t i = 0; i < instr->operands.count; i++) {
        const char *operand = writer_operand(writer, instr, i);
        text_append(&list, i > 0 ? ", " : "");
        if (instr->kind == INSTR_RUNTIME && instr->runtime.modes[i] == '&') {
            const Layout *item =
                emit_stored(writer->emitter, VECTOR_LAST(&instr->operands)->described);
            text_format(&list, "(%s[]){%s}", emit_type(writer->emitter, item), operand);
        } else {
            text_append(&list, operand);
        }
    }
    return text_string(&list);
}

static void give_result(Writer *writer, const Instr *instr, const char *value) {
    if (instr->target) {
        writer_line(writer, "%s = %s;", writer_term(writer, instr->target), value);
    } else {
        writer_line(writer, "%s;", value);
    }
}

// ---- Assignments

static void unshare(Writer *writer, const Term *container) {
    const char *pointer = writer_term(writer, container);
    writer_line(writer, "if (WY_RARELY(%s != 1)) %s = %s;",
                emit_references(writer->emitter, container->layout, pointer), pointer,
                emit_unshare(writer->emitter, container->layout, pointer));
}

// An index that is out of bounds here will fail its check in the loop before anything is written.
static void unshare_ahead(Writer *writer, const Instr *instr) {
    Text guard = {.arena = writer->arena};
    if (instr->operands.count > 0) {
        text_format(&guard, "(%s)", writer_condition(writer, instr->operands.items[0], false));
    }
    for (const Term *step = instr->target; step->base; step = step->base) {
        if (step->kind == TERM_ELEMENT) {
            text_format(&guard, "%s!wy_is_outside(%s, %s->head.length)",
                        guard.length > 0 ? " && " : "", writer_term(writer, step->right),
                        writer_term(writer, step->base));
        }
    }
    writer_line(writer, "if (%s) {", guard.length > 0 ? text_string(&guard) : "true");
    writer->indent++;
    TermList containers = ir_containers(writer->arena, instr->target);
    for (uint32_t i = 0; i < containers.count; i++) {
        unshare(writer, containers.items[i]);
    }
    unshare(writer, instr->target);
    writer->indent--;
    writer_line(writer, "}");
}

static void store(Writer *writer, const Instr *instr) {
    const Layout *layout = instr->target->layout;
    const char *value = writer_operand(writer, instr, 0);
    TermList containers = ir_containers(writer->arena, instr->target);
    for (uint32_t i = instr->assignment.unique_levels;
         !instr->assignment.is_initial && i < containers.count; i++) {
        unshare(writer, containers.items[i]);
    }
    const char *release = emit_release(writer->emitter, layout, "wy_old", writer->form);
    if (!release || instr->assignment.is_initial) {
        give_result(writer, instr, value);
        return;
    }
    const char *place = writer_term(writer, instr->target);
    writer_line(writer, "{ %s = %s; %s = %s; %s }",
                emit_declaration(writer->emitter, layout, "wy_old"), place, place, value, release);
}

static void steal(Writer *writer, const Instr *instr) {
    Emitter *emitter = writer->emitter;
    const Term *source = instr->operands.items[0];
    const char *place = writer_term(writer, source);
    const char *nothing = emit_nothing(emitter, source->layout);
    TermList containers = ir_containers(writer->arena, source);
    Text is_unique = {.arena = writer->arena};
    for (uint32_t i = instr->assignment.unique_levels; i < containers.count; i++) {
        const Term *container = containers.items[i];
        text_format(&is_unique, "%s%s == 1", is_unique.length > 0 ? " && " : "",
                    emit_references(emitter, container->layout, writer_term(writer, container)));
    }
    give_result(writer, instr, place);
    if (is_unique.length == 0) {
        writer_line(writer, "%s = %s;", place, nothing);
    } else {
        writer_line(writer, "if (%s) %s = %s; else %s;", text_string(&is_unique), place, nothing,
                    emit_retain(emitter, source->layout, place, writer->form));
    }
}

static const char *construction(Writer *writer, const Instr *instr) {
    Emitter *emitter = writer->emitter;
    Arena *arena = writer->arena;
    const Layout *layout = instr->construct.layout;
    const ObjectKind *kind = instr->construct.object;
    const char *parts = operand_list(writer, instr);
    if (kind) {
        const char *structure = emit_object_struct(emitter, kind);
        const char *head = arena_format(arena, "{1, %s}", emit_kind(emitter, kind));
        if (kind->has_history) {
            head = arena_format(arena, "{%s, wy_history.current, NULL}", head);
        }
        return arena_format(arena, "%s((%s){%s, %s})", emit_new(emitter, kind, structure),
                            structure, head, parts);
    }
    if (layout->kind == LAYOUT_ARRAY) {
        return arena_format(arena, "wy_array_of((%s[]){%s}, %u, %s)",
                            emit_type(emitter, emit_stored(emitter, layout)), parts,
                            instr->operands.count, emit_elements(emitter, layout));
    }
    const char *structure = emit_struct(emitter, layout);
    if (layout->kind == LAYOUT_UNION) {
        return arena_format(arena, "(%s){.tag = %u, .%s = %s}", structure, instr->construct.arm,
                            emit_part_name(emitter, layout, instr->construct.arm), parts);
    }
    return layout->is_boxed ? arena_format(arena, "%s((%s){1, %s})",
                                           emit_new(emitter, layout, structure), structure, parts)
                            : arena_format(arena, "(%s){%s}", structure, parts);
}

// ---- Calls

// WY_CHECK_DEPTH lets 64 frames pass untested, which must fit the smallest reserve of stack.
static bool has_large_frame(const Writer *writer) {
    enum { OWN_STACK_WORDS = 192, HOST_STACK_WORDS = 48 };
    bool has_host = writer->emitter->unit->exports.count > 0;
    return writer->routine->stack_words > (has_host ? HOST_STACK_WORDS : OWN_STACK_WORDS);
}

// Only a call that can lead to recursion is tested. Whether any other is made at all depends on
// inlining and on which checks are kept, and neither may move a failure. The calls between derived
// routines do not count toward the depth, so no test of that stands for theirs of the stack.
static void check_depth(Writer *writer, const Instr *instr) {
    const Routine *routine = writer->routine;
    const Routine *callee = instr->call.callee;
    if (!routine->is_recursive || (callee && !callee->takes_depth)) {
        return;
    }
    if (instr->call.site.source && !writer->knows_depth) {
        writer->knows_depth = true;
        writer_line(writer, "%s(depth, %s);",
                    has_large_frame(writer) ? "WY_CHECK_EACH_DEPTH" : "WY_CHECK_DEPTH",
                    emit_site(writer->emitter, instr->call.site));
    } else if (!instr->call.site.source && !routine->span.source &&
               (!callee || (callee->is_recursive && !callee->span.source))) {
        writer_line(writer, "%s", emit_stack_check(writer->emitter));
    }
}

static const char *callee_of_value(Writer *writer, const Instr *instr) {
    const Layout *signature = instr->operands.items[0]->layout;
    const Layout *result = VECTOR_LAST(&signature->parts);
    Text types = {.arena = writer->arena};
    text_append(&types, "wy_object *");
    for (uint32_t i = 0; i + 1 < signature->parts.count; i++) {
        text_format(&types, ", %s", emit_type(writer->emitter, signature->parts.items[i]));
    }
    bool is_general = writer->form == FORM_GENERAL;
    return arena_format(writer->arena, "((%s (*)(%s))%s->kind->%s)",
                        result->kind == LAYOUT_VOID ? "void" : emit_type(writer->emitter, result),
                        writer_context(writer->arena, text_string(&types), "long",
                                       "const wy_site *", is_general ? "int" : NULL),
                        writer_term(writer, instr->operands.items[0]),
                        is_general ? "general_code" : "code");
}

// What a routine returns at once if its first test holds; NULL unless it starts that way, and the
// fast form counts nothing that goes in or out.
static const Term *base_case_of(const Routine *routine) {
    const Instr *code = routine->code.items;
    bool is_plain = code[0].kind == INSTR_IF && !routine->result->holds_pointers;
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        is_plain &= !routine->locals.items[i]->layout->holds_pointers;
    }
    if (!is_plain) {
        return NULL;
    }
    const Instr *next = &code[1];
    while (next->kind == INSTR_RELEASE) {
        next++;
    }
    return next->kind == INSTR_RETURN && next->operands.count > 0 && next->guarded.count == 0
               ? next->operands.items[0]
               : NULL;
}

// Half the calls of a branching recursion are base cases, which cost less than the call does. So
// the caller tries that first. Gives whether it did, and the call is to follow as its `else`.
static bool try_base_case(Writer *writer, const Instr *instr) {
    const Routine *callee = instr->call.callee;
    bool is_worth_it = writer->form == FORM_FAST && callee == writer->routine && instr->target;
    const Term *result = is_worth_it ? base_case_of(callee) : NULL;
    if (!result) {
        return false;
    }
    Writer inner = *writer;
    inner.names = ARENA_ARRAY(writer->arena, const char *, callee->parameter_count);
    for (uint32_t i = 0; i < callee->parameter_count; i++) {
        inner.names[i] = writer_term(writer, instr->operands.items[i]);
    }
    const char *test = writer_condition(&inner, callee->code.items[0].operands.items[0], true);
    const char *value = writer_term(&inner, result);
    writer_line(writer, "if (%s) %s = %s; else", test, writer_term(writer, instr->target), value);
    return true;
}

static void call(Writer *writer, const Instr *instr) {
    const Routine *routine = writer->routine;
    const Routine *callee = instr->call.callee;
    bool has_site = instr->call.site.source;
    const char *depth = !routine->takes_depth ? "0" : has_site ? "depth - 1" : "depth";
    const char *caller = !instr->call.takes_caller ? "NULL"
                         : has_site                ? emit_site(writer->emitter, instr->call.site)
                                                   : "caller";
    bool is_entry = !callee || callee->is_closure_entry;
    bool resumes = writer->form == FORM_GENERAL && (is_entry || callee->has_fast_form);
    check_depth(writer, instr);
    bool is_else = try_base_case(writer, instr);
    writer->indent += is_else;
    const char *arguments = writer_context(
        writer->arena, operand_list(writer, instr), is_entry || callee->takes_depth ? depth : NULL,
        is_entry || callee->takes_caller ? caller : NULL, resumes ? "0" : NULL);
    give_result(writer, instr,
                arena_format(writer->arena, "%s(%s)",
                             callee ? emit_routine(writer->emitter, callee, writer->form)
                                    : callee_of_value(writer, instr),
                             arguments));
    writer->indent -= is_else;
}

// ---- Checks

// As a proper `int`, for the runtime.
static const char *shown_number(Writer *writer, const Term *term) {
    const char *text = writer_term(writer, term);
    bool is_raw = writer->form == FORM_FAST && term->kind == TERM_LOCAL && term->local->is_raw;
    return is_raw ? arena_format(writer->arena, "wy_from_int64(%s)", text) : text;
}

// Other values are copied first: taking the address of a local would keep it out of a register.
static void show(Writer *writer, const char *label, const Term *value) {
    const char *name = spelling_message(writer->arena, label);
    if (value->layout->kind == LAYOUT_INT) {
        writer_line(writer, "wy_show_number(%s, %s);", name, shown_number(writer, value));
        return;
    }
    writer_line(writer, "{ static %s; wy_shown = %s; wy_show(%s, %s, &wy_shown); }",
                emit_declaration(writer->emitter, value->layout, "wy_shown"),
                writer_term(writer, value), name, emit_format(writer->emitter, value->layout));
}

static void comment_on(Writer *writer, const Check *check) {
    if (check) {
        writer_line(writer, "// %s",
                    spelling_comment(writer->arena, check_summary(writer->arena, check)));
    }
}

static void check(Writer *writer, const Instr *instr) {
    const Term *condition = instr->operands.items[0];
    const char *described = emit_check(writer->emitter, instr->check.check);
    comment_on(writer, instr->check.check);
    if (condition->kind == TERM_CONSTANT) {
        writer_line(writer, "{");
    } else {
        writer_line(writer, "if (WY_RARELY(%s)) {", writer_condition(writer, condition, false));
    }
    writer->indent++;
    writer_line(writer, "wy_fail_begin(%s, %s);", described,
                !instr->check.check->blames_caller ? "NULL"
                : instr->check.blamed.source       ? emit_site(writer->emitter, instr->check.blamed)
                                                   : "caller");
    if (instr->check.names_clause) {
        writer_line(writer, "wy_show_broken_clause();");
    }
    for (uint32_t i = 1; i < instr->operands.count; i++) {
        show(writer, instr->check.labels[i - 1], instr->operands.items[i]);
    }
    writer_line(writer, "wy_fail_end(%s);", described);
    writer->indent--;
    writer_line(writer, "}");
}

static void check_bounds(Writer *writer, const Instr *instr) {
    const char *length = writer_term(writer, instr->operands.items[1]);
    const char *lower = emit_check(writer->emitter, instr->bounds.lower);
    comment_on(writer, instr->bounds.lower);
    comment_on(writer, instr->bounds.upper);
    writer_line(writer, "if (wy_is_outside(%s, %s)) wy_fail_index(%s, %s, %s, %s);",
                writer_term(writer, instr->operands.items[0]), length, lower,
                emit_check(writer->emitter, instr->bounds.upper),
                shown_number(writer, instr->operands.items[0]), length);
}

// ---- Leaving the fast form

bool writer_leaves_before(const Routine *routine, uint32_t position) {
    const Instr *instr = &routine->code.items[position];
    return instr->guarded.count > 0 ||
           (instr->kind == INSTR_COMPUTE && writer_compute_may_leave(instr));
}

// Whether all that is left is to release and return. The locals are still small, and the caller
// makes its own test.
static bool is_last_work(const Routine *routine, uint32_t position) {
    const Instr *next = &routine->code.items[position + 1];
    while (next->kind == INSTR_RELEASE &&
           next->operands.items[0]->local != ir_defined(&routine->code.items[position])) {
        next++;
    }
    return next->kind == INSTR_RETURN && next->guarded.count == 0 &&
           (next->operands.count == 0 ||
            ir_same_term(next->operands.items[0], routine->code.items[position].target));
}

bool writer_leaves_after(const Routine *routine, uint32_t position) {
    const Instr *instr = &routine->code.items[position];
    bool is_call = instr->kind == INSTR_CALL || instr->kind == INSTR_CALL_VALUE;
    return (is_call ? instr->call.may_make_big
                    : instr->kind == INSTR_RUNTIME && instr->runtime.may_make_big) &&
           !is_last_work(routine, position);
}

static void act(Writer *writer, const Instr *instr, uint32_t position) {
    const Term *first = instr->operands.count > 0 ? instr->operands.items[0] : NULL;
    switch (instr->kind) {
    case INSTR_COMMENT:
        writer_line(writer, "// %s", instr->comment);
        break;
    case INSTR_ASSIGN:
        if (instr->assignment.steals) {
            steal(writer, instr);
        } else if (!ir_defined(instr)) {
            store(writer, instr);
        } else if (!ir_same_term(instr->target, first)) {
            give_result(writer, instr, writer_operand(writer, instr, 0));
        }
        break;
    case INSTR_COMPUTE:
        writer_compute(writer, instr, position);
        break;
    case INSTR_CONSTRUCT:
        give_result(writer, instr, construction(writer, instr));
        break;
    case INSTR_CALL:
    case INSTR_CALL_VALUE:
        call(writer, instr);
        break;
    case INSTR_RUNTIME:
        give_result(writer, instr,
                    arena_format(writer->arena, "%s(%s)", instr->runtime.name,
                                 operand_list(writer, instr)));
        break;
    case INSTR_CHECK:
        check(writer, instr);
        break;
    case INSTR_BOUNDS:
        check_bounds(writer, instr);
        break;
    case INSTR_RELEASE:
        writer_line(writer, "%s",
                    emit_release(writer->emitter, instr->operands.items[0]->layout,
                                 writer_term(writer, first), writer->form));
        break;
    case INSTR_UNSHARE:
        unshare_ahead(writer, instr);
        break;
    case INSTR_RETURN:
        writer_line(writer, "return%s%s;", first ? " " : "", operand_list(writer, instr));
        break;
    default:
        writer_line(writer, "wy_unreachable();");
        break;
    }
}

void writer_instr(Writer *writer, uint32_t position) {
    const Routine *routine = writer->routine;
    const Instr *instr = &routine->code.items[position];
    bool is_fast = writer->form == FORM_FAST;
    if (!is_fast && routine->has_fast_form && writer_leaves_before(routine, position)) {
        writer_line(writer, "resume_%u:;", position);
    }
    for (uint32_t i = 0; is_fast && i < instr->guarded.count; i++) {
        writer_line(writer, "if (wy_is_big(%s)) goto leave_%u;",
                    writer_local(writer, instr->guarded.items[i]), position);
    }
    act(writer, instr, position);
    if (routine->has_fast_form && writer_leaves_after(routine, position)) {
        if (is_fast) {
            writer_line(writer, "if (WY_RARELY(wy_bigs)) goto leave_after_%u;", position);
        } else {
            writer_line(writer, "resume_after_%u:;", position);
        }
    }
}
