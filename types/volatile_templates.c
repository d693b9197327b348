// A template is typed and proved once, as if a value of type `T` always passed `is T`. That is
// false where `T` stands for a type whose invariant reads the heap. This finds the variables that
// may, for the verifier to doubt, and keeps a check behind each test of them that narrows. So it
// does for a type that is found to be volatile only after typing.
#include "types/volatile_templates.h"

#include "core/walk.h"

typedef struct GuardedTest {
    Expr *whole;
    const Expr *test;
    const Slot *slot;
} GuardedTest;

Expr *volatile_templates_guard(Body *body, Expr *test, const Slot *slot, const Type *rest) {
    Expr *value = test->test.operand;
    if (!volatility_is_possible(body->checker, test->test.type) ||
        body_flows(body, value->type, rest)) {
        return test;
    }
    Variable *subject = make_temporary(body, value->type);
    Site site = body_value_site(value->span);
    Expr *cast = make_expr(body, EXPR_CAST, rest, value->span);
    cast->conversion.operand = make_read(body, subject, value->span);
    cast->conversion.check = make_type_check(body, &site, value->span, value->type);
    if (cast->conversion.check->duty == DUTY_FIRM) {
        cast->conversion.check->duty = DUTY_LENIENT;
    }
    test->test.operand = make_read(body, subject, value->span);
    Expr *failed = make_let(body, make_temporary(body, rest), cast, make_bool(body, false));
    Expr *guarded =
        make_let(body, subject, value, make_choice(body, test, make_bool(body, true), failed));
    guarded->span = test->span;
    GuardedTest *entry = ARENA_NEW(body->arena, GuardedTest);
    *entry = (GuardedTest){guarded, test, slot};
    VECTOR_PUSH(body->arena, &body->checker->guarded_tests, entry);
    return guarded;
}

const Type *volatile_templates_rely_on(Body *body, Slot *slot, const Type *known) {
    if (known && body->checker->has_volatile_types) {
        VECTOR_PUSH(body->arena, &slot->relied_on, known);
    }
    return known;
}

// A test may fail harmlessly, so long as no code takes the value to be of another type.
static bool is_needed(Checker *checker, const GuardedTest *guarded) {
    const Type *tested = guarded->test->test.type;
    TypeList uses = guarded->slot->relied_on;
    bool has_other_use = false;
    for (uint32_t i = 0; i < uses.count; i++) {
        has_other_use |= !lattice_flows(checker->lattice, uses.items[i], tested);
    }
    return has_other_use && (core_has_volatile_variable(checker->program, tested) ||
                             declarations_is_volatile(checker, tested));
}

typedef struct {
    Checker *checker;
    Map seen;
    bool is_changed;
} Search;

static void note_arguments(Search *search, TypeList parameters, const Type **arguments) {
    Program *program = search->checker->program;
    for (uint32_t i = 0; i < parameters.count; i++) {
        const Type *parameter = parameters.items[i];
        if (!map_get(&program->volatile_variables, parameter) &&
            (declarations_is_volatile(search->checker, arguments[i]) ||
             core_has_volatile_variable(program, arguments[i]))) {
            map_put(program->arena, &program->volatile_variables, parameter, parameter);
            search->is_changed = true;
        }
    }
}

static void search_type(Search *search, const Type *type) {
    if (map_get(&search->seen, type)) {
        return;
    }
    map_put(search->checker->arena, &search->seen, type, type);
    if (type->kind == TYPE_NAMED) {
        note_arguments(search, type->named.declaration->parameters, type->named.arguments.items);
        search_type(search, type->named.declaration->body);
    }
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        search_type(search, lattice_part(type, i));
    }
}

static bool search_expr(void *context, Expr *expr) {
    search_type(context, expr->kind == EXPR_IS ? expr->test.type : expr->type);
    if (expr->kind == EXPR_CALL || expr->kind == EXPR_CLOSURE) {
        note_arguments(context, expr->call.callee->type_parameters, expr->call.type_arguments);
    }
    return true;
}

void volatile_templates_settle(Checker *checker) {
    Program *program = checker->program;
    for (bool is_changed = checker->has_volatile_types; is_changed;) {
        Search search = {.checker = checker};
        for (uint32_t i = 0; i < program->functions.count; i++) {
            walk_function(&(Visitor){.context = &search, .expr = search_expr},
                          program->functions.items[i]);
        }
        is_changed = search.is_changed;
    }
    for (uint32_t i = 0; i < checker->guarded_tests.count; i++) {
        const GuardedTest *guarded = checker->guarded_tests.items[i];
        if (!is_needed(checker, guarded)) {
            Expr *value = guarded->whole->let.value;
            *guarded->whole = *guarded->test;
            guarded->whole->test.operand = value;
        }
    }
    if (checker->guarded_tests.count > 0) {
        core_number(program);
    }
}
