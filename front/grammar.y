/* The grammar of Whiley. It is deterministic, because feeder.c settles beforehand whatever needs
 * layout, scope or long lookahead, and says so with tokens that are not in the text. Actions only
 * build the tree, through builder.h. They report what a grammar cannot see, and carry on.
 *
 * The feeder reads the scope, so a rule that changes it ends in a token after which nothing else
 * can be meant: bison then reduces it without waiting for the next token. */

%require "3.7"
%define api.pure full
%define api.push-pull push
%define api.prefix {grammar_}
%define api.token.prefix {TOKEN_}
%define api.header.include {"front/grammar.h"}
%define api.value.type union
%define api.location.type {Span}
%locations
%parse-param {Builder *builder}

/* Canonical tables are large, but each state has an action for exactly the tokens that can follow.
 * So asking what is acceptable costs one look-up. */
%define lr.type canonical-lr
%define lr.default-reduction consistent

/* Every conflict is between ending a phrase and making it longer, and the longer one is right.
 * They come from `!`, `~`, `new` and casts, whose operands reach as far as they can, and from
 * types that end an expression or another type. Canonical tables repeat each of the 57 for every
 * context; build with `lr.type lalr` to read them. */
%expect 5561

%code requires {
#include "front/builder.h"
}

%code provides {
/* Whether a token of this kind could come next. The parser's state does not change. */
bool grammar_accepts(const grammar_pstate *state, int kind);
}

%code {
#include "front/limits.h"

/* No rule holds more than this many symbols while a level of the tree below it is parsed. */
enum { SYMBOLS_PER_LEVEL = 8 };
#define YYMAXDEPTH (SYMBOLS_PER_LEVEL * FRONT_HEIGHT_LIMIT)

/* An empty phrase lies at the end of the one before it. */
#define YYLLOC_DEFAULT(result, parts, count)                                                     \
    (result) = (count) ? span_cover(YYRHSLOC(parts, 1), YYRHSLOC(parts, count))                  \
                       : (Span){YYRHSLOC(parts, 0).source, YYRHSLOC(parts, 0).end,               \
                                YYRHSLOC(parts, 0).end}

#define NONE(list) ((list) = (__typeof__(list)){0})
#define APPEND(result, list, ...)                                                                \
    do {                                                                                         \
        (result) = (list);                                                                       \
        VECTOR_PUSH(builder->arena, &(result), __VA_ARGS__);                                     \
    } while (0)
#define ONE(result, ...) APPEND(result, (__typeof__(result)){0}, __VA_ARGS__)

/* The feeder sends only acceptable tokens, and learns of a full stack from the parser's status. */
static void grammar_error(const Span *span, const Builder *builder, const char *message) {
}
}

%token END 0
%token <const Name *> NAME
%token DECIMAL HEX BINARY CHARACTER STRING
%token ALL "all" ASSERT "assert" ASSUME "assume" BOOL "bool" BREAK "break" BYTE "byte" CASE "case"
%token CONTINUE "continue" DEBUG "debug" DEFAULT "default" DO "do" ELSE "else" ENSURES "ensures"
%token EXPORT "export" FAIL "fail" FALSE "false" FINAL "final" FOR "for" FUNCTION "function"
%token IF "if" IMPORT "import" IN "in" INT "int" IS "is" METHOD "method" NATIVE "native" NEW "new"
%token NULL "null" OLD "old" PACKAGE "package" PRIVATE "private" PROPERTY "property"
%token PUBLIC "public" REQUIRES "requires" RETURN "return" SKIP "skip" SOME "some"
%token SWITCH "switch" TRUE "true" UNSAFE "unsafe" VARIANT "variant" WHERE "where" WHILE "while"
%token SCOPE "::" BECOMES ":=" RANGE ".." ELLIPSIS "..." ARROW "->" POWER "**" SHIFT_LEFT "<<"
%token EQUAL "==" NOT_EQUAL "!=" LESS_EQUAL "<=" GREATER_EQUAL ">=" AND "&&" OR "||"
%token IMPLIES "==>" IFF "<==>"

/* Scanned, but never accepted. */
%token RESERVED UNKNOWN UNCLOSED_STRING UNCLOSED_COMMENT

