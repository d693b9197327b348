// Casts between callable types. No test can tell what a callable will return, so the cast wraps it
// in a lambda that checks each call, and rebuilds whatever value holds it.
#include "types/expression.h"

// ---- Finding what no test can decide

static bool is_hidden(Body *body, const Type *source, const Type *target, Map *seen);

static bool hides_in_leaf(Body *body, const Type *source, const Type *target, Map *seen) {
    bool found = false;
    switch (source->kind) {
    case TYPE_CALLABLE:
        return lattice_relate(body->lattice, source, target) != RELATION_UNRELATED ||
               body_flows(body, target, source);
    case TYPE_REFERENCE:
        return body_flows(body, target, source) ||
               lattice_equivalent(body->lattice, lattice_underlying(body->lattice, source->element),
                                  lattice_underlying(body->lattice, target->element));
    case TYPE_ARRAY:
        return is_hidden(body, source->element, target->element, seen);
    case TYPE_TUPLE:
        for (uint32_t i = 0; i < source->members.count && !found; i++) {
            found = source->members.count == target->members.count &&
                    is_hidden(body, source->members.items[i], target->members.items[i], seen);
        }
        return found;
    case TYPE_RECORD:
        if (lattice_relate(body->lattice, source, target) == RELATION_UNRELATED &&
            !body_flows(body, target, source)) {
            return false;
        }
        for (uint32_t i = 0; i < source->record.fields.count && !found; i++) {
            const Field *field = &source->record.fields.items[i];
            const Type *wanted = lattice_field(target, field->name);
            found = wanted && is_hidden(body, field->type, wanted, seen);
        }
        return found;
    default:
        return false;
    }
}

static bool is_hidden(Body *body, const Type *source, const Type *target, Map *seen) {
    if (body_flows(body, source, target) || map_get_pair(seen, source, target)) {
        return false;
    }
    map_put_pair(body->arena, seen, source, target, source);
    TypeList sources = lattice_leaves(body->lattice, source);
    for (uint32_t i = 0; i < sources.count; i++) {
        const Type *shape = body_shape(body, sources.items[i]);
        TypeList cases = body_cases(body, target, shape->kind);
        bool fits = false;
        bool hides = false;
        for (uint32_t j = 0; j < cases.count; j++) {
            const Type *wanted = body_shape(body, cases.items[j]);
            fits |= body_flows(body, shape, wanted);
            hides |= !fits && hides_in_leaf(body, shape, wanted, seen);
        }
        if (hides && !fits) {
            return true;
        }
    }
    return false;
}

bool wrapper_is_needed(Body *body, const Type *source, const Type *target) {
    if (!lattice_contains(body->lattice, target, TYPE_CALLABLE) &&
        !lattice_contains(body->lattice, target, TYPE_REFERENCE)) {
        return false;
    }
    Map seen = {0};
    return is_hidden(body, source, target, &seen);
}

// ---- Wrapping

// Each use of a shared part is wrapped by itself, so a few aliases can ask for billions.
enum { WRAPPED_PART_LIMIT = 200 * 1000 };

typedef struct {
    Body *body;
    const Site *site;
    Span subject;
    Map under_way; // pairs of types, to notice recursion
    uint32_t parts;
} Wrapping;

static Expr *wrap(Wrapping *wrapping, Expr *value, const Type *target);

static Expr *give_up(Wrapping *wrapping, const Type *source, const Type *target) {
    Body *body = wrapping->body;
    Diagnostic *error = body_error(body, CODE_TYPE_MISMATCH, wrapping->subject,
                                   "a cast from `%s` to `%s` cannot be checked",
                                   body_show(body, source), body_show(body, target));
    body_note(body, error,
              "references cannot be cast, nor can callables inside an open record or a "
              "recursive type; build the value anew with the wanted type");
    return NULL;
}

