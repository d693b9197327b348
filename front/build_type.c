// Nodes for types.
#include "front/builder.h"

SyntaxType *build_primitive_type(Builder *builder, SyntaxTypeKind kind, Span span) {
    SyntaxType *type = ARENA_NEW(builder->arena, SyntaxType);
    type->kind = kind;
    type->span = span;
    type->outer_span = span;
    return type;
}

SyntaxType *build_wrapper_type(Builder *builder, SyntaxTypeKind kind, Span span,
                               SyntaxType *element) {
    SyntaxType *type = build_primitive_type(builder, kind, span);
    type->element = element;
    return build_finish_type(builder, type);
}

SyntaxType *build_double_reference_type(Builder *builder, Span span, SyntaxType *element) {
    Span inner_span = {span.source, span.start + 1, span.end};
    SyntaxType *inner = build_wrapper_type(builder, SYNTAX_TYPE_REFERENCE, inner_span, element);
    return build_wrapper_type(builder, SYNTAX_TYPE_REFERENCE, span, inner);
}

static SyntaxType *with_members(Builder *builder, SyntaxTypeKind kind, Span span,
                                SyntaxTypeList members) {
    SyntaxType *type = build_primitive_type(builder, kind, span);
    type->members = members;
    return build_finish_type(builder, type);
}

SyntaxType *build_bracketed_type(Builder *builder, Span span, SyntaxTypeList members) {
    if (members.count > 1) {
        return with_members(builder, SYNTAX_TYPE_TUPLE, span, members);
    }
    members.items[0]->outer_span = span;
    return members.items[0];
}

SyntaxType *build_union_type(Builder *builder, Span span, SyntaxTypeList members) {
    Map seen = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        SyntaxType *member = members.items[i];
        const Shape *shape = shape_of_type(&builder->shapes, member);
        if (map_get(&seen, shape)) {
            build_error(builder, CODE_EMPTY_TYPE, member->span,
                        "the union already has the member `%s`",
                        span_excerpt(builder->scratch, member->span));
        }
        map_put(builder->scratch, &seen, shape, member);
    }
    return with_members(builder, SYNTAX_TYPE_UNION, span, members);
}

SyntaxType *build_record_type(Builder *builder, Span span, SyntaxFieldList fields, bool is_open) {
    Map seen = {0};
    for (uint32_t i = 0; i < fields.count; i++) {
        build_field_name(builder, &seen, fields.items[i].name, fields.items[i].span);
    }
    SyntaxType *type = build_primitive_type(builder, SYNTAX_TYPE_RECORD, span);
    type->record.fields = fields;
    type->record.is_open = is_open;
    return build_finish_type(builder, type);
}

SyntaxType *build_named_type(Builder *builder, Span span, SyntaxPath path,
                             SyntaxTypeList arguments) {
    SyntaxTemplateVariable *variable =
        path.qualifier
            ? NULL
            : map_get_pair(&builder->template_variables, builder->declaration, path.name);
    if (!variable) {
        SyntaxType *type = build_primitive_type(builder, SYNTAX_TYPE_NAMED, span);
        type->named.path = path;
        type->named.arguments = arguments;
        return build_finish_type(builder, type);
    }
    if (arguments.count > 0) {
        build_error(builder, CODE_EXPECTED_TOKEN, span,
                    "the template variable `%s` takes no type arguments", path.name->text);
    }
    SyntaxType *type = build_primitive_type(builder, SYNTAX_TYPE_VARIABLE, span);
    type->variable = variable;
    return type;
}

SyntaxType *build_callable_type(Builder *builder, Span span, bool is_method,
                                SyntaxTypeList parameters, SyntaxType *result) {
    SyntaxType *type = build_primitive_type(builder, SYNTAX_TYPE_CALLABLE, span);
    type->callable.is_method = is_method;
    type->callable.parameters = parameters;
    type->callable.result = result;
    return build_finish_type(builder, type);
}
