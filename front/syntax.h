// The syntax tree: what was written, and after name resolution what each name means.
//
// The parser binds locals and template variables, since the grammar itself depends on them. Every
// other name is bound by front_resolve. Fields marked "resolved" are empty until then, and stay
// empty when the name is unknown: that has been reported, and later passes go on in silence.
// Everything lives in the compilation's arena.
#ifndef WHILEYC_FRONT_SYNTAX_H
#define WHILEYC_FRONT_SYNTAX_H

#include "base/map.h"
#include "base/name.h"
#include "base/source.h"

typedef struct SyntaxType SyntaxType;
typedef struct SyntaxExpr SyntaxExpr;
typedef struct SyntaxStmt SyntaxStmt;
typedef struct SyntaxLocal SyntaxLocal;
typedef struct SyntaxDeclaration SyntaxDeclaration;
typedef struct SyntaxModule SyntaxModule;

typedef VECTOR(SyntaxType *) SyntaxTypeList;
typedef VECTOR(SyntaxExpr *) SyntaxExprList;
typedef VECTOR(SyntaxStmt *) SyntaxBlock;
typedef VECTOR(SyntaxLocal *) SyntaxLocalList;
typedef VECTOR(SyntaxDeclaration *) SyntaxDeclarationList;
typedef VECTOR(SyntaxModule *) SyntaxModuleList;

// ---- Names ----

// One word, where it was written.
typedef struct {
    const Name *name;
    Span span;
} SyntaxWord;

typedef VECTOR(SyntaxWord) SyntaxWordList;

// `name` or `qualifier::name`.
typedef struct {
    const Name *qualifier; // the words before the last, joined by `::`; NULL if there are none
    const Name *name;
    Span span; // of the last word
} SyntaxPath;

// The `T` of `<T>`.
typedef struct {
    const Name *name;
    Span span;
    uint32_t index; // among the template variables of its declaration
    SyntaxDeclaration *owner;
} SyntaxTemplateVariable;

typedef VECTOR(SyntaxTemplateVariable *) SyntaxTemplate;

typedef enum {
    SYNTAX_LOCAL_PARAMETER,
    SYNTAX_LOCAL_RESULT,
    SYNTAX_LOCAL_BINDER, // the value that a type declaration constrains
    SYNTAX_LOCAL_DECLARED,
    SYNTAX_LOCAL_FOR,
    SYNTAX_LOCAL_QUANTIFIED,
    SYNTAX_LOCAL_LAMBDA_PARAMETER,
} SyntaxLocalKind;

struct SyntaxLocal {
    SyntaxLocalKind kind;
    const Name *name; // NULL for an unnamed result or binder
    Span span;        // of the name, or of the type if there is no name
    SyntaxType *type; // as written; NULL for `for` and quantified variables, which are `int`
    uint32_t index;   // in the `locals` of its declaration
    bool is_final;    // also `for` and quantified ones; a loop may still assign it on each pass
    bool is_assigned; // it is the root of an assignment target that follows no reference
};

// ---- Types ----

typedef enum {
    SYNTAX_TYPE_NULL,
    SYNTAX_TYPE_BOOL,
    SYNTAX_TYPE_BYTE,
    SYNTAX_TYPE_INT,
    SYNTAX_TYPE_ARRAY,     // element
    SYNTAX_TYPE_REFERENCE, // element
    SYNTAX_TYPE_RECORD,    // record
    SYNTAX_TYPE_TUPLE,     // members
    SYNTAX_TYPE_UNION,     // members
    SYNTAX_TYPE_CALLABLE,  // callable
    SYNTAX_TYPE_NAMED,     // named
    SYNTAX_TYPE_VARIABLE,  // variable
    SYNTAX_TYPE_HOLE,      // `_`, where no type of that name is in scope
} SyntaxTypeKind;

typedef struct {
    const Name *name;
    Span span; // of the name
    SyntaxType *type;
} SyntaxField;

typedef VECTOR(SyntaxField) SyntaxFieldList;

struct SyntaxType {
    SyntaxTypeKind kind;
    uint32_t height; // of the tree below, which the parser limits
    Span span;       // without the brackets around it; a tuple's own brackets count
    Span outer_span; // with them
    union {
        SyntaxType *element;
        SyntaxTypeList members; // two or more
        struct {
            SyntaxFieldList fields; // in written order
            bool is_open;
        } record;
        struct {
            bool is_method;
            SyntaxTypeList parameters;
            SyntaxType *result; // NULL for none; a tuple for several
        } callable;
        struct {
            SyntaxPath path;
            SyntaxTypeList arguments;
            // Resolved. Also NULL if the number of arguments is wrong.
            SyntaxDeclaration *declaration;
        } named;
        SyntaxTemplateVariable *variable;
    };
};