/* From the feeder: layout, marks that stand before a phrase, and new readings of a token. Layout
 * tokens and marks have the span of the token after them. */
%token NEWLINE INDENT DEDENT
%token MODULE_MARK LONE_TYPE_MARK VARIABLE_MARK VARIABLES_MARK BLOCK_MARK
%token TYPE "type" FROM "from" WITH "with" SHIFT_RIGHT ">>"
%token NAMES_OPEN CAST_OPEN ARGUMENTS_OPEN UPDATE_OPEN

%type <SyntaxWordList> words import_path import_names template_variables
%type <SyntaxPath> path
%type <SyntaxType *> type array_type base_type method_result
%type <SyntaxTypeList> types optional_types union_members
%type <SyntaxField> binder
%type <SyntaxFieldList> binders
%type <bool> finality quantifier
%type <SyntaxLocal *> parameter variable
%type <SyntaxLocalList> parameters optional_parameters variables results
%type <SyntaxExpr *> expr logical bitwise condition shift arithmetic postfix term literal
%type <SyntaxExpr *> initialiser
%type <SyntaxExprList> exprs optional_exprs arguments wheres invariants requires ensures
%type <SyntaxBinaryOperator> implication_op logical_op bitwise_op comparison_op shift_op
%type <SyntaxBinaryOperator> arithmetic_op
%type <SyntaxFieldValue> field_value
%type <SyntaxFieldValueList> field_values
%type <SyntaxRange> range
%type <SyntaxRangeList> ranges
%type <SyntaxStmt *> stmt if_stmt return_stmt declare_stmt property_stmt property_if
%type <SyntaxStmtKind> keyword_with_value keyword_alone
%type <SyntaxBlock> body loop_body stmts property_body property_stmts
%type <SyntaxCase> case
%type <SyntaxCaseList> cases

%%

input
    : MODULE_MARK package items
    | LONE_TYPE_MARK type                   { builder->lone_type = $2; }
    ;

/* ---- Modules ---- */

package
    : %empty
    | "package" words NEWLINE               { build_package(builder, $2); }
    ;

items
    : %empty
    | items import NEWLINE
    | items declaration                     { build_declaration_end(builder); }
    ;

import
    : "import" import_path                  { build_import(builder, $2, (SyntaxWordList){0}, true); }
    | "import" import_path "with" import_names  { build_import(builder, $2, $4, true); }
    | "import" import_names "from" import_path  { build_import(builder, $4, $2, false); }
    ;

/* A `*` is a word with no name. */
import_path
    : words
    | words "::" '*'                        { APPEND($$, $1, (SyntaxWord){NULL, @3}); }
    ;

import_names
    : NAME                                  { ONE($$, (SyntaxWord){$1, @1}); }
    | '*'                                   { ONE($$, (SyntaxWord){NULL, @1}); }
    | import_names ',' NAME                 { APPEND($$, $1, (SyntaxWord){$3, @3}); }
    ;

words
    : NAME                                  { ONE($$, (SyntaxWord){$1, @1}); }
    | words "::" NAME                       { APPEND($$, $1, (SyntaxWord){$3, @3}); }
    ;

path
    : NAME                                  { $$ = (SyntaxPath){NULL, $1, @1}; }
    | path "::" NAME                        { $$ = build_path(builder, $1, $3, @3); }
    ;

/* ---- Declarations: actions fill in the builder's current one ---- */

declaration
    : modifiers other_declaration
    | native_modifiers other_declaration
    | modifiers signature body              { build_body(builder, $3); }
    | native_modifiers signature NEWLINE
    ;

modifiers
    : %empty
    | modifiers modifier
    ;

native_modifiers
    : modifiers "native"                    { builder->declaration->modifiers.is_native = true; }
    | native_modifiers "native"
    | native_modifiers modifier
    ;

modifier
    : "public"                              { build_visibility(builder, @1, true); }
    | "private"                             { build_visibility(builder, @1, false); }
    | "export"                              { builder->declaration->modifiers.is_export = true; }
    | "final"                               { builder->declaration->modifiers.is_final = true; }
    | "unsafe"                              { builder->declaration->modifiers.is_unsafe = true; }
    ;

