// The parts of the standard library that the runtime supplies: its natives, and faster bodies for
// some functions on arrays. Both are found by name and by the forms of their parameters.
#include "codegen-runtime-checks/translate/translate.h"

#include <string.h>

#include "base/text.h"
#include "codegen-runtime-checks/interop/interop.h"

// A letter for each parameter: `A` for an array, `I` for an int, `T` for anything else.
static const char *parameter_forms(Builder *builder) {
    VariableList parameters = builder->recipe->function->parameters;
    Text forms = {.arena = builder->arena};
    for (uint32_t i = 0; i < parameters.count; i++) {
        TypeKind kind = lattice_shape(builder->layouts->lattice, parameters.items[i]->type)->kind;
        text_append(&forms, kind == TYPE_ARRAY ? "A" : kind == TYPE_INT ? "I" : "T");
    }
    return text_string(&forms);
}

static bool is_library_function(Builder *builder, const char *name, const char *forms) {
    const Function *function = builder->recipe->function;
    return function->role == ROLE_DECLARED && function->span.source->is_library &&
           strcmp(function->name->text, name) == 0 && strcmp(parameter_forms(builder), forms) == 0;
}

static TermList parameters_of(Builder *builder) {
    TermList operands = {0};
    for (uint32_t i = 0; i < builder->routine->parameter_count; i++) {
        VECTOR_PUSH(builder->arena, &operands,
                    ir_local(builder->arena, builder->routine->locals.items[i]));
    }
    return operands;
}

static const struct {
    const char *name;
    const char *stream;
    bool ends_line;
} printers[] = {{"print", "stdout", false},
                {"println", "stdout", true},
                {"eprint", "stderr", false},
                {"eprintln", "stderr", true}};

// Each is the runtime's function of the same name after `wy_`.
static const struct {
    const char *name;
    const char *forms;
} natives[] = {{"exit", "I"},          {"file_open", "AI"},     {"file_read", "II"},
               {"file_read_all", "I"}, {"file_read_line", "I"}, {"file_write", "IA"},
               {"file_flush", "I"},    {"file_close", "I"},     {"file_has_more", "I"},
               {"file_available", "I"}};

static Term *as_plain_ints(Builder *builder, Term *array) {
    const Type *ints =
        lattice_array(builder->layouts->lattice, builder_basic(builder, LAYOUT_INT)->type);
    return derive_convert(builder, array, builder_layout(builder, ints));
}

void translate_print(Builder *builder, const char *stream, Term *value, bool ends_line) {
    RuntimeFunction printer = {.name = "wy_print_text", .modes = "bbb"};
    if (value->layout->kind == LAYOUT_INT) {
        printer.name = "wy_print_int";
    } else if (value->layout->is_packed) {
        printer.name = "wy_print_packed";
    } else {
        value = as_plain_ints(builder, value);
    }
    builder_runtime(builder, printer, NULL,
                    TERMS(builder_text(builder, stream), builder_bool(builder, ends_line), value));
}

Term *translate_native(Builder *builder, const Layout *result) {
    TermList operands = parameters_of(builder);
    for (size_t i = 0; i < COUNT_OF(printers); i++) {
        if (is_library_function(builder, printers[i].name, "I") ||
            is_library_function(builder, printers[i].name, "A")) {
            translate_print(builder, printers[i].stream, operands.items[0], printers[i].ends_line);
            return builder_nothing(builder, result);
        }
    }
    for (size_t i = 0; i < COUNT_OF(natives); i++) {
        if (is_library_function(builder, natives[i].name, natives[i].forms)) {
            operands.items[0] = operands.items[0]->layout->is_packed
                                    ? as_plain_ints(builder, operands.items[0])
                                    : operands.items[0];
            RuntimeFunction native = {.name =
                                          arena_format(builder->arena, "wy_%s", natives[i].name),
                                      .modes = "bb",
                                      .uses_heap = true};
            return builder_runtime(builder, native, result, operands);
        }
    }
    return interop_call_native(builder, operands, result);
}

static const struct {
    const char *name;
    const char *forms;
    RuntimeFunction function;
} intrinsics[] = {
    {"append", "AA", {.name = "wy_array_append", .modes = "obb", .gives_unique = true}},
    {"slice", "AII", {.name = "wy_array_slice", .modes = "obbb", .gives_unique = true}},
    {"resize", "AI", {.name = "wy_array_truncate", .modes = "obb", .gives_unique = true}},
    {"resize", "AIT", {.name = "wy_array_resize", .modes = "ob&b", .gives_unique = true}},
    {"copy", "AIAII", {.name = "wy_array_overwrite", .modes = "bbobbb", .gives_unique = true}},
};

static Term *append_one(Builder *builder, Term *array, Term *item) {
    Term *end = builder_save(builder, builder_length(builder, array));
    Term *longer = builder_runtime(
        builder, (RuntimeFunction){.name = "wy_array_extend", .modes = "obb", .gives_unique = true},
        array->layout,
        TERMS(array, builder_int(builder, 1), builder_elements(builder, array->layout)));
    builder_initialise(builder, builder_element(builder, longer, end), item);
    return longer;
}

bool translate_intrinsic(Builder *builder) {
    if (strcmp(builder->recipe->function->module->text, "std::array") != 0) {
        return false;
    }
    const Layout *result = builder->routine->result;
    TermList operands = parameters_of(builder);
    if (operands.count == 2 && is_library_function(builder, "append", "AT")) {
        builder_return(builder, append_one(builder, operands.items[0], operands.items[1]));
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(intrinsics); i++) {
        if (is_library_function(builder, intrinsics[i].name, intrinsics[i].forms)) {
            VECTOR_PUSH(builder->arena, &operands, builder_elements(builder, result));
            builder_return(builder,
                           builder_runtime(builder, intrinsics[i].function, result, operands));
            return true;
        }
    }
    return false;
}