// ---- Expressions ----

typedef enum {
    SYNTAX_OP_NEGATE,
    SYNTAX_OP_NOT,
    SYNTAX_OP_COMPLEMENT,
} SyntaxUnaryOperator;

typedef enum {
    SYNTAX_OP_ADD,
    SYNTAX_OP_SUBTRACT,
    SYNTAX_OP_MULTIPLY,
    SYNTAX_OP_DIVIDE,
    SYNTAX_OP_REMAINDER,
    SYNTAX_OP_POWER,
    SYNTAX_OP_SHIFT_LEFT,
    SYNTAX_OP_SHIFT_RIGHT,
    SYNTAX_OP_BIT_AND,
    SYNTAX_OP_BIT_OR,
    SYNTAX_OP_BIT_XOR,
    SYNTAX_OP_EQUAL,
    SYNTAX_OP_NOT_EQUAL,
    SYNTAX_OP_LESS,
    SYNTAX_OP_LESS_EQUAL,
    SYNTAX_OP_GREATER,
    SYNTAX_OP_GREATER_EQUAL,
    SYNTAX_OP_AND,
    SYNTAX_OP_OR,
    SYNTAX_OP_IMPLIES,
    SYNTAX_OP_IFF,
} SyntaxBinaryOperator;

// Beside each kind stands the member of the union that it uses.
typedef enum {
    SYNTAX_EXPR_NULL,
    SYNTAX_EXPR_BOOL,          // boolean
    SYNTAX_EXPR_BYTE,          // byte
    SYNTAX_EXPR_INTEGER,       // digits; also a character
    SYNTAX_EXPR_STRING,        // string
    SYNTAX_EXPR_LOCAL,         // local
    SYNTAX_EXPR_OWN_FIELD,     // own_field: `n` in `type T is {int n} where n > 0`
    SYNTAX_EXPR_STATIC,        // global; also any name that turns out to be unknown
    SYNTAX_EXPR_UNARY,         // unary
    SYNTAX_EXPR_BINARY,        // binary; a chain nests to the left
    SYNTAX_EXPR_IS,            // typed
    SYNTAX_EXPR_CAST,          // typed
    SYNTAX_EXPR_QUANTIFIER,    // quantifier
    SYNTAX_EXPR_ARRAY,         // elements
    SYNTAX_EXPR_TUPLE,         // elements
    SYNTAX_EXPR_GENERATOR,     // generator: `[value; length]`
    SYNTAX_EXPR_LENGTH,        // operand
    SYNTAX_EXPR_INDEX,         // index
    SYNTAX_EXPR_ARRAY_UPDATE,  // index: `base[index := value]`
    SYNTAX_EXPR_RECORD,        // record
    SYNTAX_EXPR_FIELD,         // field
    SYNTAX_EXPR_ARROW,         // field: `base->name`
    SYNTAX_EXPR_RECORD_UPDATE, // field: `base{name := value}`
    SYNTAX_EXPR_NEW,           // operand
    SYNTAX_EXPR_DEREFERENCE,   // operand
    SYNTAX_EXPR_OLD,           // operand
    SYNTAX_EXPR_CALL,          // call
    SYNTAX_EXPR_INDIRECT_CALL, // indirect_call
    SYNTAX_EXPR_ADDRESS,       // address: `&f` or `&f(int)`
    SYNTAX_EXPR_LAMBDA,        // lambda
} SyntaxExprKind;

// `variable in start..end`
typedef struct {
    SyntaxLocal *variable;
    SyntaxExpr *start;
    SyntaxExpr *end;
} SyntaxRange;

typedef VECTOR(SyntaxRange) SyntaxRangeList;

typedef struct {
    const Name *name;
    Span span; // of the name
    SyntaxExpr *value;
    bool is_shorthand; // `{x}` for `{x: x}`
} SyntaxFieldValue;

typedef VECTOR(SyntaxFieldValue) SyntaxFieldValueList;

// The name of a function, method, property or variant.
typedef struct {
    SyntaxPath path;
    SyntaxDeclarationList candidates; // resolved: every overload, in written order
} SyntaxCallee;

