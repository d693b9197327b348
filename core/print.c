// The text is close to Whiley. A variable is its name and its number, as in `x.3`, or `%3` for a
// temporary. A check is its number in angle brackets, as in `<#7>`, beside the node that it guards.
// An unvouched expression starts with `?`.
#include "core/print.h"

#include <inttypes.h>

#include "base/text.h"

enum { INDENT_WIDTH = 4 };

static void print_expr(Text *text, const Expr *expr);
static void print_block(Text *text, Block block, int depth);

static void print_type(Text *text, const Type *type) {
    text_append(text, lattice_print(text->arena, type));
}

static void print_variable(Text *text, const Variable *variable) {
    if (variable->name) {
        text_format(text, "%s.%" PRIu32, variable->name->text, variable->index);
    } else {
        text_format(text, "%%%" PRIu32, variable->index);
    }
}

static void print_binding(Text *text, const Variable *variable) {
    print_type(text, variable->type);
    text_append_char(text, ' ');
    print_variable(text, variable);
}

static void print_check(Text *text, const Check *check) {
    if (check) {
        text_format(text, "<#%" PRIu32 ">", check->id);
    }
}

static void print_checks(Text *text, Check *const *checks) {
    for (; checks && *checks; checks++) {
        print_check(text, *checks);
    }
}

static void print_function_name(Text *text, const Function *function) {
    text_format(text, "%s@%" PRIu32, function->name ? function->name->text : "", function->index);
}

static void print_type_arguments(Text *text, const Type *const *types, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        text_append(text, i > 0 ? ", " : "<");
        print_type(text, types[i]);
    }
    text_append(text, count > 0 ? ">" : "");
}

// ---- Expressions

static void print_between(Text *text, const char *before, const Expr *expr, const char *after) {
    text_append(text, before);
    print_expr(text, expr);
    text_append(text, after);
}

static void print_list(Text *text, const char *before, ExprList items, const char *after) {
    text_append(text, before);
    for (uint32_t i = 0; i < items.count; i++) {
        print_between(text, i > 0 ? ", " : "", items.items[i], "");
    }
    text_append(text, after);
}

static void print_string(Text *text, const Expr *expr) {
    text_append_char(text, '"');
    for (uint32_t i = 0; i < expr->string.length; i++) {
        unsigned char code = (unsigned char)expr->string.bytes[i];
        if (code < ' ' || code > '~' || code == '"' || code == '\\') {
            text_format(text, "\\x%02x", code);
        } else {
            text_append_char(text, (char)code);
        }
    }
    text_append_char(text, '"');
}

static void print_operation(Text *text, const Expr *expr) {
    const char *spelling = core_operator_spelling(expr->operation.op);
    if (expr->kind == EXPR_UNARY) {
        print_between(text, spelling, expr->operation.left,
                      expr->operation.op == OP_LENGTH ? spelling : "");
        return;
    }
    print_between(text, "(", expr->operation.left, " ");
    text_append(text, spelling);
    print_check(text, expr->operation.check);
    print_between(text, " ", expr->operation.right, ")");
}

static void print_guard(Text *text, Guard guard) {
    text_append(text, "check");
    print_check(text, guard.check);
    print_between(text, " ", guard.condition, "");
}

static void print_let(Text *text, const Expr *expr) {
    text_append(text, "(let ");
    print_binding(text, expr->let.variable);
    print_between(text, " = ", expr->let.value, "");
    for (uint32_t i = 0; expr->let.guards && i < expr->let.guards->count; i++) {
        text_append(text, "; ");
        print_guard(text, expr->let.guards->items[i]);
    }
    print_between(text, " in ", expr->let.body, ")");
}

static void print_range(Text *text, const Range *range) {
    print_variable(text, range->variable);
    print_between(text, " in ", range->low, "..");
    print_expr(text, range->high);
    print_check(text, range->check);
}

static void print_index(Text *text, const Expr *index, Bounds bounds) {
    print_between(text, "[", index, "");
    print_check(text, bounds.lower);
    print_check(text, bounds.upper);
}

static void print_element(Text *text, const Expr *expr) {
    print_expr(text, expr->element.array);
    print_index(text, expr->element.index, expr->element.bounds);
    if (expr->kind == EXPR_ARRAY_UPDATE) {
        print_between(text, " := ", expr->element.value, "");
    }
    text_append_char(text, ']');
}

