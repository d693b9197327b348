// The validator's half for functions, statements and scopes. It takes nothing about the program on
// trust, so a part that is missing gets a complaint and is not looked into.
#include "core/validate.h"

#include <inttypes.h>

#include "core/validator.h"

enum { MOST_COMPLAINTS = 10 };

bool validator_require(Validator *validator, bool holds, const char *complaint, ...) {
    if (holds || validator->complaints++ >= MOST_COMPLAINTS) {
        return holds;
    }
    Text *report = &validator->report;
    if (validator->place.source) {
        text_format(report, "%s: ", span_location(validator->scratch, validator->place));
    }
    const Function *function = validator->function;
    if (function) {
        text_format(report, "in %s@%" PRIu32 ": ", function->name ? function->name->text : "",
                    function->index);
    }
    va_list arguments;
    va_start(arguments, complaint);
    text_vformat(report, complaint, arguments);
    va_end(arguments);
    text_append_char(report, '\n');
    return false;
}

bool validator_claim(Validator *validator, const void *node, const char *noun) {
    if (!node) {
        return validator_require(validator, false, "%s is missing", noun);
    }
    bool is_new = !map_get(&validator->seen, node);
    map_put(validator->scratch, &validator->seen, node, node);
    return validator_require(validator, is_new, "%s has two parents", noun);
}

// ---- Scopes

static bool is_listed(const Validator *validator, const Variable *variable) {
    VariableList variables = validator->function->variables;
    return variable && variable->index < variables.count &&
           variables.items[variable->index] == variable;
}

void validator_bind(Validator *validator, const Variable *variable, BindingState state) {
    bool is_whole = variable && variable->type && is_listed(validator, variable);
    validator_require(validator, is_whole, "a variable is missing, or has no number or no type");
    if (is_whole && validator_claim(validator, variable, "a variable")) {
        validator->bindings[variable->index] = state;
    }
}

void validator_unbind(Validator *validator, const Variable *variable) {
    if (is_listed(validator, variable)) {
        validator->bindings[variable->index] = BINDING_NONE;
    }
}

BindingState validator_binding(const Validator *validator, const Variable *variable) {
    return is_listed(validator, variable) ? validator->bindings[variable->index] : BINDING_NONE;
}

// ---- Checks and types

void validator_check(Validator *validator, const Check *check, CheckKind kind) {
    if (!check || !validator_claim(validator, check, "a check")) {
        return;
    }
    CheckList checks = validator->program->checks;
    validator_require(validator,
                      check->id < checks.count && checks.items[check->id] == check &&
                          check->owner == validator->function,
                      "a check has the wrong number or owner");
    validator_require(validator, check->kind == kind, "check #%" PRIu32 " is of the wrong kind",
                      check->id);
}

void validator_bounds(Validator *validator, Bounds bounds) {
    validator_check(validator, bounds.lower, CHECK_INDEX_LOWER);
    validator_check(validator, bounds.upper, CHECK_INDEX_UPPER);
}

void validator_clause_checks(Validator *validator, Check *const *checks, uint32_t count,
                             CheckKind kind) {
    uint32_t found = 0;
    for (; checks && checks[found]; found++) {
        // A clause that tests a type has a check that names the type.
        validator_check(validator, checks[found], checks[found]->type ? checks[found]->kind : kind);
    }
    validator_require(validator, found == count, "%" PRIu32 " clauses have %" PRIu32 " checks",
                      count, found);
}

void validator_same_type(Validator *validator, const char *noun, const Type *actual,
                         const Type *expected) {
    if (actual && expected && actual != expected) {
        validator_require(validator, false, "%s has type `%s`, not `%s`", noun,
                          lattice_print(validator->scratch, actual),
                          lattice_print(validator->scratch, expected));
    }
}

