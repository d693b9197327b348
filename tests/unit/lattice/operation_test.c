// Join, meet, difference, hierarchies, and the ways of looking inside a type.
#include "base/text.h"
#include "tests/unit/lattice/notation.h"

static int declare_types(void **state) {
    static const char *const lines[] = {"nat = int where",
                                        "pos = nat where",
                                        "odd = int where",
                                        "Flag = null|bool",
                                        "Scalar = Flag|byte",
                                        "Maybe = byte|null where",
                                        "Holder = {int|null f} where",
                                        "Named = {byte name, ...}",
                                        "Animal = {byte name, int legs, ...}",
                                        "Pet = {byte owner, ...}",
                                        "Cat = {byte name, int legs, byte owner} where",
                                        "Dog = {byte name, int legs, byte owner, bool good} where",
                                        "Bird = {byte name, int legs} where",
                                        "Full<T> = T[] where",
                                        "List<T> = null|{T data, List<T> next}",
                                        "Tree<T> = {T data, &T cell, Tree<T>[] below} where",
                                        NULL};
    *state = world_create(lines);
    return 0;
}

typedef const Type *(*Operation)(Lattice *, const Type *, const Type *);

static void expect(void **state, Operation operation, const char *left, const char *right,
                   const char *expected) {
    World *world = *state;
    const Type *result =
        operation(world->lattice, world_type(world, left), world_type(world, right));
    assert_string_equal(lattice_print(world->arena, result), expected);
}

static void expect_list(World *world, TypeList list, const char *expected) {
    Text text = {.arena = world->arena};
    for (uint32_t i = 0; i < list.count; i++) {
        text_format(&text, "%s%s", i > 0 ? "; " : "", lattice_print(world->arena, list.items[i]));
    }
    assert_string_equal(text_string(&text), expected);
}

static void join_drops_covered_arms(void **state) {
    expect(state, lattice_join, "int", "int", "int");
    expect(state, lattice_join, "void", "int", "int");
    expect(state, lattice_join, "int", "int[]", "int|int[]");
    expect(state, lattice_join, "pos|null", "nat", "null|nat");
    expect(state, lattice_join, "null", "Flag", "Flag");
    expect(state, lattice_join, "Flag", "int", "Flag|int");
    expect(state, lattice_join, "List<int>", "Flag", "List<int>|bool");
    expect(state, lattice_join, "Maybe", "byte|null", "byte|null");
    expect(state, lattice_join, "void[]", "(nat|int)[]", "int[]");
}

static void meet_goes_part_by_part(void **state) {
    expect(state, lattice_meet, "int", "pos", "pos");
    expect(state, lattice_meet, "int", "bool", "void");
    expect(state, lattice_meet, "nat", "odd", "void");
    expect(state, lattice_meet, "nat|bool", "int|null", "nat");
    expect(state, lattice_meet, "int[]", "bool[]", "void[]");
    expect(state, lattice_meet, "Named", "Pet", "{byte name, byte owner, ...}");
    expect(state, lattice_meet, "(nat, int)", "(int, nat)", "(nat, nat)");
    expect(state, lattice_meet, "Full<int|null>", "Full<int|bool>", "Full<int>");
    expect(state, lattice_meet, "method(int)->(nat)", "function(null)->(int)",
           "function(int|null)->(nat)");
}

static void difference_is_about_values(void **state) {
    expect(state, lattice_minus, "nat|bool", "nat", "bool");
    expect(state, lattice_minus, "int", "nat", "int");
    expect(state, lattice_minus, "pos|null", "int", "null");
    expect(state, lattice_minus, "Scalar", "byte", "Flag");
    expect(state, lattice_minus, "Maybe", "null", "byte");
    expect(state, lattice_minus, "Maybe", "int", "Maybe");
    expect(state, lattice_minus, "(int|null)[]", "int[]", "(int|null)[]");
    expect(state, lattice_minus, "{int|null f, ...}", "{null f, ...}", "{int f, ...}");
    expect(state, lattice_minus, "{int|null f, ...}", "{null f}", "{int|null f, ...}");
    expect(state, lattice_minus, "{Flag f, Flag g}", "{null f, null g}", "{Flag f, Flag g}");
    expect(state, lattice_minus, "Holder", "{null f}", "Holder");
    expect(state, lattice_minus, "Holder", "{null f}|{int f}", "void");
    expect(state, lattice_minus, "(Flag, Flag)", "(null, null)|(bool, Flag)", "(null, bool)");
    expect(state, lattice_minus, "List<int>", "null", "{int data, List<int> next}");
}