// Wraps what needs it, and checks the rest.
static Expr *wrap_and_cast(Wrapping *wrapping, Expr *value, const Type *target) {
    Expr *wrapped = wrap(wrapping, value, target);
    return wrapped
               ? conversion_cast(wrapping->body, wrapped, target, wrapping->site, wrapping->subject)
               : NULL;
}

static Function *new_function(Wrapping *wrapping, FunctionKind kind, Role role,
                              const Type *result) {
    Body *body = wrapping->body;
    Function *function = declarations_new_function(body->checker, body->declared, kind, role);
    function->span = wrapping->subject;
    function->result_type = result;
    function->result = result->kind == TYPE_VOID ? NULL : make_temporary(body, result);
    return function;
}

// For `&f` the wrapper names f itself, so that the verifier can use its contract.
static Expr *wrapped_callee(Body *body, const Expr *value, Variable *capture) {
    if (value->kind == EXPR_CLOSURE && value->call.callee->role == ROLE_DECLARED) {
        return arena_copy(body->arena, value, 1, sizeof *value);
    }
    return make_read(body, capture, NO_SPAN);
}

static Expr *wrap_callable(Wrapping *wrapping, Expr *value, const Type *target) {
    Body *body = wrapping->body;
    const Type *source = body_shape(body, value->type);
    if (lattice_relate(body->lattice, source, target) == RELATION_UNRELATED) {
        return give_up(wrapping, source, target);
    }
    FunctionKind kind = target->callable.kind == CALLABLE_METHOD ? FUNCTION_METHOD : FUNCTION_PURE;
    Function *wrapper = new_function(wrapping, kind, ROLE_WRAPPER, target->callable.result);
    VECTOR_PUSH(body->arena, &wrapper->captures, make_temporary(body, value->type));

    Expr *call = make_expr(body, EXPR_CALL_VALUE, source->callable.result, NO_SPAN);
    call->call_value.callee = wrapped_callee(body, value, wrapper->captures.items[0]);
    call->call_value.check = make_check(body, CHECK_HIDDEN_PRECONDITION, wrapping->subject);
    for (uint32_t i = 0; i < target->callable.parameters.count; i++) {
        Variable *parameter = make_temporary(body, target->callable.parameters.items[i]);
        parameter->name =
            name_of(body->checker->names, arena_format(body->arena, "argument%u", i + 1));
        VECTOR_PUSH(body->arena, &wrapper->parameters, parameter);
        Expr *argument = wrap_and_cast(wrapping, make_read(body, parameter, NO_SPAN),
                                       source->callable.parameters.items[i]);
        if (!argument) {
            return NULL;
        }
        VECTOR_PUSH(body->arena, &call->call_value.arguments, argument);
    }
    Expr *result = wrap_and_cast(wrapping, call, target->callable.result);
    if (!result) {
        return NULL;
    }
    wrapper->body = make_returning(body, result, wrapping->subject);
    Expr *closure = make_call(body, EXPR_CLOSURE, wrapper, body->declared->variables, target,
                              wrapping->subject);
    VECTOR_PUSH(body->arena, &closure->call.arguments, value);
    return closure;
}

static Expr *wrap_record(Wrapping *wrapping, Expr *value, const Type *target) {
    Body *body = wrapping->body;
    FieldList fields = body_shape(body, value->type)->record.fields;
    Variable *whole = make_temporary(body, value->type);
    Expr *record = make_expr(body, EXPR_RECORD, NULL, NO_SPAN);
    for (uint32_t i = 0; i < fields.count; i++) {
        const Name *name = fields.items[i].name;
        Expr *field = make_field(body, make_read(body, whole, NO_SPAN), name, NO_SPAN);
        const Type *wanted = lattice_field(target, name);
        field = wanted ? wrap(wrapping, field, wanted) : field;
        if (!field) {
            return NULL;
        }
        VECTOR_PUSH(body->arena, &record->record, (FieldValue){name, field});
    }
    make_record_type(body, record);
    return make_let(body, whole, value, record);
}