static void print_record(Text *text, const Expr *expr) {
    text_append_char(text, '{');
    for (uint32_t i = 0; i < expr->record.count; i++) {
        text_format(text, "%s%s: ", i > 0 ? ", " : "", expr->record.items[i].name->text);
        print_expr(text, expr->record.items[i].value);
    }
    text_append_char(text, '}');
}

static void print_call(Text *text, const Expr *expr) {
    text_append(text, expr->kind == EXPR_CLOSURE ? "&" : "");
    print_function_name(text, expr->call.callee);
    print_type_arguments(text, expr->call.type_arguments, expr->call.callee->type_parameters.count);
    print_list(text, "(", expr->call.arguments, ")");
    print_checks(text, expr->call.preconditions);
}

static void print_conversion(Text *text, const char *verb, const Expr *expr) {
    text_append(text, verb);
    print_check(text, expr->conversion.check);
    print_between(text, "(", expr->conversion.operand, " as ");
    print_type(text, expr->type);
    text_append_char(text, ')');
}

static void print_constant(Text *text, const Expr *expr) {
    if (expr->kind == EXPR_BOOL) {
        text_append(text, expr->constant.value ? "true" : "false");
    } else if (expr->constant.digits) {
        text_append(text, expr->constant.digits);
    } else {
        text_format(text, "%" PRId64 "%s", expr->constant.value,
                    expr->kind == EXPR_BYTE ? "b" : "");
    }
}

static void print_expr(Text *text, const Expr *expr) {
    text_append(text, expr->is_unvouched ? "?" : "");
    switch (expr->kind) {
    case EXPR_NULL:
        text_append(text, "null");
        break;
    case EXPR_BOOL:
    case EXPR_BYTE:
    case EXPR_INT:
        print_constant(text, expr);
        break;
    case EXPR_STRING:
        print_string(text, expr);
        break;
    case EXPR_VARIABLE:
        print_variable(text, expr->variable);
        break;
    case EXPR_STATIC:
        text_append(text, expr->global->name->text);
        break;
    case EXPR_UNARY:
    case EXPR_BINARY:
        print_operation(text, expr);
        break;
    case EXPR_IF:
        print_between(text, "(if ", expr->choice.condition, " then ");
        print_expr(text, expr->choice.then);
        print_between(text, " else ", expr->choice.otherwise, ")");
        break;
    case EXPR_LET:
        print_let(text, expr);
        break;
    case EXPR_QUANTIFIER:
        text_append(text, expr->quantifier.is_universal ? "all { " : "some { ");
        print_range(text, expr->quantifier.range);
        print_between(text, " | ", expr->quantifier.body, " }");
        break;
    case EXPR_ARRAY:
        print_list(text, "[", expr->items, "]");
        break;
    case EXPR_REPEAT:
        print_between(text, "[", expr->repeat.value, "; ");
        print_expr(text, expr->repeat.count);
        print_check(text, expr->repeat.check);
        text_append_char(text, ']');
        break;
    case EXPR_INDEX:
    case EXPR_ARRAY_UPDATE:
        print_element(text, expr);
        break;
    case EXPR_RECORD:
        print_record(text, expr);
        break;
    case EXPR_FIELD:
        print_between(text, "", expr->field.record, ".");
        text_append(text, expr->field.name->text);
        break;
    case EXPR_RECORD_UPDATE:
        print_between(text, "", expr->field.record, "{");
        text_append(text, expr->field.name->text);
        print_between(text, " := ", expr->field.value, "}");
        break;
    case EXPR_TUPLE:
        print_list(text, "(", expr->items, ")");
        break;
    case EXPR_COMPONENT:
        print_expr(text, expr->component.tuple);
        text_format(text, "._%" PRIu32, expr->component.index);
        break;
    case EXPR_NEW:
        print_between(text, "new(", expr->operand, ")");
        break;
    case EXPR_DEREFERENCE:
        print_between(text, "(*", expr->operand, ")");
        break;
    case EXPR_OLD:
        print_between(text, "old(", expr->operand, ")");
        break;
    case EXPR_CALL:
    case EXPR_CLOSURE:
        print_call(text, expr);
        break;
    case EXPR_CALL_VALUE:
        print_expr(text, expr->call_value.callee);
        print_list(text, "(", expr->call_value.arguments, ")");
        print_check(text, expr->call_value.check);
        break;
    case EXPR_NATIVE:
        text_append(text, "native");
        break;
    case EXPR_CONVERT:
        print_conversion(text, "convert", expr);
        break;
    case EXPR_NARROW:
        print_conversion(text, "narrow", expr);
        break;
    case EXPR_CAST:
        print_conversion(text, "cast", expr);
        break;
    case EXPR_IS:
        print_between(text, "(", expr->test.operand, " is ");
        print_type(text, expr->test.type);
        text_append_char(text, ')');
        break;
    }
}