other_declaration
    : type_name template "is" type_binder wheres NEWLINE
                                            { builder->declaration->type.where = $5; }
    | type NAME '=' expr NEWLINE            { build_static(builder, $1, (SyntaxWord){$2, @2}, $4); }
    | property_name header "->" returns requires property_body
                                            { builder->declaration->callable.preconditions = $5;
                                              build_body(builder, $6); }
    | property_name header wheres NEWLINE   { builder->declaration->callable.where = $3; }
    | variant_name header invariants NEWLINE { builder->declaration->callable.where = $3; }
    ;

type_name
    : "type" NAME       { build_name(builder, SYNTAX_DECLARATION_TYPE, @1, $2, @2); }
    ;

property_name
    : "property" NAME   { build_name(builder, SYNTAX_DECLARATION_PROPERTY, @1, $2, @2); }
    ;

variant_name
    : "variant" NAME    { build_name(builder, SYNTAX_DECLARATION_VARIANT, @1, $2, @2); }
    ;

callable_name
    : "function" NAME   { build_name(builder, SYNTAX_DECLARATION_FUNCTION, @1, $2, @2); }
    | "method" NAME     { build_name(builder, SYNTAX_DECLARATION_METHOD, @1, $2, @2); }
    ;

template
    : %empty
    | '<' '>'                               { build_template(builder, @$, (SyntaxWordList){0}); }
    | '<' template_variables '>'            { build_template(builder, @$, $2); }
    ;

template_variables
    : NAME                                  { ONE($$, (SyntaxWord){$1, @1}); }
    | template_variables ',' NAME           { APPEND($$, $1, (SyntaxWord){$3, @3}); }
    ;

type_binder
    : NAMES_OPEN binder ')'                     { build_type_binder(builder, $2); }
    | type                                  { build_type_binder(builder, (SyntaxField){NULL, @1, $1}); }
    ;

signature
    : callable_name header optional_returns requires ensures
                                            { builder->declaration->callable.preconditions = $4;
                                              builder->declaration->callable.postconditions = $5; }
    ;

header
    : template '(' optional_parameters ')'  { builder->declaration->callable.parameters = $3; }
    ;

optional_returns
    : %empty
    | "->" returns
    ;

returns
    : NAMES_OPEN ')'
    | NAMES_OPEN results ')'                { builder->declaration->callable.results = $2; }
    | type                                  { ONE(builder->declaration->callable.results,
                                                  build_local(builder, SYNTAX_LOCAL_RESULT,
                                                              (SyntaxField){NULL, @1, $1}, false)); }
    ;

results
    : finality binder   { ONE($$, build_bound_local(builder, SYNTAX_LOCAL_RESULT, $2, $1)); }
    | results ',' finality binder
                        { APPEND($$, $1, build_bound_local(builder, SYNTAX_LOCAL_RESULT, $4, $3)); }
    ;

optional_parameters
    : %empty                                { NONE($$); }
    | parameters
    ;

parameters
    : parameter                             { ONE($$, $1); }
    | parameters ',' parameter              { APPEND($$, $1, $3); }
    ;

parameter
    : finality binder   { $$ = build_bound_local(builder, SYNTAX_LOCAL_PARAMETER, $2, $1); }
    ;

finality
    : %empty                                { $$ = false; }
    | finality "final"                      { $$ = true; }
    ;

requires
    : %empty                                { NONE($$); }
    | requires "requires" expr              { APPEND($$, $1, $3); }
    ;

ensures
    : %empty                                { NONE($$); }
    | ensures "ensures" { builder->allows_old = builder->declaration->kind == SYNTAX_DECLARATION_METHOD; }
      expr                                  { APPEND($$, $1, $4); builder->allows_old = false; }
    ;

wheres
    : %empty                                { NONE($$); }
    | wheres "where" expr                   { APPEND($$, $1, $3); }
    ;

invariants
    : %empty                                { NONE($$); }
    | invariants "where"                    { builder->allows_old = true; }
      expr                                  { APPEND($$, $1, $4); builder->allows_old = false; }
    ;

/* ---- Types ---- */