static Expr *wrap_tuple(Wrapping *wrapping, Expr *value, const Type *target) {
    Body *body = wrapping->body;
    Variable *whole = make_temporary(body, value->type);
    ExprList components = {0};
    for (uint32_t i = 0; i < target->members.count; i++) {
        Expr *component = wrap(wrapping, make_component(body, make_read(body, whole, NO_SPAN), i),
                               target->members.items[i]);
        if (!component) {
            return NULL;
        }
        VECTOR_PUSH(body->arena, &components, component);
    }
    return make_let(body, whole, value, make_tuple(body, components, NO_SPAN));
}

static Expr *wrapped_element(Wrapping *wrapping, Variable *array, Expr *index, const Type *target) {
    Body *body = wrapping->body;
    Expr *element =
        make_element(body, make_read(body, array, NO_SPAN), index, (Bounds){0}, NO_SPAN);
    return wrap_and_cast(wrapping, element, target->element);
}

// result = [wrap(array[0]); |array|]; for i in 1..|array|: result[i] = wrap(array[i])
static bool fill_wrapped_array(Wrapping *wrapping, Variable *array, const Type *target) {
    Body *body = wrapping->body;
    Variable *position = make_temporary(body, body_primitive(body, TYPE_INT));
    Expr *first = wrapped_element(wrapping, array, make_int(body, 0), target);
    Expr *later =
        first ? wrapped_element(wrapping, array, make_read(body, position, NO_SPAN), target) : NULL;
    if (!later) {
        return false;
    }
    Expr *filled = make_expr(body, EXPR_REPEAT, target, NO_SPAN);
    filled->repeat.value = first;
    filled->repeat.count = make_length(body, make_read(body, array, NO_SPAN), NO_SPAN);
    Variable *result = make_saved(body, filled);

    Loop *loop = ARENA_NEW(body->arena, Loop);
    loop->kind = LOOP_FOR;
    loop->range = ARENA_NEW(body->arena, Range);
    *loop->range = (Range){position, make_int(body, 1),
                           make_length(body, make_read(body, array, NO_SPAN), NO_SPAN), NULL};
    make_stmt(body, STMT_LOOP, wrapping->subject)->loop = loop;
    make_stmt(body, STMT_RETURN, wrapping->subject)->result.value =
        make_read(body, result, NO_SPAN);

    body->block = &loop->body;
    Place *place = ARENA_NEW(body->arena, Place);
    *place = (Place){.kind = PLACE_VARIABLE, .type = target, .variable = result};
    VECTOR_PUSH(body->arena, &place->steps,
                (Step){.kind = STEP_INDEX,
                       .type = target->element,
                       .index = make_read(body, position, NO_SPAN)});
    Stmt *store = make_stmt(body, STMT_STORE, wrapping->subject);
    store->store.place = place;
    store->store.value = later;
    return true;
}

static Expr *wrap_array(Wrapping *wrapping, Expr *value, const Type *target) {
    Body *body = wrapping->body;
    Function *helper = new_function(wrapping, FUNCTION_PURE, ROLE_HELPER, target);
    Variable *array = make_temporary(body, value->type);
    VECTOR_PUSH(body->arena, &helper->parameters, array);

    Block *outer = body->block;
    body->block = &helper->body;
    Stmt *if_empty = make_stmt(body, STMT_IF, wrapping->subject);
    if_empty->branch.condition =
        make_operation(body, OP_EQUAL, make_length(body, make_read(body, array, NO_SPAN), NO_SPAN),
                       make_int(body, 0), NO_SPAN);
    if_empty->branch.then =
        make_returning(body, make_expr(body, EXPR_ARRAY, target, NO_SPAN), wrapping->subject);
    bool is_filled = fill_wrapped_array(wrapping, array, target);
    body->block = outer;

    Expr *call =
        make_call(body, EXPR_CALL, helper, body->declared->variables, target, wrapping->subject);
    VECTOR_PUSH(body->arena, &call->call.arguments, value);
    return is_filled ? call : NULL;
}