struct SyntaxExpr {
    SyntaxExprKind kind;
    uint32_t height; // of the tree below, which the parser limits
    Span span;       // without the brackets around it, but with those around its operands
    Span outer_span; // with the brackets around it
    union {
        bool boolean;
        uint8_t byte;
        const char *digits; // decimal, of any size, with no sign and no leading zero
        struct {
            const char *bytes; // UTF-8; may hold NULs
            uint32_t length;
        } string;
        SyntaxLocal *local;
        struct {
            SyntaxLocal *binder; // the unnamed record
            const Name *name;
        } own_field;
        struct {
            SyntaxPath path;
            SyntaxDeclaration *declaration; // resolved
        } global;
        SyntaxExpr *operand;
        struct {
            SyntaxUnaryOperator op;
            SyntaxExpr *operand;
        } unary;
        struct {
            SyntaxBinaryOperator op;
            Span operator_span;
            SyntaxExpr *left;
            SyntaxExpr *right;
        } binary;
        struct {
            SyntaxExpr *operand;
            SyntaxType *type;
        } typed;
        struct {
            bool is_universal;
            SyntaxRangeList ranges;
            SyntaxExpr *condition;
        } quantifier;
        SyntaxExprList elements;
        struct {
            SyntaxExpr *value;
            SyntaxExpr *length;
        } generator;
        struct {
            SyntaxExpr *base;
            SyntaxExpr *index;
            SyntaxExpr *value; // NULL except in an update
        } index;
        struct {
            SyntaxFieldValueList fields;    // in written order
            SyntaxPath path;                // `Point` in `Point{x, y}`; its name is NULL if absent
            SyntaxDeclaration *declaration; // resolved: the type of that name, if there is one
        } record;
        struct {
            SyntaxExpr *base;
            const Name *name;
            Span name_span;
            SyntaxExpr *value; // NULL except in an update
        } field;
        struct {
            SyntaxCallee callee;
            SyntaxTypeList type_arguments; // empty unless written
            SyntaxExprList arguments;
        } call;
        struct {
            SyntaxExpr *callee; // a local, a field or an arrow
            SyntaxExprList arguments;
        } indirect_call;
        struct {
            SyntaxCallee callee;
            bool has_parameters;
            SyntaxTypeList parameters;
        } address;
        struct {
            SyntaxLocalList parameters;
            SyntaxExpr *body;
        } lambda;
    };
};

// ---- Statements ----

typedef enum {
    SYNTAX_STMT_DECLARE,  // declare
    SYNTAX_STMT_ASSIGN,   // assign
    SYNTAX_STMT_CALL,     // value
    SYNTAX_STMT_RETURN,   // value, which may be NULL; `return a, b` has one tuple
    SYNTAX_STMT_ASSERT,   // value
    SYNTAX_STMT_ASSUME,   // value
    SYNTAX_STMT_DEBUG,    // value
    SYNTAX_STMT_IF,       // branch
    SYNTAX_STMT_SWITCH,   // selection
    SYNTAX_STMT_WHILE,    // loop
    SYNTAX_STMT_DO_WHILE, // loop
    SYNTAX_STMT_FOR,      // loop
    SYNTAX_STMT_BLOCK,    // named_block
    SYNTAX_STMT_SKIP,
    SYNTAX_STMT_FAIL,
    SYNTAX_STMT_BREAK,
    SYNTAX_STMT_CONTINUE,
} SyntaxStmtKind;

typedef struct {
    Span span;             // from `case` or `default` to the last value
    SyntaxExprList values; // empty for `default`, which comes last
    SyntaxBlock body;
} SyntaxCase;

typedef VECTOR(SyntaxCase) SyntaxCaseList;

struct SyntaxStmt {
    SyntaxStmtKind kind;
    uint32_t height; // of the tree below, which the parser limits
    Span span;       // of a statement with a body, only the header: `if x > 0`, `do`
    union {
        struct {
            SyntaxLocalList variables; // several unpack a tuple
            SyntaxExpr *initialiser;   // may be NULL
        } declare;
        struct {
            // A target is a LOCAL or STATIC, or an INDEX, FIELD, ARROW or DEREFERENCE of a target,
            // or a TUPLE of targets. `*p.f` has been regrouped as `*(p.f)`.
            SyntaxExprList targets;
            SyntaxExprList values;
        } assign;
        SyntaxExpr *value;
        struct {
            SyntaxExpr *condition;
            SyntaxBlock then_block;
            SyntaxBlock else_block; // for `else if`, just that `if`
            bool has_else;
        } branch;
        struct {
            SyntaxExpr *subject;
            SyntaxCaseList cases;
        } selection;
        struct {
            SyntaxExpr *condition; // NULL in a `for`
            SyntaxRange range;     // only in a `for`
            SyntaxExprList invariants;
            SyntaxBlock body;
        } loop;
        struct {
            const Name *name;
            SyntaxBlock body;
        } named_block;
    };
};