type
    : array_type
    | union_members                         { $$ = build_union_type(builder, @$, $1); }
    ;

union_members
    : array_type '|' array_type             { ONE($$, $1); APPEND($$, $$, $3); }
    | union_members '|' array_type          { APPEND($$, $1, $3); }
    ;

array_type
    : base_type
    | array_type '[' ']'                    { $$ = build_wrapper_type(builder, SYNTAX_TYPE_ARRAY, @$, $1); }
    ;

base_type
    : "null"                                { $$ = build_primitive_type(builder, SYNTAX_TYPE_NULL, @$); }
    | "bool"                                { $$ = build_primitive_type(builder, SYNTAX_TYPE_BOOL, @$); }
    | "byte"                                { $$ = build_primitive_type(builder, SYNTAX_TYPE_BYTE, @$); }
    | "int"                                 { $$ = build_primitive_type(builder, SYNTAX_TYPE_INT, @$); }
    | '(' types ')'                         { $$ = build_bracketed_type(builder, @$, $2); }
    | '{' binders '}'                       { $$ = build_record_type(builder, @$, $2, false); }
    | '{' binders ',' "..." '}'             { $$ = build_record_type(builder, @$, $2, true); }
    | '&' array_type                        { $$ = build_wrapper_type(builder, SYNTAX_TYPE_REFERENCE, @$, $2); }
    | "&&" array_type                       { $$ = build_double_reference_type(builder, @$, $2); }
    | path                                  { $$ = build_named_type(builder, @$, $1, (SyntaxTypeList){0}); }
    | path '<' optional_types '>'           { $$ = build_named_type(builder, @$, $1, $3); }
    | "function" '(' optional_types ')' "->" type
                                            { $$ = build_callable_type(builder, @$, false, $3, $6); }
    | "method" '(' optional_types ')' method_result
                                            { $$ = build_callable_type(builder, @$, true, $3, $5); }
    ;

method_result
    : %empty                                { $$ = NULL; }
    | "->" type                             { $$ = $2; }
    ;

optional_types
    : %empty                                { NONE($$); }
    | types
    ;

types
    : type                                  { ONE($$, $1); }
    | types ',' type                        { APPEND($$, $1, $3); }
    ;

binders
    : binder                                { ONE($$, $1); }
    | binders ',' binder                    { APPEND($$, $1, $3); }
    ;

binder
    : type NAME                             { $$ = (SyntaxField){$2, @2, $1}; }
    | "function" NAME '(' optional_types ')' "->" type
                        { $$ = (SyntaxField){$2, @2, build_callable_type(builder, @$, false, $4, $7)}; }
    | "method" NAME '(' optional_types ')' method_result
                        { $$ = (SyntaxField){$2, @2, build_callable_type(builder, @$, true, $4, $6)}; }
    ;

/* ---- Statements ---- */

/* The feeder sends INDENT and DEDENT for an empty block too. */
body
    : ':' NEWLINE INDENT open_scope stmts DEDENT    { $$ = $5; build_scope_end(builder); }
    ;

open_scope
    : %empty                                { build_scope_start(builder); }
    ;

loop_body
    : { builder->loop_depth++; } body       { $$ = $2; builder->loop_depth--; }
    ;

stmts
    : %empty                                { NONE($$); }
    | stmts stmt                            { APPEND($$, $1, $2); }
    ;

stmt
    : VARIABLE_MARK declare_stmt            { $$ = $2; }
    | VARIABLES_MARK '(' variables ')' initialiser NEWLINE
                                            { $$ = build_declare(builder, span_cover(@2, @5), $3, $5); }
    | exprs '=' exprs NEWLINE               { $$ = build_assign(builder, $1, $3); }
    | exprs NEWLINE                         { $$ = build_call_stmt(builder, $1, @2); }
    | keyword_with_value expr NEWLINE       { $$ = build_simple(builder, $1, span_cover(@1, @2), $2); }
    | keyword_alone NEWLINE                 { $$ = build_simple(builder, $1, @1, NULL); }
    | return_stmt
    | if_stmt
    | "switch" expr ':' NEWLINE INDENT cases DEDENT
                                            { $$ = build_switch(builder, span_cover(@1, @2), $2, $6); }
    | "while" expr invariants loop_body     { $$ = build_while(builder, SYNTAX_STMT_WHILE, span_cover(@1, @2), $2, $3, $4); }
    | "do" loop_body "while" expr invariants NEWLINE
                                            { $$ = build_while(builder, SYNTAX_STMT_DO_WHILE, @1, $4, $5, $2); }
    | "for" open_scope range invariants loop_body
                                            { $$ = build_for(builder, span_cover(@1, @3), $3, $4, $5);
                                              build_scope_end(builder); }
    | BLOCK_MARK NAME body                  { $$ = build_named_block(builder, @2, $2, $3); }
    ;