// ---- Statements

static void start_line(Text *text, int depth, const char *words) {
    text_format(text, "\n%*s%s", depth * INDENT_WIDTH, "", words);
}

static void print_step(Text *text, Step step) {
    switch (step.kind) {
    case STEP_FIELD:
        text_format(text, ".%s", step.field->text);
        break;
    case STEP_INDEX:
        print_index(text, step.index, step.bounds);
        text_append_char(text, ']');
        break;
    case STEP_NARROW:
        text_format(text, ".(as %s)", lattice_print(text->arena, step.type));
        break;
    }
}

static void print_place(Text *text, const Place *place) {
    switch (place->kind) {
    case PLACE_VARIABLE:
        print_variable(text, place->variable);
        break;
    case PLACE_STATIC:
        text_append(text, place->global->name->text);
        break;
    case PLACE_CELL:
        print_between(text, "(*", place->reference, ")");
        break;
    }
    for (uint32_t i = 0; i < place->steps.count; i++) {
        print_step(text, place->steps.items[i]);
    }
}

static void print_loop(Text *text, const Loop *loop, int depth) {
    if (loop->kind == LOOP_FOR) {
        text_append(text, "for ");
        print_range(text, loop->range);
    } else {
        print_between(text, loop->kind == LOOP_DO ? "do, then while " : "while ", loop->condition,
                      "");
    }
    for (uint32_t i = 0; i < loop->invariants.count; i++) {
        start_line(text, depth, "where");
        print_check(text, loop->invariants.items[i].entry);
        print_check(text, loop->invariants.items[i].step);
        print_between(text, " ", loop->invariants.items[i].condition, "");
    }
    print_block(text, loop->body, depth + 1);
}

static void print_stmt(Text *text, const Stmt *stmt, int depth) {
    start_line(text, depth, "");
    switch (stmt->kind) {
    case STMT_DECLARE:
        print_binding(text, stmt->declare.variable);
        if (stmt->declare.value) {
            print_between(text, " = ", stmt->declare.value, "");
        }
        break;
    case STMT_STORE:
        print_place(text, stmt->store.place);
        print_between(text, " = ", stmt->store.value, "");
        break;
    case STMT_EVALUATE:
        print_expr(text, stmt->value);
        break;
    case STMT_CHECK:
        print_guard(text, stmt->guard);
        break;
    case STMT_FAIL:
        text_append(text, "fail");
        print_check(text, stmt->guard.check);
        break;
    case STMT_DEBUG:
        print_between(text, "debug ", stmt->value, "");
        break;
    case STMT_IF:
        print_between(text, "if ", stmt->branch.condition, "");
        print_block(text, stmt->branch.then, depth + 1);
        if (stmt->branch.otherwise.count > 0) {
            start_line(text, depth, "else");
            print_block(text, stmt->branch.otherwise, depth + 1);
        }
        break;
    case STMT_LOOP:
        print_loop(text, stmt->loop, depth);
        break;
    case STMT_BREAK:
        text_append(text, "break");
        break;
    case STMT_CONTINUE:
        text_append(text, "continue");
        break;
    case STMT_RETURN:
        text_append(text, "return");
        print_checks(text, stmt->result.postconditions);
        if (stmt->result.value) {
            print_between(text, " ", stmt->result.value, "");
        }
        break;
    }
}

static void print_block(Text *text, Block block, int depth) {
    text_append_char(text, ':');
    if (block.count == 0) {
        start_line(text, depth, "skip");
    }
    for (uint32_t i = 0; i < block.count; i++) {
        print_stmt(text, block.items[i], depth);
    }
}

