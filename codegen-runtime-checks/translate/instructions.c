// The builder's instructions and control structures.
#include "codegen-runtime-checks/translate/builder.h"

Instr *builder_add(Builder *builder, InstrKind kind, Term *target, TermList operands) {
    Instr instr = {.kind = kind, .span = builder->span, .target = target};
    for (uint32_t i = 0; i < operands.count; i++) {
        VECTOR_PUSH(builder->arena, &instr.operands, operands.items[i]);
    }
    VECTOR_PUSH(builder->arena, &builder->routine->code, instr);
    return &VECTOR_LAST(&builder->routine->code);
}

void builder_mark(Builder *builder, InstrKind kind) {
    builder_add(builder, kind, NULL, (TermList){0});
}

void builder_assign(Builder *builder, Term *target, Term *value) {
    builder_add(builder, INSTR_ASSIGN, target, TERMS(value));
}

void builder_initialise(Builder *builder, Term *element, Term *value) {
    builder_add(builder, INSTR_ASSIGN, element, TERMS(value))->assignment.is_initial = true;
}

// A result of no layout gets no temporary.
static Instr *add_with_result(Builder *builder, InstrKind kind, const Layout *result,
                              TermList operands) {
    bool has_result = result && result->kind != LAYOUT_VOID;
    return builder_add(builder, kind, has_result ? builder_local(builder, NULL, result) : NULL,
                       operands);
}

static Term *result_of(Builder *builder, const Instr *instr) {
    return instr->target ? instr->target : builder_constant(builder, LAYOUT_VOID, 0);
}

Term *builder_save(Builder *builder, Term *term) {
    if (term->kind == TERM_CONSTANT) {
        return term;
    }
    Term *saved = builder_local(builder, NULL, term->layout);
    builder_add(builder, ir_is_arithmetic(term) ? INSTR_COMPUTE : INSTR_ASSIGN, saved, TERMS(term));
    return saved;
}

Term *builder_compute(Builder *builder, Term *term) {
    return ir_is_arithmetic(term) ? builder_save(builder, term) : term;
}

static Instr *add_construction(Builder *builder, const Layout *layout, TermList parts) {
    Instr *instr = add_with_result(builder, INSTR_CONSTRUCT, layout, parts);
    instr->construct.layout = layout;
    return instr;
}

Term *builder_construct(Builder *builder, const Layout *layout, TermList parts) {
    return add_construction(builder, layout, parts)->target;
}

Term *builder_new_array(Builder *builder, const Layout *layout, Term *length) {
    return builder_runtime(
        builder, (RuntimeFunction){.name = "wy_array_new", .modes = "bb", .gives_unique = true},
        layout, TERMS(length, builder_elements(builder, layout)));
}

Term *builder_inject(Builder *builder, const Layout *whole, uint32_t arm, Term *value) {
    if (value->layout->kind == LAYOUT_NULL) {
        return builder_nothing(builder, whole);
    }
    if (whole->is_nullable || (value->kind == TERM_ARM && value->base->layout == whole)) {
        return builder_retag(builder, value, whole);
    }
    Instr *instr = add_construction(builder, whole, TERMS(value));
    instr->construct.arm = arm;
    return instr->target;
}

Term *builder_object(Builder *builder, const Layout *layout, const ObjectKind *kind,
                     TermList slots) {
    if (slots.count == 0) {
        Term *singleton = ir_term(builder->arena, TERM_SINGLETON, layout, NULL, NULL);
        singleton->object = kind;
        return singleton;
    }
    Instr *instr = add_construction(builder, layout, slots);
    instr->construct.object = kind;
    return instr->target;
}

Term *builder_call(Builder *builder, const Job *callee, const Layout *result, TermList arguments,
                   Span site) {
    Instr *instr = add_with_result(builder, INSTR_CALL, result, arguments);
    instr->call.callee = callee->routine;
    instr->call.site = site;
    return result_of(builder, instr);
}