keyword_with_value
    : "assert"                              { $$ = SYNTAX_STMT_ASSERT; }
    | "assume"                              { $$ = SYNTAX_STMT_ASSUME; }
    | "debug"                               { $$ = SYNTAX_STMT_DEBUG; }
    ;

keyword_alone
    : "skip"                                { $$ = SYNTAX_STMT_SKIP; }
    | "fail"                                { $$ = SYNTAX_STMT_FAIL; }
    | "break"                               { $$ = SYNTAX_STMT_BREAK; }
    | "continue"                            { $$ = SYNTAX_STMT_CONTINUE; }
    ;

return_stmt
    : "return" optional_exprs NEWLINE       { $$ = build_return(builder, span_cover(@1, @2), $2); }
    ;

declare_stmt
    : variable initialiser NEWLINE          { SyntaxLocalList variables;
                                              ONE(variables, $1);
                                              $$ = build_declare(builder, span_cover(@1, @2), variables, $2); }
    ;

variables
    : variable                              { ONE($$, $1); }
    | variables ',' variable                { APPEND($$, $1, $3); }
    ;

variable
    : type NAME         { $$ = build_local(builder, SYNTAX_LOCAL_DECLARED, (SyntaxField){$2, @2, $1}, false); }
    | "final" variable                      { $$ = $2; $$->is_final = true; }
    ;

initialiser
    : %empty                                { $$ = NULL; }
    | '=' expr                              { $$ = $2; }
    ;

if_stmt
    : "if" expr body                        { $$ = build_if(builder, span_cover(@1, @2), $2, $3, NULL); }
    | "if" expr body "else" body            { $$ = build_if(builder, span_cover(@1, @2), $2, $3, &$5); }
    | "if" expr body "else" if_stmt         { $$ = build_else_if(builder, span_cover(@1, @2), $2, $3, $5); }
    ;

cases
    : %empty                                { NONE($$); }
    | cases case                            { APPEND($$, $1, $2); }
    ;

case
    : "case" exprs body                     { $$ = (SyntaxCase){span_cover(@1, @2), $2, $3}; }
    | "default" body                        { $$ = (SyntaxCase){.span = @1, .body = $2}; }
    ;

/* A property is one expression, spelt with statements. */
property_body
    : ':' NEWLINE INDENT open_scope property_stmts DEDENT   { $$ = $5; build_scope_end(builder); }
    ;

property_stmts
    : %empty                                { NONE($$); }
    | property_stmts property_stmt          { APPEND($$, $1, $2); }
    ;

property_stmt
    : declare_stmt
    | return_stmt
    | property_if
    ;

property_if
    : "if" expr property_body "else" property_body
                                            { $$ = build_if(builder, span_cover(@1, @2), $2, $3, &$5); }
    | "if" expr property_body "else" property_if
                                            { $$ = build_else_if(builder, span_cover(@1, @2), $2, $3, $5); }
    ;

/* ---- Expressions, from the loosest level to the tightest ---- */

expr
    : logical
    | logical implication_op logical        { $$ = build_binary(builder, $1, $2, @2, $3); }
    ;

logical
    : bitwise
    | logical logical_op bitwise            { $$ = build_chain(builder, $1, $2, @2, $3); }
    ;

bitwise
    : condition
    | bitwise bitwise_op condition          { $$ = build_chain(builder, $1, $2, @2, $3); }
    ;