const Type *validator_shape(Validator *validator, const Type *type, TypeKind kind) {
    static const char *const nouns[] = {
        [TYPE_BOOL] = "a bool",           [TYPE_BYTE] = "a byte",         [TYPE_INT] = "an int",
        [TYPE_ARRAY] = "an array",        [TYPE_RECORD] = "a record",     [TYPE_TUPLE] = "a tuple",
        [TYPE_REFERENCE] = "a reference", [TYPE_CALLABLE] = "a callable", [TYPE_NULL] = "null",
    };
    const Type *shape = type ? lattice_shape(validator->lattice, type) : NULL;
    if (shape && shape->kind != kind) {
        validator_require(validator, false, "`%s` is used as %s",
                          lattice_print(validator->scratch, type), nouns[kind]);
        return NULL;
    }
    return shape;
}

// ---- Statements. Each function says whether control can reach the end.

static bool validate_block(Validator *validator, Block block);

static bool is_defined_by_body(const Function *function) {
    return function->kind != FUNCTION_PURE && function->kind != FUNCTION_METHOD;
}

static const Type *validate_root(Validator *validator, const Place *place) {
    if (place->kind == PLACE_VARIABLE) {
        bool is_assignable = validator_binding(validator, place->variable) == BINDING_ASSIGNABLE;
        validator_require(validator, is_assignable,
                          "a store is to a variable that is fixed or out of scope");
        return is_assignable ? place->variable->type : NULL;
    }
    validator_require(validator, validator->function->kind == FUNCTION_METHOD,
                      "pure code writes to a cell or a static");
    if (place->kind == PLACE_STATIC) {
        validator_require(validator, !place->global->is_final, "a store is to a final static");
        return place->global->type;
    }
    const Type *reference = validator_shaped(validator, place->reference, TYPE_REFERENCE);
    validator_require(validator, !reference || place->reference->kind == EXPR_VARIABLE,
                      "the reference of a place is not a variable");
    return reference ? reference->element : NULL;
}

static void validate_step(Validator *validator, const Type *whole, Step step) {
    if (step.kind == STEP_FIELD) {
        const Type *record = validator_shape(validator, whole, TYPE_RECORD);
        const Type *field = record ? lattice_field(record, step.field) : NULL;
        validator_require(validator, !record || field, "a place has no field `%s`",
                          step.field->text);
        validator_same_type(validator, "a step", step.type, field);
    } else if (step.kind == STEP_INDEX) {
        const Type *array = validator_shape(validator, whole, TYPE_ARRAY);
        if (validator_shaped(validator, step.index, TYPE_INT)) {
            validator_require(validator,
                              step.index->kind == EXPR_VARIABLE || step.index->kind == EXPR_INT,
                              "the index of a place is not a variable or a constant");
        }
        validator_bounds(validator, step.bounds);
        validator_same_type(validator, "a step", step.type, array ? array->element : NULL);
    }
}

static void validate_store(Validator *validator, const Stmt *stmt) {
    const Place *place = stmt->store.place;
    validator_require(validator, !is_defined_by_body(validator->function),
                      "a definition has a store");
    if (!validator_claim(validator, place, "a place")) {
        return;
    }
    const Type *type = place->type;
    validator_same_type(validator, "a place", type, validate_root(validator, place));
    for (uint32_t i = 0; i < place->steps.count; i++) {
        validate_step(validator, type, place->steps.items[i]);
        type = place->steps.items[i].type;
    }
    validator_require(validator, type != NULL, "a place has no type");
    validator_operand(validator, stmt->store.value, type);
}