static void expect_common(World *world, const char *tuple, const char *expected) {
    TypeList types = world_type(world, tuple)->members;
    expect_list(world, lattice_common(world->lattice, world->arena, types, world->declared),
                expected);
}

static void hierarchies_start_with_the_nearest(void **state) {
    World *world = *state;
    expect_list(
        world,
        lattice_supertypes(world->lattice, world->arena, world_type(world, "pos"), world->declared),
        "nat; int");
    expect_list(
        world,
        lattice_supertypes(world->lattice, world->arena, world_type(world, "Cat"), world->declared),
        "{int legs, byte name, byte owner}; Animal; Pet; Named");
    expect_common(world, "(Cat, Dog)", "Animal; Pet");
    expect_common(world, "(Cat, Dog, Bird)", "Animal");
    expect_common(world, "(pos, odd)", "int");
    expect_common(world, "(pos, nat)", "nat");
    expect_common(world, "(pos, Cat)", "");
}

static void arms_stop_at_invariants_and_leaves_do_not(void **state) {
    World *world = *state;
    const Type *type = world_type(world, "Flag|Maybe|nat");
    expect_list(world, lattice_arms(world->lattice, type), "null; bool; Maybe; nat");
    expect_list(world, lattice_leaves(world->lattice, type), "null; bool; byte; nat");
}

static void underlying_types_keep_their_references(void **state) {
    World *world = *state;
    Lattice *lattice = world->lattice;
    assert_ptr_equal(lattice_underlying(lattice, world_type(world, "{pos[] a, &nat b, Flag c}")),
                     world_type(world, "{int[] a, &nat b, Flag c}"));
    const Type *bare = lattice_underlying(lattice, world_type(world, "Tree<nat>"));
    assert_string_equal(lattice_print(world->arena, lattice_unfold(lattice, bare)),
                        "{Tree'<nat>[] below, &nat cell, int data}");
    assert_true(lattice_contains(lattice, bare, TYPE_REFERENCE));
    assert_false(lattice_contains(lattice, bare, TYPE_CALLABLE));
}

static void printing_brackets_what_could_be_misread(void **state) {
    static const char *const texts[] = {"(&int)[]",
                                        "&(int[])",
                                        "&int|null",
                                        "(method(int))|null",
                                        "(int|null)[]",
                                        "{int x, ...}",
                                        "function(int, T)->(int, int)"};
    World *world = *state;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_string_equal(lattice_print(world->arena, world_type(world, texts[i])), texts[i]);
    }
}

static void sealing_finds_faulty_declarations(void **state) {
    (void)state;
    static const char *const lines[] = {"Own = Own|int",
                                        "Ping = Pong",
                                        "Pong = null|Ping",
                                        "Same<T> = T",
                                        "Hidden = Same<Hidden>",
                                        "Nest = Nest[]",
                                        "Twin = (Twin, &Twin)",
                                        "Grow<T> = null|{Grow<T[]> next}",
                                        "Swap<T, U> = T|{Swap<U, T> next}",
                                        "User = Own[]",
                                        NULL};
    static const DeclarationFault faults[] = {DECLARATION_CONTRACTIVE, DECLARATION_CONTRACTIVE,
                                              DECLARATION_CONTRACTIVE, DECLARATION_SOUND,
                                              DECLARATION_CONTRACTIVE, DECLARATION_EMPTY,
                                              DECLARATION_EMPTY,       DECLARATION_EXPANDING,
                                              DECLARATION_SOUND,       DECLARATION_SOUND};
    static const char *const names[] = {"Own",  "Ping", "Pong", "Same", "Hidden",
                                        "Nest", "Twin", "Grow", "Swap", "User"};
    World *world = world_create(lines);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_int_equal(lattice_fault(world->lattice, world_declaration(world, names[i])),
                         faults[i]);
    }
    world_destroy(&(void *){world});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(join_drops_covered_arms),
        cmocka_unit_test(meet_goes_part_by_part),
        cmocka_unit_test(difference_is_about_values),
        cmocka_unit_test(hierarchies_start_with_the_nearest),
        cmocka_unit_test(arms_stop_at_invariants_and_leaves_do_not),
        cmocka_unit_test(underlying_types_keep_their_references),
        cmocka_unit_test(printing_brackets_what_could_be_misread),
        cmocka_unit_test(sealing_finds_faulty_declarations),
    };
    return cmocka_run_group_tests(tests, declare_types, world_destroy);
}