condition
    : shift
    | shift comparison_op shift             { $$ = build_binary(builder, $1, $2, @2, $3); }
    | shift "is" type                       { $$ = build_typed(builder, SYNTAX_EXPR_IS, @$, $1, $3); }
    | quantifier '{' open_scope ranges '|' expr '}'
                                            { $$ = build_quantifier(builder, @$, $1, $4, $6);
                                              build_scope_end(builder); }
    ;

shift
    : arithmetic
    | shift shift_op arithmetic             { $$ = build_binary(builder, $1, $2, @2, $3); }
    ;

arithmetic
    : postfix
    | arithmetic arithmetic_op postfix      { $$ = build_chain(builder, $1, $2, @2, $3); }
    ;

postfix
    : term
    | postfix '[' expr ']'                  { $$ = build_index(builder, @$, $1, $3, NULL); }
    | postfix '[' expr ":=" expr ']'        { $$ = build_index(builder, @$, $1, $3, $5); }
    | postfix UPDATE_OPEN NAME ":=" expr '}'
                                            { $$ = build_record_update(builder, @$, $1, (SyntaxWord){$3, @3}, $5); }
    | postfix '.' NAME                      { $$ = build_field(builder, SYNTAX_EXPR_FIELD, $1, $3, @3); }
    | postfix "->" NAME                     { $$ = build_field(builder, SYNTAX_EXPR_ARROW, $1, $3, @3); }
    | postfix '.' NAME arguments
        { $$ = build_indirect_call(builder, @$, build_field(builder, SYNTAX_EXPR_FIELD, $1, $3, @3), $4); }
    | postfix "->" NAME arguments
        { $$ = build_indirect_call(builder, @$, build_field(builder, SYNTAX_EXPR_ARROW, $1, $3, @3), $4); }
    ;

term
    : literal
    | path                                  { $$ = build_variable(builder, @$, $1); }
    | path arguments                        { $$ = build_call(builder, @$, $1, NULL, $2); }
    | path ARGUMENTS_OPEN optional_types '>' arguments
                                            { $$ = build_call(builder, @$, $1, &$3, $5); }
    | '(' exprs ')'                         { $$ = build_bracketed(builder, @$, $2); }
    | CAST_OPEN type ')' expr               { $$ = build_typed(builder, SYNTAX_EXPR_CAST, @$, $4, $2); }
    | '[' optional_exprs ']'                { $$ = build_elements(builder, SYNTAX_EXPR_ARRAY, @$, $2); }
    | '[' expr ';' expr ']'                 { $$ = build_generator(builder, @$, $2, $4); }
    | '{' '}'                               { $$ = build_record(builder, @$, (SyntaxPath){0}, (SyntaxFieldValueList){0}); }
    | '{' field_values '}'                  { $$ = build_record(builder, @$, (SyntaxPath){0}, $2); }
    | path '{' '}'                          { $$ = build_record(builder, @$, $1, (SyntaxFieldValueList){0}); }
    | path '{' field_values '}'             { $$ = build_record(builder, @$, $1, $3); }
    | '|' shift '|'                         { $$ = build_wrapper(builder, SYNTAX_EXPR_LENGTH, @$, $2); }
    | "old" '(' expr ')'                    { $$ = build_old(builder, @$, $3); }
    | '&' '(' open_scope optional_parameters "->" expr ')'
                                            { $$ = build_lambda(builder, @$, $4, $6);
                                              build_scope_end(builder); }
    | '&' path                              { $$ = build_address(builder, @$, $2, NULL); }
    | '&' path '(' optional_types ')'       { $$ = build_address(builder, @$, $2, &$4); }
    | '*' term                              { $$ = build_wrapper(builder, SYNTAX_EXPR_DEREFERENCE, @$, $2); }
    | "**" term                             { $$ = build_double_dereference(builder, @$, $2); }
    | '-' postfix                           { $$ = build_unary(builder, SYNTAX_OP_NEGATE, @$, $2); }
    | '!' condition                         { $$ = build_unary(builder, SYNTAX_OP_NOT, @$, $2); }
    | '~' expr                              { $$ = build_unary(builder, SYNTAX_OP_COMPLEMENT, @$, $2); }
    | "new" expr                            { $$ = build_wrapper(builder, SYNTAX_EXPR_NEW, @$, $2); }
    ;