static bool validate_loop(Validator *validator, const Loop *loop) {
    validator_require(validator, !is_defined_by_body(validator->function),
                      "a definition has a loop");
    if (!validator_claim(validator, loop, "a loop")) {
        return false;
    }
    if (loop->kind == LOOP_FOR) {
        validator_range(validator, loop->range);
    } else {
        validator_shaped(validator, loop->condition, TYPE_BOOL);
    }
    for (uint32_t i = 0; i < loop->invariants.count; i++) {
        LoopInvariant invariant = loop->invariants.items[i];
        validator_shaped(validator, invariant.condition, TYPE_BOOL);
        validator_check(validator, invariant.entry, CHECK_LOOP_ENTRY);
        validator_check(validator, invariant.step, CHECK_LOOP_STEP);
    }
    LoopExits outer = validator->exits;
    validator->exits = (LoopExits){.is_in_loop = true};
    bool ends_pass = validate_block(validator, loop->body) || validator->exits.continues;
    bool breaks = validator->exits.breaks;
    validator->exits = outer;
    if (loop->kind == LOOP_FOR) {
        validator_unbind(validator, loop->range ? loop->range->variable : NULL);
        return true;
    }
    const Expr *condition = loop->condition;
    bool is_endless = condition && condition->kind == EXPR_BOOL && condition->constant.value;
    return breaks || (!is_endless && (loop->kind == LOOP_WHILE || ends_pass));
}

static void validate_return(Validator *validator, const Stmt *stmt) {
    const Function *function = validator->function;
    if (function->result_type->kind != TYPE_VOID) {
        validator_operand(validator, stmt->result.value, function->result_type);
    } else {
        validator_require(validator, !stmt->result.value, "a value is returned in place of none");
    }
    validator_clause_checks(validator, stmt->result.postconditions, function->postconditions.count,
                            CHECK_POSTCONDITION);
}

static void validate_debug(Validator *validator, const Stmt *stmt) {
    const Type *array = validator_shaped(validator, stmt->value, TYPE_ARRAY);
    validator_shape(validator, array ? array->element : NULL, TYPE_INT);
}

static bool validate_branch(Validator *validator, const Stmt *stmt) {
    validator_shaped(validator, stmt->branch.condition, TYPE_BOOL);
    bool then_ends = validate_block(validator, stmt->branch.then);
    return validate_block(validator, stmt->branch.otherwise) || then_ends;
}

static bool validate_stmt(Validator *validator, const Stmt *stmt) {
    if (stmt->span.source) {
        validator->place = stmt->span;
    }
    switch (stmt->kind) {
    case STMT_DECLARE:
        if (stmt->declare.value && stmt->declare.variable) {
            validator_operand(validator, stmt->declare.value, stmt->declare.variable->type);
        }
        validator_bind(validator, stmt->declare.variable, BINDING_ASSIGNABLE);
        break;
    case STMT_STORE:
        validate_store(validator, stmt);
        break;
    case STMT_EVALUATE:
        validator_expr(validator, stmt->value);
        break;
    case STMT_CHECK:
        validator_guard(validator, stmt->guard);
        break;
    case STMT_FAIL:
        validator_require(validator, stmt->guard.check && !stmt->guard.condition,
                          "`fail` needs a check and no condition");
        validator_check(validator, stmt->guard.check, CHECK_FAIL);
        return false;
    case STMT_DEBUG:
        validate_debug(validator, stmt);
        break;
    case STMT_IF:
        return validate_branch(validator, stmt);
    case STMT_LOOP:
        return validate_loop(validator, stmt->loop);
    case STMT_BREAK:
    case STMT_CONTINUE:
        validator_require(validator, validator->exits.is_in_loop, "a jump is outside a loop");
        validator->exits.breaks |= stmt->kind == STMT_BREAK;
        validator->exits.continues |= stmt->kind == STMT_CONTINUE;
        return false;
    case STMT_RETURN:
        validate_return(validator, stmt);
        return false;
    }
    return true;
}

static bool validate_block(Validator *validator, Block block) {
    bool ends = true;
    for (uint32_t i = 0; i < block.count; i++) {
        if (validator_claim(validator, block.items[i], "a statement")) {
            ends &= validate_stmt(validator, block.items[i]);
        }
    }
    for (uint32_t i = 0; i < block.count; i++) {
        if (block.items[i] && block.items[i]->kind == STMT_DECLARE) {
            validator_unbind(validator, block.items[i]->declare.variable);
        }
    }
    return ends;
}

// ---- Declarations

