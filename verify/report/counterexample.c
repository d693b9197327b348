// The solver's model is tried first. It often describes a state that no run reaches, such as the
// middle of a loop with a weak invariant, so small inputs drawn from a fixed sequence are tried
// next. Whatever fails the check is then shrunk, one part at a time, for as long as it still does.
#include "verify/report/counterexample.h"

#include "core/interpreter/interpreter.h"

enum {
    DRAWN_INPUT_LIMIT = 200,
    SHRINKING_RUN_LIMIT = 400,
    REPLAY_STEPS = 2 * 1000 * 1000,
    TRIAL_STEPS = 20 * 1000, // for the many runs that draw and shrink
    SHALLOW_DEPTH = 3,       // past this, a value that is made up is as small as can be
    DEPTH_LIMIT = 24,
    PART_LIMIT = 2000,
};

typedef struct {
    const Survey *survey;
    Lattice *lattice;
    const Function *function;
    const Failure *failure;
    StaticList statics;
    Arena *arena;
    TypeList type_arguments;
    TypeList types; // of the inputs
    SketchList inputs;
    uint64_t random; // 0 for the plainest choice everywhere
    uint32_t parts;
    uint32_t runs;
} Search;

static uint32_t draw(Search *search, uint32_t choices) {
    if (!search->random) {
        return 0;
    }
    search->random = search->random * UINT64_C(6364136223846793005) + 1442695040888963407U;
    return (uint32_t)(search->random >> 33) % choices;
}

// ---- Fitting sketches to types

static const Sketch *find_field(const Sketch *record, const Name *name) {
    for (uint32_t i = 0; i < record->names.count && i < record->parts.count; i++) {
        if (record->names.items[i] == name) {
            return record->parts.items[i];
        }
    }
    return NULL;
}

static bool has_outline(const Sketch *sketch, const Type *shape) {
    bool fits = sketch && sketch->kind == type_kind(shape);
    if (fits && shape->kind == TYPE_RECORD) {
        fits = shape->record.is_open || sketch->names.count == shape->record.fields.count;
        for (uint32_t i = 0; fits && i < shape->record.fields.count; i++) {
            fits = find_field(sketch, shape->record.fields.items[i].name) != NULL;
        }
    }
    return fits && (shape->kind != TYPE_TUPLE || sketch->parts.count == shape->members.count);
}

// The arm that the sketch fits. If there is none, one is drawn; deep down, the simplest.
static const Type *choose_shape(Search *search, const Sketch *sketch, const Type *type,
                                uint32_t depth) {
    TypeList leaves = lattice_leaves(search->lattice, type);
    const Type *simplest = NULL;
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Type *shape = lattice_shape(search->lattice, leaves.items[i]);
        if (has_outline(sketch, shape)) {
            return shape;
        }
        simplest = !simplest || shape->kind < simplest->kind ? shape : simplest;
    }
    if (search->random && leaves.count && depth < SHALLOW_DEPTH) {
        return lattice_shape(search->lattice, leaves.items[draw(search, leaves.count)]);
    }
    return simplest;
}

static int64_t draw_number(Search *search, Kind kind) {
    static const int64_t numbers[] = {0, 1, 2, 3, -1, 0, 1, 2, 4, 5, -2, 7, 10, 100, 256};
    int64_t number = numbers[draw(search, COUNT_OF(numbers))];
    return kind == KIND_BOOL ? number & 1 : kind == KIND_BYTE ? number & UINT8_MAX : number;
}

static const Type *part_type(const Type *shape, uint32_t position) {
    if (shape->kind == TYPE_CALLABLE) {
        return shape->callable.result; // a callable that is made up ignores its arguments
    }
    return lattice_part(shape, shape->kind == TYPE_ARRAY ? 0 : position);
}

// A sketch that has the type's outline throughout, and follows `model` wherever that does.
static Sketch *fit(Search *search, const Sketch *model, const Type *type, uint32_t depth) {
    enum { LONGEST_DRAWN = 5 };
    Sketch *sketch = ARENA_NEW(search->arena, Sketch);
    bool has_room = depth < DEPTH_LIMIT && search->parts++ < PART_LIMIT;
    const Type *shape = has_room ? choose_shape(search, model, type, depth) : NULL;
    sketch->kind = shape ? type_kind(shape) : KIND_COUNT;
    if (!shape) {
        return sketch;
    }
    model = has_outline(model, shape) ? model : NULL;
    sketch->number = model ? model->number : draw_number(search, sketch->kind);
    uint32_t count = lattice_part_count(shape);
    if (shape->kind == TYPE_ARRAY) {
        count = model                   ? model->parts.count
                : depth < SHALLOW_DEPTH ? draw(search, LONGEST_DRAWN)
                                        : 0;
    } else if (shape->kind == TYPE_CALLABLE) {
        count = shape->callable.result->kind != TYPE_VOID;
    }
    for (uint32_t i = 0; i < count; i++) {
        const Sketch *part = model && i < model->parts.count ? model->parts.items[i] : NULL;
        if (shape->kind == TYPE_RECORD) {
            const Name *name = shape->record.fields.items[i].name;
            VECTOR_PUSH(search->arena, &sketch->names, name);
            part = model ? find_field(model, name) : NULL;
        }
        VECTOR_PUSH(search->arena, &sketch->parts,
                    fit(search, part, part_type(shape, i), depth + 1));
    }
    return sketch;
}