Term *builder_call_value(Builder *builder, TermList operands, Span site) {
    const Layout *result = VECTOR_LAST(&operands.items[0]->layout->parts);
    Instr *instr = add_with_result(builder, INSTR_CALL_VALUE, result, operands);
    instr->call.site = site;
    return result_of(builder, instr);
}

Term *builder_runtime(Builder *builder, RuntimeFunction function, const Layout *result,
                      TermList operands) {
    Instr *instr = add_with_result(builder, INSTR_RUNTIME, result, operands);
    instr->runtime = function;
    return result_of(builder, instr);
}

void builder_return(Builder *builder, Term *value) {
    bool has_result = value && builder->routine->result->kind != LAYOUT_VOID;
    builder_add(builder, INSTR_RETURN, NULL, has_result ? TERMS(value) : (TermList){0});
}

Term *builder_unreachable(Builder *builder, const Layout *layout) {
    builder_mark(builder, INSTR_UNREACHABLE);
    return builder_nothing(builder, layout);
}

void builder_if(Builder *builder, Term *condition) {
    builder_add(builder, INSTR_IF, NULL, TERMS(condition));
}

void builder_end_if(Builder *builder) {
    builder_mark(builder, INSTR_ELSE);
    builder_mark(builder, INSTR_END_IF);
}

void builder_break_unless(Builder *builder, Term *condition) {
    if (!ir_is_constant(condition, true)) {
        builder_if(builder, builder_not(builder, condition));
        builder_mark(builder, INSTR_BREAK);
        builder_end_if(builder);
    }
}

void builder_return_if(Builder *builder, Term *condition, Term *value) {
    if (!ir_is_constant(condition, false)) {
        builder_if(builder, condition);
        builder_return(builder, value);
        builder_end_if(builder);
    }
}

void builder_require(Builder *builder, Term *condition) {
    builder_return_if(builder, builder_not(builder, condition), builder_bool(builder, false));
}

void builder_count(Builder *builder, Term *counter, Term *limit) {
    builder_mark(builder, INSTR_LOOP);
    builder_break_unless(builder, builder_operation(builder, OP_LESS, counter, limit));
}

Term *builder_count_elements(Builder *builder, Term *array) {
    Term *counter = builder_local(builder, "i", builder_basic(builder, LAYOUT_INT));
    builder_assign(builder, counter, builder_int(builder, 0));
    builder_count(builder, counter, builder_length(builder, array));
    return counter;
}

void builder_end_count(Builder *builder, Term *counter) {
    builder_mark(builder, INSTR_NEXT);
    Term *next = builder_operation(builder, OP_ADD, counter, builder_int(builder, 1));
    builder_assign(builder, counter, builder_compute(builder, next));
    builder_mark(builder, INSTR_END_LOOP);
}

Junction builder_junction(Builder *builder, Operator op, Term *left) {
    Term *goes_on = op == OP_AND ? left : builder_not(builder, left);
    Junction junction = {op, left, builder->routine->code.count};
    builder_if(builder, goes_on);
    return junction;
}

Term *builder_join(Builder *builder, Junction junction, Term *right) {
    InstrList *code = &builder->routine->code;
    bool decisive = junction.op == OP_OR;
    bool is_term = code->count == junction.start + 1;
    if (ir_is_constant(junction.left, decisive)) {
        code->count = junction.start;
        return junction.left;
    }
    if (is_term) {
        code->count = junction.start;
    }
    if (junction.left->kind == TERM_CONSTANT) {
        if (!is_term) {
            code->items[junction.start] = (Instr){.kind = INSTR_NOTHING};
        }
        return right;
    }
    if (is_term) {
        return right->kind != TERM_CONSTANT
                   ? builder_operation(builder, junction.op, junction.left, right)
               : right->constant == decisive ? right
                                             : junction.left;
    }
    Term *result = builder_local(builder, NULL, right->layout);
    builder_assign(builder, result, right);
    builder_mark(builder, INSTR_ELSE);
    builder_assign(builder, result, builder_bool(builder, decisive));
    builder_mark(builder, INSTR_END_IF);
    return result;
}