literal
    : "null"                                { $$ = build_leaf(builder, SYNTAX_EXPR_NULL, @$); }
    | "true"                                { $$ = build_leaf(builder, SYNTAX_EXPR_BOOL, @$); $$->boolean = true; }
    | "false"                               { $$ = build_leaf(builder, SYNTAX_EXPR_BOOL, @$); }
    | DECIMAL                               { $$ = build_decimal(builder, @$); }
    | HEX                                   { $$ = build_hex(builder, @$); }
    | BINARY                                { $$ = build_byte(builder, @$); }
    | CHARACTER                             { $$ = build_character(builder, @$); }
    | STRING                                { $$ = build_string(builder, @$); }
    ;

arguments
    : '(' optional_exprs ')'                { $$ = $2; }
    ;

optional_exprs
    : %empty                                { NONE($$); }
    | exprs
    ;

exprs
    : expr                                  { ONE($$, $1); }
    | exprs ',' expr                        { APPEND($$, $1, $3); }
    ;

field_values
    : field_value                           { ONE($$, $1); }
    | field_values ',' field_value          { APPEND($$, $1, $3); }
    ;

field_value
    : NAME ':' expr                         { $$ = (SyntaxFieldValue){$1, @1, $3, false}; }
    | NAME  { $$ = (SyntaxFieldValue){$1, @1, build_variable(builder, @1, (SyntaxPath){NULL, $1, @1}), true}; }
    ;

quantifier
    : "all"                                 { $$ = true; }
    | "some"                                { $$ = false; }
    ;

ranges
    : range                                 { ONE($$, $1); }
    | ranges ',' range                      { APPEND($$, $1, $3); }
    ;

range
    : NAME "in" arithmetic ".." arithmetic  { $$ = build_range(builder, (SyntaxWord){$1, @1}, $3, $5); }
    ;

implication_op
    : "==>"     { $$ = SYNTAX_OP_IMPLIES; }
    | "<==>"    { $$ = SYNTAX_OP_IFF; }
    ;

logical_op
    : "&&"      { $$ = SYNTAX_OP_AND; }
    | "||"      { $$ = SYNTAX_OP_OR; }
    ;

bitwise_op
    : '&'       { $$ = SYNTAX_OP_BIT_AND; }
    | '|'       { $$ = SYNTAX_OP_BIT_OR; }
    | '^'       { $$ = SYNTAX_OP_BIT_XOR; }
    ;

comparison_op
    : "=="      { $$ = SYNTAX_OP_EQUAL; }
    | "!="      { $$ = SYNTAX_OP_NOT_EQUAL; }
    | '<'       { $$ = SYNTAX_OP_LESS; }
    | "<="      { $$ = SYNTAX_OP_LESS_EQUAL; }
    | '>'       { $$ = SYNTAX_OP_GREATER; }
    | ">="      { $$ = SYNTAX_OP_GREATER_EQUAL; }
    ;

shift_op
    : "<<"      { $$ = SYNTAX_OP_SHIFT_LEFT; }
    | ">>"      { $$ = SYNTAX_OP_SHIFT_RIGHT; }
    ;

arithmetic_op
    : '+'       { $$ = SYNTAX_OP_ADD; }
    | '-'       { $$ = SYNTAX_OP_SUBTRACT; }
    | '*'       { $$ = SYNTAX_OP_MULTIPLY; }
    | '/'       { $$ = SYNTAX_OP_DIVIDE; }
    | '%'       { $$ = SYNTAX_OP_REMAINDER; }
    | "**"      { $$ = SYNTAX_OP_POWER; }
    ;

%%

/* The documented yypstate_expected_tokens makes this look-up for every kind of token, which is far
 * too slow to do all the time. */
bool grammar_accepts(const grammar_pstate *state, int kind) {
    if (state->yynew) {
        return kind == TOKEN_MODULE_MARK || kind == TOKEN_LONE_TYPE_MARK;
    }
    int row = yypact[*state->yyssp];
    int symbol = YYTRANSLATE(kind);
    return !yypact_value_is_default(row) && row + symbol >= 0 && row + symbol <= YYLAST &&
           yycheck[row + symbol] == symbol;
}