static void fit_inputs(Search *search, SketchList models) {
    search->inputs = (SketchList){0};
    search->parts = 0;
    for (uint32_t i = 0; i < search->types.count; i++) {
        const Sketch *model = i < models.count ? models.items[i] : NULL;
        VECTOR_PUSH(search->arena, &search->inputs, fit(search, model, search->types.items[i], 0));
    }
}

// ---- Replay

typedef struct {
    int64_t address;
    const Type *type;
    Value reference;
} KnownCell;

typedef struct {
    Search *search;
    Arena *arena;
    Interpreter *interpreter;
    VECTOR(KnownCell) cells; // two references with one address are aliases
    bool is_malformed;
} Replay;

static Value make_value(Replay *replay, const Sketch *sketch, const Type *type);

static Value make_reference(Replay *replay, const Sketch *sketch, const Type *contents) {
    for (uint32_t i = 0; i < replay->cells.count; i++) {
        if (replay->cells.items[i].address == sketch->number &&
            replay->cells.items[i].type == contents) {
            return replay->cells.items[i].reference;
        }
    }
    Value reference = value_new_cell(replay->interpreter, contents);
    VECTOR_PUSH(replay->arena, &replay->cells, (KnownCell){sketch->number, contents, reference});
    value_store(replay->interpreter, reference,
                make_value(replay, sketch->parts.items[0], contents));
    return reference;
}

static Value make_value(Replay *replay, const Sketch *sketch, const Type *type) {
    Interpreter *interpreter = replay->interpreter;
    const Type *shape = choose_shape(replay->search, sketch, type, DEPTH_LIMIT);
    if (!shape || sketch->kind == KIND_COUNT || !has_outline(sketch, shape)) {
        replay->is_malformed = true;
        return value_null();
    }
    if (sketch->kind == KIND_REFERENCE) {
        return make_reference(replay, sketch, shape->element);
    }
    ValueList parts = {0};
    for (uint32_t i = 0; i < sketch->parts.count; i++) {
        VECTOR_PUSH(replay->arena, &parts,
                    make_value(replay, sketch->parts.items[i], part_type(shape, i)));
    }
    switch (sketch->kind) {
    case KIND_BOOL:
        return value_bool(sketch->number != 0);
    case KIND_BYTE:
        return value_byte((uint8_t)sketch->number);
    case KIND_INT:
        return value_int(sketch->number);
    case KIND_ARRAY:
        return value_array(interpreter, parts);
    case KIND_RECORD:
        return shape->kind == TYPE_TUPLE ? value_tuple(interpreter, parts)
                                         : value_record(interpreter, sketch->names, parts);
    case KIND_CALLABLE:
        return value_constant_callable(interpreter, shape,
                                       parts.count ? parts.items[0] : (Value){0});
    case KIND_NULL:
    case KIND_REFERENCE:
    case KIND_COUNT:
        break;
    }
    return value_null();
}

static const Name *input_name(const Search *search, uint32_t position) {
    VariableList lists[] = {search->function->captures, search->function->parameters};
    for (size_t i = 0; i < COUNT_OF(lists); position -= lists[i++].count) {
        if (position < lists[i].count) {
            return lists[i].items[position]->name;
        }
    }
    return search->statics.items[position]->name;
}

// A reference to the same cell as an earlier input is shown as that input's name.
static const char *describe_input(const Search *search, Arena *arena, ValueList values,
                                  uint32_t position) {
    Value value = values.items[position];
    for (uint32_t i = 0; value.kind == VALUE_REFERENCE && i < position; i++) {
        const Name *name = input_name(search, i);
        if (name && values.items[i].kind == VALUE_REFERENCE && values.items[i].cell == value.cell) {
            return name->text;
        }
    }
    return value_print(arena, value);
}

static BindingList describe_inputs(const Search *search, Arena *arena, ValueList values) {
    BindingList bindings = {0};
    for (uint32_t i = 0; i < values.count; i++) {
        const Name *name = input_name(search, i);
        if (name || search->function->role == ROLE_WRAPPER) {
            VECTOR_PUSH(
                arena, &bindings,
                (Binding){name ? name->text : "callee", describe_input(search, arena, values, i)});
        }
    }
    return bindings;
}

static bool is_same_failure(const Search *search, Outcome outcome) {
    return outcome.kind == OUTCOME_FAILED &&
           (outcome.check == search->failure->check || outcome.check == search->failure->cause);
}

