// What the lattice says of types must hold of values. Seeded random types are written out as a
// program with real invariants, and the interpreter decides which random values belong to which.
#include "base/text.h"
#include "tests/unit/core/sample.h"
#include "tests/unit/lattice/random_types.h"

enum { SEEDS = 60, VALUES = 4 * RANDOM_TYPES, VALUE_DEPTH = 5, STEPS = 100 * 1000 * 1000 };

// Every random type flows into `Data`, so one function serves as the invariant of any of them.
static const char PRELUDE[] = "type Data is null|bool|int|Data[]|{Data f0, ...}|(Data, Data)\n"
                              "function weight(Data data) -> int:\n"
                              "    if data is int:\n"
                              "        return data\n"
                              "    else if data is Data[]:\n"
                              "        return |data|\n"
                              "    else if data is {Data f0, ...}:\n"
                              "        return 1 + weight(data.f0)\n"
                              "    return 0\n";

static const char *write_program(RandomTypes *random) {
    Text text = {.arena = random->arena};
    text_append(&text, PRELUDE);
    for (uint32_t i = 0; i < RANDOM_DECLARATIONS; i++) {
        const TypeDeclaration *type = random->declarations[i];
        bool is_template = type->parameters.count > 0;
        bool is_sound = lattice_fault(random->lattice, type) == DECLARATION_SOUND;
        text_format(&text, "type %s%s is (%s x)", type->name->text, is_template ? "<T>" : "",
                    is_sound ? lattice_print(random->arena, type->body) : "null");
        if (type->is_constrained && !is_template) {
            text_format(&text, " where (weight(x) %% 3) != %u", i % 3);
        }
        text_append(&text, type->is_constrained && is_template ? " where true\n" : "\n");
    }
    for (uint32_t i = 0; i < RANDOM_TYPES; i++) {
        text_format(&text, "type S%u is (%s x)\n", i,
                    lattice_print(random->arena, random->types[i]));
    }
    return text_string(&text);
}

// A value of about the type's form. It may break an invariant, or be cut short with a null.
static Value draw_value(RandomTypes *random, Sample *sample, const Type *type, uint32_t depth) {
    type = lattice_shape(sample->lattice, type);
    uint32_t count = lattice_part_count(type);
    if (type->kind == TYPE_UNION) {
        return draw_value(random, sample, lattice_part(type, random_below(random, count)), depth);
    }
    if (type->kind == TYPE_INT || type->kind == TYPE_BOOL) {
        return type->kind == TYPE_INT ? value_int(random_below(random, 3)) : value_bool(true);
    }
    if (count == 0 || depth == 0) {
        return value_null();
    }
    ValueList parts = {0};
    for (uint32_t size = type->kind == TYPE_ARRAY ? random_below(random, 3) : count;
         parts.count < size;) {
        VECTOR_PUSH(sample->arena, &parts,
                    draw_value(random, sample, lattice_part(type, parts.count % count), depth - 1));
    }
    if (type->kind != TYPE_RECORD) {
        return (type->kind == TYPE_ARRAY ? value_array : value_tuple)(sample->interpreter, parts);
    }
    if (type->record.is_open && random_below(random, 2)) {
        VECTOR_PUSH(sample->arena, &parts, value_null());
    }
    NameList names = {0};
    while (names.count < parts.count) {
        VECTOR_PUSH(sample->arena, &names,
                    name_of(&sample->names, random->field_names[names.count]->text));
    }
    return value_record(sample->interpreter, names, parts);
}

typedef struct {
    Sample *sample;
    uint32_t seed;
    const Type *types[RANDOM_TYPES];
    Value values[VALUES];
    bool belongs[RANDOM_TYPES][VALUES];
} Trial;

// How often a law had something to say, so that none passes for want of cases.
typedef struct {
    uint32_t flows;
    uint32_t differences;
} Witnesses;

static bool belongs(const Trial *trial, uint32_t value, const Type *type) {
    Outcome outcome = interpreter_test(trial->sample->interpreter, trial->values[value], type);
    assert_int_equal(outcome.kind, OUTCOME_VALUE);
    return outcome.value.number != 0;
}

static void require(bool holds, const char *law, const Trial *trial, uint32_t source,
                    uint32_t target, uint32_t value) {
    if (!holds) {
        fail_msg("seed %u: %s fails for S%u, S%u and %s", trial->seed, law, source, target,
                 value_print(trial->sample->arena, trial->values[value]));
    }
}

static void check_pair(const Trial *trial, uint32_t source, uint32_t target, Witnesses *witnesses) {
    Lattice *lattice = trial->sample->lattice;
    bool flows = lattice_flows(lattice, trial->types[source], trial->types[target]);
    const Type *rest = lattice_minus(lattice, trial->types[source], trial->types[target]);
    bool is_smaller = !lattice_flows(lattice, trial->types[source], rest);
    for (uint32_t value = 0; value < VALUES; value++) {
        if (!trial->belongs[source][value]) {
            continue;
        }
        if (flows) {
            require(trial->belongs[target][value], "subtyping", trial, source, target, value);
            witnesses->flows += source != target;
        } else if (!trial->belongs[target][value] && rest != trial->types[source]) {
            require(belongs(trial, value, rest), "difference", trial, source, target, value);
            witnesses->differences += is_smaller;
        }
    }
}

static void run_trial(uint32_t seed, Witnesses *witnesses) {
    void *state = NULL;
    sample_set_up(&state);
    RandomTypes *random = random_types_create(seed, true);
    Sample *sample = sample_lower(&state, write_program(random));
    sample_restart(sample, (InterpreterOptions){.steps = STEPS});
    Trial *trial = ARENA_NEW(sample->arena, Trial);
    trial->sample = sample;
    trial->seed = seed;
    for (uint32_t i = 0; i < RANDOM_TYPES; i++) {
        trial->types[i] = sample_type(sample, arena_format(sample->arena, "S%u", i));
    }
    for (uint32_t value = 0; value < VALUES; value++) {
        trial->values[value] =
            draw_value(random, sample, trial->types[value % RANDOM_TYPES], VALUE_DEPTH);
        for (uint32_t i = 0; i < RANDOM_TYPES; i++) {
            trial->belongs[i][value] = belongs(trial, value, trial->types[i]);
        }
    }
    for (uint32_t pair = 0; pair < RANDOM_TYPES * RANDOM_TYPES; pair++) {
        check_pair(trial, pair / RANDOM_TYPES, pair % RANDOM_TYPES, witnesses);
    }
    random_types_destroy(random);
    sample_tear_down(&state);
}

static void values_obey_subtyping_and_difference(void **state) {
    (void)state;
    Witnesses witnesses = {0};
    for (uint32_t seed = 1; seed <= SEEDS; seed++) {
        run_trial(seed, &witnesses);
    }
    print_message("%u values of a subtype, %u of a difference\n", witnesses.flows,
                  witnesses.differences);
    assert_true(witnesses.flows > SEEDS * VALUES);
    assert_true(witnesses.differences > SEEDS * VALUES);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(values_obey_subtyping_and_difference)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