static void bind_inputs(Validator *validator, VariableList inputs) {
    for (uint32_t i = 0; i < inputs.count; i++) {
        validator_bind(validator, inputs.items[i], BINDING_FIXED);
    }
}

static void validate_clauses(Validator *validator, ClauseList clauses) {
    for (uint32_t i = 0; i < clauses.count; i++) {
        validator_shaped(validator, clauses.items[i].condition, TYPE_BOOL);
    }
}

// An entry stands in for its function, so it takes and gives the same.
static void validate_entry(Validator *validator, const Function *entry, Role role) {
    const Function *function = validator->function;
    if (!entry) {
        return;
    }
    validator_require(validator,
                      entry->role == role && entry->captures.count == function->captures.count &&
                          entry->type_parameters.count == function->type_parameters.count,
                      "an entry has the wrong role, captures or template parameters");
    validator_same_type(validator, "an entry", core_signature(validator->program, entry),
                        core_signature(validator->program, function));
}

static void validate_invariant(Validator *validator, const Function *function) {
    FunctionList conjuncts = core_invariants(validator->program, function->constrains);
    validator_require(validator,
                      function->conjunct < conjuncts.count &&
                          conjuncts.items[function->conjunct] == function,
                      "an invariant is not listed with its type");
    if (validator_require(validator,
                          function->parameters.count == 1 && function->body.count == 1 &&
                              function->body.items[0]->kind == STMT_RETURN,
                          "an invariant needs one parameter and a single return")) {
        validator_same_type(validator, "an invariant's subject",
                            function->parameters.items[0]->type, function->constrains->body);
    }
    validator_shape(validator, function->result_type, TYPE_BOOL);
}

static void validate_function(Validator *validator, const Function *function) {
    validator->function = function;
    validator->place = function->span;
    validator->bindings = ARENA_ARRAY(validator->scratch, BindingState, function->variables.count);
    bind_inputs(validator, function->captures);
    bind_inputs(validator, function->parameters);
    validate_clauses(validator, function->preconditions);
    if (function->result) {
        validator_bind(validator, function->result, BINDING_FIXED);
        validator_same_type(validator, "the result", function->result->type, function->result_type);
    }
    validate_clauses(validator, function->postconditions);
    validator_unbind(validator, function->result);
    validate_entry(validator, function->host_entry, ROLE_HOST_ENTRY);
    validate_entry(validator, function->value_entry, ROLE_VALUE_ENTRY);
    if (function->kind == FUNCTION_INVARIANT && function->role == ROLE_DECLARED) {
        validate_invariant(validator, function);
    }
    if (function->role == ROLE_WRAPPER) {
        validator_require(validator, function->captures.count > 0, "a wrapper wraps nothing");
    }
    bool ends = validate_block(validator, function->body);
    validator_require(validator, !ends, "control can reach the end of the body");
}

static void validate_static(Validator *validator, const Static *global, uint32_t position) {
    const Function *initialiser = global->initialiser;
    validator->function = NULL;
    validator->place = global->span;
    validator_require(validator, global->index == position, "a static has the wrong number");
    if (validator_require(validator, validator_lists(validator, initialiser),
                          "a static's initialiser is not among the functions")) {
        validator_same_type(validator, "an initialiser", initialiser->result_type, global->type);
    }
}

bool validator_lists(const Validator *validator, const Function *function) {
    FunctionList functions = validator->program->functions;
    return function && function->index < functions.count &&
           functions.items[function->index] == function;
}

const char *core_validate(Arena *arena, const Program *program) {
    Validator validator = {.scratch = arena_create_like(arena),
                           .program = program,
                           .lattice = program->lattice,
                           .report = {.arena = arena}};
    for (uint32_t i = 0; i < program->statics.count; i++) {
        validate_static(&validator, program->statics.items[i], i);
    }
    for (uint32_t i = 0; i < program->functions.count; i++) {
        validate_function(&validator, program->functions.items[i]);
    }
    arena_destroy(validator.scratch);
    return validator.complaints > 0 ? text_string(&validator.report) : NULL;
}
