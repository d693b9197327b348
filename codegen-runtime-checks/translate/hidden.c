// An open record is a struct of its known fields and a list of the others. Each hidden field is an
// object whose kind gives its name and layout. The program is closed, so code that needs one can
// list every kind that it may be.
#include "codegen-runtime-checks/translate/derive.h"

static const ObjectKind *field_kind(Builder *builder, const Name *name, const Layout *layout) {
    ObjectKind *kind = map_get_pair(&builder->translator->kinds, name, layout);
    if (!kind) {
        kind = builder_add_kind(
            builder, (ObjectKind){.role = OBJECT_FIELD,
                                  .stem = arena_format(builder->arena, "hidden_%s", name->text),
                                  .field = name,
                                  .label = name->text});
        VECTOR_PUSH(builder->arena, &kind->slots, layout);
        map_put_pair(builder->arena, &builder->translator->kinds, name, layout, kind);
    }
    return kind;
}

static Term *name_text(Builder *builder, const Name *name) {
    return builder_text(builder, spelling_string(builder->arena, name->text));
}

static Term *hidden_list(Builder *builder, Term *record) {
    return record->layout->is_open
               ? builder_part(builder, record, record->layout->parts.count - 1)
               : builder_nothing(builder, builder_basic(builder, LAYOUT_HIDDEN));
}

static bool has_field(FieldList fields, const Name *name) {
    for (uint32_t i = 0; i < fields.count; i++) {
        if (fields.items[i].name == name) {
            return true;
        }
    }
    return false;
}

Term *derive_hidden_fields(Builder *builder, Term *record, FieldList view) {
    FieldList fields = layout_fields(record->layout);
    Term *list = hidden_list(builder, record);
    for (uint32_t i = 0; i < view.count; i++) {
        if (!has_field(fields, view.items[i].name)) {
            list = builder_runtime(
                builder, (RuntimeFunction){.name = "wy_hidden_without", .modes = "bb"},
                list->layout, TERMS(list, name_text(builder, view.items[i].name)));
        }
    }
    for (uint32_t i = fields.count; i-- > 0;) {
        if (!has_field(view, fields.items[i].name)) {
            Term *value = builder_part(builder, record, i);
            Term *field = builder_object(builder, builder_basic(builder, LAYOUT_FIELD),
                                         field_kind(builder, fields.items[i].name, value->layout),
                                         TERMS(value));
            list =
                builder_runtime(builder, (RuntimeFunction){.name = "wy_hidden_with", .modes = "bo"},
                                list->layout, TERMS(list, field));
        }
    }
    return list;
}

Term *derive_find_field(Builder *builder, Term *record, const Name *name) {
    return builder_runtime(builder, (RuntimeFunction){.name = "wy_hidden_find", .modes = "bb"},
                           builder_basic(builder, LAYOUT_FIELD),
                           TERMS(hidden_list(builder, record), name_text(builder, name)));
}

KindList derive_kinds(Builder *builder, ObjectRole role, const Name *name) {
    builder_survey(builder);
    KindList kinds = {0};
    for (uint32_t i = 0; i < builder->unit->kinds.count; i++) {
        const ObjectKind *kind = builder->unit->kinds.items[i];
        if (kind->role == role && (!name || kind->field == name)) {
            VECTOR_PUSH(builder->arena, &kinds, kind);
        }
    }
    return kinds;
}