// Whether the inputs fail the check. If they do, and `found` is given, it is filled in.
static bool fails(Search *search, uint64_t steps, Arena *arena, Counterexample *found) {
    const Survey *survey = search->survey;
    Replay replay = {.search = search,
                     .arena = search->arena,
                     .interpreter = interpreter_create(survey->program, survey->effects,
                                                       (InterpreterOptions){.steps = steps})};
    uint32_t own_count = search->types.count - search->statics.count;
    ValueList values = {0};
    for (uint32_t i = 0; i < search->types.count; i++) {
        Value value = make_value(&replay, search->inputs.items[i], search->types.items[i]);
        VECTOR_PUSH(search->arena, &values, value);
        if (i >= own_count) {
            interpreter_set_static(replay.interpreter, search->statics.items[i - own_count], value);
        }
    }
    BindingList bindings = found ? describe_inputs(search, arena, values) : (BindingList){0};
    values.count = own_count;
    Outcome outcome = {0};
    if (!replay.is_malformed) {
        outcome =
            interpreter_call(replay.interpreter, search->function, search->type_arguments, values);
    }
    bool is_failure = is_same_failure(search, outcome);
    if (is_failure && found) {
        *found = (Counterexample){true, bindings};
    }
    interpreter_destroy(replay.interpreter);
    return is_failure;
}

// ---- Shrinking

static bool still_fails(Search *search) {
    return search->runs++ < SHRINKING_RUN_LIMIT && fails(search, TRIAL_STEPS, NULL, NULL);
}

static bool shrink_number(Search *search, Sketch *sketch) {
    int64_t number = sketch->number;
    int64_t sign = number < 0 ? -1 : 1;
    int64_t smaller[] = {0, 1, sign, number / 2, number - sign};
    size_t count = number == 0 ? 0 : number == 1 ? 1 : COUNT_OF(smaller);
    for (size_t i = 0; i < count; i++) {
        sketch->number = smaller[i];
        if (sketch->number != number && still_fails(search)) {
            return true;
        }
    }
    sketch->number = number;
    return false;
}

static bool drop_element(Search *search, Sketch *array, uint32_t position) {
    Sketch before = *array;
    array->parts.items =
        arena_copy(search->arena, before.parts.items, before.parts.count, sizeof(Sketch *));
    array->parts.count--;
    for (uint32_t i = position; i < array->parts.count; i++) {
        array->parts.items[i] = array->parts.items[i + 1];
    }
    if (still_fails(search)) {
        return true;
    }
    *array = before;
    return false;
}

static bool shrink(Search *search, Sketch *sketch) {
    bool is_smaller = false;
    while (sketch->kind >= KIND_BOOL && sketch->kind <= KIND_INT && shrink_number(search, sketch)) {
        is_smaller = true;
    }
    for (uint32_t i = sketch->parts.count; sketch->kind == KIND_ARRAY && i > 0; i--) {
        is_smaller |= drop_element(search, sketch, i - 1);
    }
    for (uint32_t i = 0; i < sketch->parts.count; i++) {
        is_smaller |= shrink(search, sketch->parts.items[i]);
    }
    return is_smaller;
}

// ---- The search

static void add_input_type(Search *search, const Type *type) {
    VECTOR_PUSH(search->arena, &search->types,
                lattice_substitute(search->lattice, type, search->function->type_parameters,
                                   search->type_arguments));
}

// A template is tried with `int` for each of its variables.
static void find_input_types(Search *search) {
    const Function *function = search->function;
    for (uint32_t i = 0; i < function->type_parameters.count; i++) {
        VECTOR_PUSH(search->arena, &search->type_arguments,
                    lattice_primitive(search->lattice, TYPE_INT));
    }
    for (uint32_t i = 0; i < function->captures.count; i++) {
        add_input_type(search, function->captures.items[i]->type);
    }
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        add_input_type(search, function->parameters.items[i]->type);
    }
    for (uint32_t i = 0; i < search->statics.count; i++) {
        add_input_type(search, search->statics.items[i]->type);
    }
}

static bool find_failing_inputs(Search *search) {
    fit_inputs(search, search->failure->inputs);
    if (fails(search, REPLAY_STEPS, NULL, NULL)) {
        return true;
    }
    for (uint32_t i = 0; search->types.count && i < DRAWN_INPUT_LIMIT; i++) {
        search->random = i * UINT64_C(0x9e3779b97f4a7c15);
        fit_inputs(search, (SketchList){0});
        if (fails(search, TRIAL_STEPS, NULL, NULL)) {
            return true;
        }
    }
    return false;
}

Counterexample counterexample_find(Arena *arena, const Survey *survey, const Function *function,
                                   StaticList statics, const Failure *failure) {
    Search search = {.survey = survey,
                     .lattice = survey->program->lattice,
                     .function = function,
                     .failure = failure,
                     .statics = statics,
                     .arena = arena_create_like(arena)};
    find_input_types(&search);
    Counterexample found = {0};
    if (find_failing_inputs(&search)) {
        for (bool is_smaller = true; is_smaller;) {
            is_smaller = false;
            for (uint32_t i = 0; i < search.inputs.count; i++) {
                is_smaller |= shrink(&search, search.inputs.items[i]);
            }
        }
        fails(&search, REPLAY_STEPS, arena, &found);
    }
    arena_destroy(search.arena);
    return found;
}