// ---- Declarations and modules ----

typedef enum {
    SYNTAX_DECLARATION_TYPE,     // type
    SYNTAX_DECLARATION_STATIC,   // variable
    SYNTAX_DECLARATION_FUNCTION, // callable, like the three below
    SYNTAX_DECLARATION_METHOD,
    SYNTAX_DECLARATION_PROPERTY,
    SYNTAX_DECLARATION_VARIANT,
} SyntaxDeclarationKind;

typedef struct {
    bool is_public;
    bool is_private;
    bool is_native;
    bool is_export;
    bool is_final;
    bool is_unsafe;
} SyntaxModifiers;

struct SyntaxDeclaration {
    SyntaxDeclarationKind kind;
    SyntaxModifiers modifiers;
    const Name *name;
    Span name_span;
    Span keyword_span; // `type`, `function` and so on; the type of a static variable
    Span span;         // from the keyword to the name
    SyntaxModule *module;
    uint32_t index; // resolved: in the `declarations` of the program
    SyntaxTemplate template_variables;
    SyntaxLocalList locals; // all of them, named or not, by index
    union {
        struct {
            SyntaxLocal *binder; // never NULL; its type is the body of the declaration
            SyntaxExprList where;
        } type;
        struct {
            SyntaxType *type;
            SyntaxExpr *initialiser;
        } variable;
        struct {
            SyntaxLocalList parameters;
            SyntaxLocalList results; // `-> T` gives one, with no name
            SyntaxExprList preconditions;
            SyntaxExprList postconditions;
            // A variant, and a property in the older form, have these in place of a body. They
            // declare no results, and their value is the conjunction of the clauses.
            SyntaxExprList where;
            bool has_body; // false for those, and for a `native`
            SyntaxBlock body;
        } callable;
    };
};

typedef struct {
    const Name *path;      // joined by `::`
    Span span;             // of the last word of the path
    const Name *last_word; // NULL in `import p::*`, which has no effect
    bool allows_qualified; // false in the `from` form
    bool lists_everything; // `*`
    SyntaxWordList names;
    uint32_t position;    // how many declarations stand above it
    SyntaxModule *module; // resolved
} SyntaxImport;

struct SyntaxModule {
    const Source *source;
    const Name *package;   // joined by `::`; NULL with no `package` line
    const Name *base_name; // the file's name, without directory or extension
    const Name *path;      // the package and the base name, joined by `::`
    VECTOR(SyntaxImport) imports;
    SyntaxDeclarationList declarations;
    Map members; // resolved: private to name resolution
};

// The user's modules in the order given, then the library modules that they need.
typedef struct {
    SyntaxModuleList modules;
    SyntaxDeclarationList declarations; // of all modules, by index
} SyntaxProgram;

// ---- Helpers ----

const char *syntax_unary_spelling(SyntaxUnaryOperator op);
const char *syntax_binary_spelling(SyntaxBinaryOperator op);
// `type`, `static variable`, `function` and so on.
const char *syntax_declaration_word(SyntaxDeclarationKind kind);
bool syntax_is_callable(const SyntaxDeclaration *declaration);
bool syntax_is_bracketed(const SyntaxExpr *expr);
// The variable that holds the place which the target names: a LOCAL or a STATIC. NULL if the
// target is a tuple or follows a reference.
const SyntaxExpr *syntax_target_root(const SyntaxExpr *target);

// Each `visit` function calls these on the direct children of a node, in written order. The types
// of the locals that a node declares count as its children. A NULL callback skips that sort.
typedef struct {
    void *context;
    void (*on_type)(void *context, SyntaxType *type);
    void (*on_expr)(void *context, SyntaxExpr *expr);
    void (*on_stmt)(void *context, SyntaxStmt *stmt);
} SyntaxVisitor;

void syntax_visit_type(const SyntaxVisitor *visitor, const SyntaxType *type);
void syntax_visit_expr(const SyntaxVisitor *visitor, const SyntaxExpr *expr);
void syntax_visit_stmt(const SyntaxVisitor *visitor, const SyntaxStmt *stmt);
void syntax_visit_declaration(const SyntaxVisitor *visitor, const SyntaxDeclaration *declaration);

#endif
