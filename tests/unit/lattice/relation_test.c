// How pairs of types relate, and the reasons given.
#include "tests/unit/lattice/notation.h"

static int declare_types(void **state) {
    static const char *const lines[] = {"nat = int where",
                                        "pos1 = int where",
                                        "pos2 = nat where",
                                        "bnat = nat",
                                        "even = int where parity",
                                        "even2 = int where parity",
                                        "Maybe = int|null where",
                                        "Text = int[]",
                                        "Point = {int x, int y} where",
                                        "Named = {Text name, ...}",
                                        "Animal = {Text name, int legs, ...}",
                                        "Pet = {Text owner, ...}",
                                        "Cat = {Text name, int legs, Text owner}",
                                        "Box<T> = {T value}",
                                        "Cell<T> = &T",
                                        "Full<T> = T[] where",
                                        "Sink<T> = function(T)->(int) where",
                                        "Slot<T> = {&T cell} where",
                                        "Thunk<T> = method()->(T) where",
                                        "List<T> = null|{T data, List<T> next}",
                                        "Ints = null|{int data, Ints next}",
                                        "Nats = null|{nat data, Nats next}",
                                        "Pairs = null|{int data, null|{int data, Pairs next} next}",
                                        "Ring1 = {Link1 link, int tail}",
                                        "Link1 = null|{Ring1 ring}",
                                        "Ring2 = {Link2 link, bool tail}",
                                        "Link2 = null|{Ring2 ring}",
                                        NULL};
    *state = world_create(lines);
    return 0;
}

static void expect(void **state, const char *source, const char *target, Relation expected) {
    World *world = *state;
    Relation relation =
        lattice_relate(world->lattice, world_type(world, source), world_type(world, target));
    if (relation != expected) {
        fail_msg("`%s` to `%s` is relation %d, not %d", source, target, relation, expected);
    }
}

// A strict subtype one way, and `back` the other way.
static void expect_below(void **state, const char *lower, const char *upper, Relation back) {
    expect(state, lower, upper, RELATION_SUBTYPE);
    expect(state, upper, lower, back);
}

static void expect_unrelated(void **state, const char *left, const char *right) {
    expect(state, left, right, RELATION_UNRELATED);
    expect(state, right, left, RELATION_UNRELATED);
}

static void bottom_and_top(void **state) {
    expect_below(state, "void", "int", RELATION_UNRELATED);
    expect_below(state, "void", "int[]", RELATION_UNRELATED);
    expect_below(state, "Cat", "any", RELATION_TEST);
    expect_below(state, "void[]", "Text[]", RELATION_TEST);
    expect_below(state, "{void value}", "{int value}", RELATION_UNRELATED);
    expect_unrelated(state, "int", "byte");
    expect_unrelated(state, "int[]", "bool[]");
}

static void nominal_chains(void **state) {
    expect_below(state, "nat", "int", RELATION_CONSTRAINT);
    expect_below(state, "pos2", "int", RELATION_CONSTRAINT);
    expect_below(state, "pos2", "bnat", RELATION_CONSTRAINT);
    expect_below(state, "pos2", "null|bnat", RELATION_TEST);
    expect_below(state, "nat", "bnat", RELATION_SUBTYPE);
    expect_below(state, "even", "even2", RELATION_SUBTYPE);
    expect(state, "pos1", "nat", RELATION_CONSTRAINT);
    expect(state, "pos1", "pos2", RELATION_CONSTRAINT);
}

static void unions(void **state) {
    expect_below(state, "int", "int|Text", RELATION_TEST);
    expect_below(state, "nat", "int|nat", RELATION_CONSTRAINT);
    expect_below(state, "nat|null", "null|int", RELATION_CONSTRAINT);
    expect_below(state, "Maybe", "int|null", RELATION_CONSTRAINT);
    expect_below(state, "nat[]", "(int|null)[]", RELATION_TEST);
    expect_below(state, "{int f}|{null f}", "{int|null f}", RELATION_TEST);
    expect(state, "int|null", "nat", RELATION_TEST);
    expect(state, "int|null", "null|bool", RELATION_TEST);
    expect(state, "bool", "int|Text", RELATION_UNRELATED);
    expect(state, "int", "Maybe", RELATION_CONSTRAINT);
}

static void records_and_tuples(void **state) {
    expect_below(state, "{int y, nat x}", "{int x, int y}", RELATION_CONSTRAINT);
    expect_below(state, "Animal", "Named", RELATION_TEST);
    expect(state, "Cat", "Animal", RELATION_COERCION);
    expect(state, "Cat", "Named", RELATION_COERCION);
    expect(state, "Cat", "Pet", RELATION_COERCION);
    expect(state, "Cat[]", "(Animal|null)[]", RELATION_COERCION);
    expect(state, "Animal", "Cat", RELATION_TEST);
    expect(state, "Animal", "Pet", RELATION_TEST);
    expect(state, "{int x}", "{int x, int y, ...}", RELATION_UNRELATED);
    expect_unrelated(state, "{int x}", "{int x, int y}");
    expect_unrelated(state, "{int x}", "{int y}");
    expect_below(state, "(nat, bool)", "(int, bool)", RELATION_CONSTRAINT);
    expect_unrelated(state, "(int, int)", "(int, int, int)");
}

static void callables(void **state) {
    expect_below(state, "function(int)->(nat)", "function(nat)->(int)", RELATION_CONSTRAINT);
    expect_below(state, "function(int)->(nat)", "method(nat)->(int)", RELATION_UNRELATED);
    expect_below(state, "function(int)->(int)", "function(int)->(int|null)", RELATION_TEST);
    expect(state, "function(Named)->(Cat)", "function(Cat)->(Named)", RELATION_COERCION);
    expect_unrelated(state, "method(int)", "method(int)->(int)");
    expect_unrelated(state, "method(int)", "method()");
    expect_unrelated(state, "method(int)", "method(bool)");
}