static Expr *wrap_union(Wrapping *wrapping, Expr *value, const Type *target) {
    Body *body = wrapping->body;
    TypeList leaves = lattice_leaves(body->lattice, value->type);
    Variable *whole = make_temporary(body, value->type);
    ExprList arms = {0};
    TypeList types = {0};
    for (uint32_t i = 0; i < leaves.count; i++) {
        Expr *arm = make_narrow(body, make_read(body, whole, NO_SPAN), leaves.items[i]);
        // A value whose invariant an alias has broken fails every test, and comes to the last arm.
        if (i + 1 == leaves.count && arm->kind == EXPR_NARROW &&
            volatility_is_possible(body->checker, value->type)) {
            arm->kind = EXPR_CAST;
            arm->span = wrapping->subject;
            arm->conversion.check =
                make_type_check(body, wrapping->site, wrapping->subject, value->type);
        }
        arm = wrap(wrapping, arm, target);
        if (!arm) {
            return NULL;
        }
        VECTOR_PUSH(body->arena, &arms, arm);
        VECTOR_PUSH(body->arena, &types, arm->type);
    }
    const Type *type = lattice_union(body->lattice, types);
    Expr *result = NULL;
    for (uint32_t i = arms.count; i-- > 0;) {
        Expr *arm = make_convert(body, arms.items[i], type);
        Expr *test = make_test(body, make_read(body, whole, NO_SPAN), leaves.items[i], NO_SPAN);
        result = result ? make_choice(body, test, arm, result) : arm;
    }
    return result ? make_let(body, whole, value, result) : value;
}

static Expr *wrap_leaf(Wrapping *wrapping, Expr *value, const Type *target) {
    Body *body = wrapping->body;
    const Type *source = body_shape(body, value->type);
    TypeList cases = body_cases(body, target, source->kind);
    const Type *wanted = NULL;
    Relation best = RELATION_UNRELATED;
    for (uint32_t i = 0; i < cases.count; i++) {
        Relation relation = lattice_relate(body->lattice, source, cases.items[i]);
        if (relation < best) {
            best = relation;
            wanted = body_shape(body, cases.items[i]);
        }
    }
    if (!wanted) {
        return give_up(wrapping, value->type, target);
    }
    switch (source->kind) {
    case TYPE_CALLABLE:
        return wrap_callable(wrapping, value, wanted);
    case TYPE_ARRAY:
        return wrap_array(wrapping, value, wanted);
    case TYPE_TUPLE:
        return wrap_tuple(wrapping, value, wanted);
    default:
        return source->kind == TYPE_RECORD && !source->record.is_open
                   ? wrap_record(wrapping, value, wanted)
                   : give_up(wrapping, value->type, target);
    }
}

static Expr *wrap(Wrapping *wrapping, Expr *value, const Type *target) {
    Body *body = wrapping->body;
    const Type *source = value->type;
    if (!wrapper_is_needed(body, source, target)) {
        return value;
    }
    if (map_get_pair(&wrapping->under_way, source, target)) {
        return give_up(wrapping, source, target);
    }
    if (++wrapping->parts > WRAPPED_PART_LIMIT) {
        body_error(body, CODE_LIMIT_EXCEEDED, wrapping->subject,
                   "this cast must wrap more parts than the limit of %d", WRAPPED_PART_LIMIT);
        return NULL;
    }
    map_put_pair(body->arena, &wrapping->under_way, source, target, source);
    Expr *wrapped = body_shape(body, source)->kind == TYPE_UNION
                        ? wrap_union(wrapping, value, target)
                        : wrap_leaf(wrapping, value, target);
    map_put_pair(body->arena, &wrapping->under_way, source, target, NULL);
    if (wrapped && wrapper_is_needed(body, wrapped->type, target)) {
        return give_up(wrapping, source, target);
    }
    return wrapped;
}

Expr *wrapper_apply(Body *body, Expr *value, const Type *target, const Site *site, Span subject) {
    Wrapping wrapping = {.body = body, .site = site, .subject = subject};
    return wrap(&wrapping, value, target);
}