// ---- Declarations

static void print_bindings(Text *text, const char *brackets, VariableList variables) {
    text_append_char(text, brackets[0]);
    for (uint32_t i = 0; i < variables.count; i++) {
        text_append(text, i > 0 ? ", " : "");
        print_binding(text, variables.items[i]);
    }
    text_append_char(text, brackets[1]);
}

static void print_clauses(Text *text, const char *keyword, ClauseList clauses) {
    for (uint32_t i = 0; i < clauses.count; i++) {
        start_line(text, 0, keyword);
        print_expr(text, clauses.items[i].condition);
    }
}

static void print_function(Text *text, const Function *function) {
    static const char *const roles[] = {
        [ROLE_DECLARED] = "",
        [ROLE_LAMBDA] = "lambda ",
        [ROLE_WRAPPER] = "wrapper ",
        [ROLE_HOST_ENTRY] = "host-entry ",
        [ROLE_VALUE_ENTRY] = "value-entry ",
        [ROLE_HELPER] = "helper ",
    };
    static const char *const kinds[] = {
        [FUNCTION_PURE] = "function",       [FUNCTION_METHOD] = "method",
        [FUNCTION_PROPERTY] = "property",   [FUNCTION_VARIANT] = "variant",
        [FUNCTION_INVARIANT] = "invariant", [FUNCTION_INITIALISER] = "initialiser",
    };
    text_format(text, "%s%s%s%s ", function->is_export ? "export " : "",
                function->is_unsafe ? "unsafe " : "", roles[function->role], kinds[function->kind]);
    print_function_name(text, function);
    print_type_arguments(text, function->type_parameters.items, function->type_parameters.count);
    if (function->captures.count > 0) {
        print_bindings(text, "[]", function->captures);
    }
    print_bindings(text, "()", function->parameters);
    text_append(text, " -> ");
    if (function->result) {
        print_binding(text, function->result);
    } else {
        print_type(text, function->result_type);
    }
    print_clauses(text, "requires ", function->preconditions);
    print_clauses(text, "ensures ", function->postconditions);
    print_block(text, function->body, 1);
    text_append_char(text, '\n');
}

static bool is_shown(Span span) {
    return !span.source || !span.source->is_library;
}

static void print_check_table(Text *text, CheckList checks) {
    static const char *const duties[] = {
        [DUTY_FIRM] = "firm",       [DUTY_LENIENT] = "lenient",     [DUTY_COVERED] = "covered",
        [DUTY_TRUSTED] = "trusted", [DUTY_DELEGATED] = "delegated",
    };
    for (uint32_t i = 0; i < checks.count; i++) {
        const Check *check = checks.items[i];
        if (is_shown(check->owner->span)) {
            Span span = check->static_span;
            text_format(text, "#%" PRIu32 " %s E%d %s: %s\n", check->id, duties[check->duty],
                        (int)check_static_code(check),
                        span.source ? span_location(text->arena, span) : "-",
                        check->subject.source ? check_summary(text->arena, check) : "");
        }
    }
}

const char *core_print_program(Arena *arena, const Program *program) {
    Text text = {.arena = arena};
    for (uint32_t i = 0; i < program->statics.count; i++) {
        const Static *global = program->statics.items[i];
        if (is_shown(global->span)) {
            text_format(&text, "%s %s %s = ", global->is_final ? "final" : "static",
                        lattice_print(arena, global->type), global->name->text);
            print_function_name(&text, global->initialiser);
            text_append(&text, "()\n\n");
        }
    }
    for (uint32_t i = 0; i < program->functions.count; i++) {
        if (is_shown(program->functions.items[i]->span)) {
            print_function(&text, program->functions.items[i]);
            text_append_char(&text, '\n');
        }
    }
    print_check_table(&text, program->checks);
    return text_string(&text);
}

const char *core_print_function(Arena *arena, const Function *function) {
    Text text = {.arena = arena};
    print_function(&text, function);
    return text_string(&text);
}

const char *core_print_expr(Arena *arena, const Expr *expr) {
    Text text = {.arena = arena};
    print_expr(&text, expr);
    return text_string(&text);
}