static void references(void **state) {
    expect_below(state, "&nat", "&bnat", RELATION_SUBTYPE);
    expect_unrelated(state, "&nat", "&int");
    expect_unrelated(state, "{(&nat)[] cells}", "{(&int)[] cells}");
    expect_unrelated(state, "&nat|null", "&int|null");
    expect_unrelated(state, "&&nat|null", "&&int|null");
    expect_unrelated(state, "method(&nat|null)", "method(&int|null)");
    expect(state, "&int|null", "&int", RELATION_TEST);
    expect(state, "&int|&bool", "&int", RELATION_TEST);
    expect(state, "&{int x, int y}", "&{int y, ...}", RELATION_COERCION);
    expect(state, "&{int y, ...}", "&{int x, int y}", RELATION_UNRELATED);
    expect(state, "&{nat x, int y}", "&{int x, ...}", RELATION_UNRELATED);
    expect(state, "&Point", "&{int x, ...}", RELATION_UNRELATED);
}

static void templates(void **state) {
    expect_below(state, "Box<nat>", "Box<int>", RELATION_CONSTRAINT);
    expect_below(state, "Full<nat>", "Full<int>", RELATION_CONSTRAINT);
    expect_below(state, "Sink<int>", "Sink<nat>", RELATION_CONSTRAINT);
    expect(state, "Box<Cat>", "Box<Named>", RELATION_COERCION);
    expect(state, "Full<void>", "Full<int>", RELATION_SUBTYPE);
    expect_unrelated(state, "Thunk<void>", "Thunk<int>");
    expect_unrelated(state, "Box<int>", "Box<bool>");
    expect_unrelated(state, "Cell<nat>", "Cell<int>");
    expect_unrelated(state, "Slot<nat>", "Slot<int>");
    expect_unrelated(state, "T", "U");
    expect_unrelated(state, "T", "int");
    expect_below(state, "T", "T|null", RELATION_TEST);
}

static void recursive_types(void **state) {
    expect_below(state, "Nats", "Ints", RELATION_CONSTRAINT);
    expect_below(state, "Pairs", "Ints", RELATION_SUBTYPE);
    expect_below(state, "List<int>", "Ints", RELATION_SUBTYPE);
    expect(state, "List<bool>", "Ints", RELATION_TEST);
}

static void refuted_assumptions_leave_nothing_behind(void **state) {
    // While the rings are compared, the links seem to fit.
    expect(state, "Ring1", "Ring2", RELATION_UNRELATED);
    expect(state, "Link1", "Link2", RELATION_TEST);
}

static void expect_comparable(void **state, const char *left, const char *right, bool expected) {
    World *world = *state;
    const Type *types[] = {world_type(world, left), world_type(world, right)};
    assert_int_equal(lattice_comparable(world->lattice, types[0], types[1]), expected);
    assert_int_equal(lattice_comparable(world->lattice, types[1], types[0]), expected);
}

static void equality_needs_overlap(void **state) {
    expect_comparable(state, "nat", "pos1", true);
    expect_comparable(state, "int|null", "null|bool", true);
    expect_comparable(state, "void[]", "Text", true);
    expect_comparable(state, "&nat", "&int", true);
    expect_comparable(state, "Cat", "Named", true);
    expect_comparable(state, "int", "null", false);
    expect_comparable(state, "int[]", "bool[]", false);
    expect_comparable(state, "{int x}", "{int x, int y}", false);
    expect_comparable(state, "T", "U", false);
}

static void expect_reason(void **state, const char *source, const char *target,
                          const char *reason) {
    World *world = *state;
    assert_string_equal(lattice_explain(world->lattice, world->arena, world_type(world, source),
                                        world_type(world, target)),
                        reason);
}

static void reasons_name_the_part_that_decides(void **state) {
    expect_reason(state, "{int[] items}", "{nat[] items}",
                  "in field `items`, each element: `int` is not `nat`");
    expect_reason(state, "{int a, int b}", "{nat a, bool b}", "in field `b`: `int` is not `bool`");
    expect_reason(state, "int|null", "nat", "in arm `null`: `null` is not `nat`");
    expect_reason(state, "bool", "int|null", "`bool` fits no arm of `int|null`");
    expect_reason(state, "{int x}", "Point", "`{int x}` has no field `y`");
    expect_reason(state, "method(nat)", "method(int)",
                  "in parameter 1 (which flows the other way): `int` is not `nat`");
    expect_reason(state, "&int", "&nat",
                  "references are invariant, and `int` is not the same type as `nat`");
    expect_reason(state, "Point", "{int x, ...}",
                  "the closed record `{int x, int y}` becomes the open record `{int x, ...}`");
    expect_reason(state, "Ints", "Nats",
                  "in arm `{int data, Ints next}`, field `data`: `int` is not `nat`");
    expect_reason(state, "nat", "int", "`nat` only adds an invariant to `int`");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bottom_and_top),
        cmocka_unit_test(nominal_chains),
        cmocka_unit_test(unions),
        cmocka_unit_test(records_and_tuples),
        cmocka_unit_test(callables),
        cmocka_unit_test(references),
        cmocka_unit_test(templates),
        cmocka_unit_test(recursive_types),
        cmocka_unit_test(refuted_assumptions_leave_nothing_behind),
        cmocka_unit_test(equality_needs_overlap),
        cmocka_unit_test(reasons_name_the_part_that_decides),
    };
    return cmocka_run_group_tests(tests, declare_types, world_destroy);
}
