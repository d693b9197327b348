// Making types. Each constructor describes the type in a temporary and interns it: its form and
// the addresses of its parts are the key under which the one lasting copy is kept.
#include <stdlib.h>
#include <string.h>

#include "types/lattice/internal.h"

static Type *create_type(Lattice *lattice, Type type) {
    TypeNode *node = ARENA_NEW(lattice->arena, TypeNode);
    node->type = type;
    node->type.id = lattice->type_count++;
    return &node->type;
}

Lattice *lattice_create(const Arena *model) {
    Arena *arena = arena_create_like(model);
    Lattice *lattice = ARENA_NEW(arena, Lattice);
    lattice->arena = arena;
    lattice->keys.arena = arena;
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&lattice->mutex, &attributes);
    pthread_mutexattr_destroy(&attributes);
    for (TypeKind kind = TYPE_VOID; kind <= TYPE_INT; kind++) {
        lattice->primitives[kind] = create_type(lattice, (Type){.kind = kind});
    }
    return lattice;
}

void lattice_destroy(Lattice *lattice) {
    pthread_mutex_destroy(&lattice->mutex);
    arena_destroy(lattice->arena);
}

void lattice_set_limit_handler(Lattice *lattice, LatticeOverwhelmed handler, void *context) {
    lattice->on_limit = handler;
    lattice->limit_context = context;
}

uint32_t lattice_part_count(const Type *type) {
    switch (type->kind) {
    case TYPE_ARRAY:
    case TYPE_REFERENCE:
        return 1;
    case TYPE_RECORD:
        return type->record.fields.count;
    case TYPE_TUPLE:
    case TYPE_UNION:
        return type->members.count;
    case TYPE_CALLABLE:
        return type->callable.parameters.count + 1;
    case TYPE_NAMED:
        return type->named.arguments.count;
    default:
        return 0;
    }
}

const Type *lattice_part(const Type *type, uint32_t index) {
    switch (type->kind) {
    case TYPE_RECORD:
        return type->record.fields.items[index].type;
    case TYPE_TUPLE:
    case TYPE_UNION:
        return type->members.items[index];
    case TYPE_CALLABLE:
        return index < type->callable.parameters.count ? type->callable.parameters.items[index]
                                                       : type->callable.result;
    case TYPE_NAMED:
        return type->named.arguments.items[index];
    default:
        return type->element;
    }
}

// What tells two types of one kind with the same parts apart. A primitive stands for each of the
// few values of a flag, so that a key is made of addresses alone.
static const void *form_of(const Lattice *lattice, const Type *type) {
    switch (type->kind) {
    case TYPE_RECORD:
        return lattice->primitives[type->record.is_open];
    case TYPE_CALLABLE:
        return lattice->primitives[type->callable.kind];
    case TYPE_NAMED:
        return type->named.declaration;
    default:
        return NULL;
    }
}

static const Name *key_of(Lattice *lattice, const Type *type) {
    lattice->key.count = 0;
    VECTOR_PUSH(lattice->arena, &lattice->key, form_of(lattice, type));
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        VECTOR_PUSH(lattice->arena, &lattice->key, lattice_part(type, i));
        if (type->kind == TYPE_RECORD) {
            VECTOR_PUSH(lattice->arena, &lattice->key, type->record.fields.items[i].name);
        }
    }
    return name_intern(&lattice->keys, (const char *)lattice->key.items,
                       lattice->key.count * sizeof(const void *));
}

static void own_list(Lattice *lattice, TypeList *list) {
    list->items =
        (const Type **)arena_copy(lattice->arena, (void *)list->items, list->count, sizeof(Type *));
    list->capacity = list->count;
}

static const Type *intern(Lattice *lattice, Type wanted) {
    lattice_lock(lattice);
    const Name *key = key_of(lattice, &wanted);
    Type *type = map_get(&lattice->types[wanted.kind], key);
    if (!type) {
        type = create_type(lattice, wanted);
        for (uint32_t i = 0; i < lattice_part_count(type); i++) {
            type->has_variables |= lattice_part(type, i)->has_variables;
        }
        if (type->kind == TYPE_TUPLE || type->kind == TYPE_UNION) {
            own_list(lattice, &type->members);
        } else if (type->kind == TYPE_CALLABLE) {
            own_list(lattice, &type->callable.parameters);
        } else if (type->kind == TYPE_NAMED) {
            own_list(lattice, &type->named.arguments);
        }
        map_put(lattice->arena, &lattice->types[wanted.kind], key, type);
    }
    lattice_unlock(lattice);
    return type;
}

const Type *lattice_primitive(Lattice *lattice, TypeKind kind) {
    return lattice->primitives[kind];
}

const Type *lattice_array(Lattice *lattice, const Type *element) {
    return intern(lattice, (Type){.kind = TYPE_ARRAY, .element = element});
}

const Type *lattice_reference(Lattice *lattice, const Type *element) {
    return intern(lattice, (Type){.kind = TYPE_REFERENCE, .element = element});
}

static int compare_fields(const void *left, const void *right) {
    return strcmp(((const Field *)left)->name->text, ((const Field *)right)->name->text);
}

const Type *lattice_record(Lattice *lattice, FieldList fields, bool is_open) {
    lattice_lock(lattice);
    fields.items = arena_copy(lattice->arena, fields.items, fields.count, sizeof(Field));
    fields.capacity = fields.count;
    qsort(fields.items, fields.count, sizeof(Field), compare_fields);
    const Type *type = intern(lattice, (Type){.kind = TYPE_RECORD, .record = {fields, is_open}});
    lattice_unlock(lattice);
    return type;
}

// The tuple or union, or what stands for it when it has too few members.
static const Type *group(Lattice *lattice, TypeKind kind, TypeList members) {
    if (members.count < 2) {
        return members.count == 0 ? lattice->primitives[TYPE_VOID] : members.items[0];
    }
    return intern(lattice, (Type){.kind = kind, .members = members});
}

const Type *lattice_tuple(Lattice *lattice, TypeList members) {
    return group(lattice, TYPE_TUPLE, members);
}

static void flatten(Lattice *lattice, TypeList members, TypeList *flat) {
    for (uint32_t i = 0; i < members.count; i++) {
        const Type *member = members.items[i];
        if (member->kind == TYPE_UNION) {
            flatten(lattice, member->members, flat);
        } else if (member->kind != TYPE_VOID && lattice_node(member)->mark != lattice->mark) {
            lattice_node(member)->mark = lattice->mark;
            VECTOR_PUSH(lattice->arena, flat, member);
        }
    }
}

const Type *lattice_union(Lattice *lattice, TypeList members) {
    if (members.count < 2) {
        return group(lattice, TYPE_UNION, members);
    }
    lattice_lock(lattice);
    TypeList flat = {0};
    lattice->mark++;
    flatten(lattice, members, &flat);
    const Type *type = group(lattice, TYPE_UNION, flat);
    lattice_unlock(lattice);
    return type;
}

const Type *lattice_callable(Lattice *lattice, CallableKind kind, TypeList parameters,
                             const Type *result) {
    return intern(lattice, (Type){.kind = TYPE_CALLABLE, .callable = {kind, parameters, result}});
}

const Type *lattice_named(Lattice *lattice, const TypeDeclaration *declaration,
                          TypeList arguments) {
    return intern(lattice, (Type){.kind = TYPE_NAMED, .named = {declaration, arguments}});
}

const Type *lattice_variable(Lattice *lattice, const Name *name) {
    lattice_lock(lattice);
    const Type *type = create_type(
        lattice, (Type){.kind = TYPE_VARIABLE, .has_variables = true, .variable = name});
    lattice_unlock(lattice);
    return type;
}

static const Type *record_with_parts(Lattice *lattice, const Type *record, const Type **parts) {
    lattice_lock(lattice);
    Type wanted = {.kind = TYPE_RECORD, .record = record->record};
    FieldList *fields = &wanted.record.fields;
    fields->items = arena_copy(lattice->arena, fields->items, fields->count, sizeof(Field));
    for (uint32_t i = 0; i < fields->count; i++) {
        fields->items[i].type = parts[i];
    }
    const Type *type = intern(lattice, wanted);
    lattice_unlock(lattice);
    return type;
}

const Type *lattice_with_parts(Lattice *lattice, const Type *type, const Type **parts) {
    TypeList list = {.items = parts, .count = lattice_part_count(type)};
    switch (type->kind) {
    case TYPE_ARRAY:
    case TYPE_REFERENCE:
        return intern(lattice, (Type){.kind = type->kind, .element = parts[0]});
    case TYPE_RECORD:
        return record_with_parts(lattice, type, parts);
    case TYPE_TUPLE:
        return lattice_tuple(lattice, list);
    case TYPE_UNION:
        return lattice_union(lattice, list);
    case TYPE_CALLABLE:
        list.count--;
        return lattice_callable(lattice, type->callable.kind, list, parts[list.count]);
    case TYPE_NAMED:
        return lattice_named(lattice, type->named.declaration, list);
    default:
        return type;
    }
}

const Type **lattice_copy_parts(Lattice *lattice, const Type *type) {
    uint32_t count = lattice_part_count(type);
    const Type **parts = ARENA_ARRAY(lattice->arena, const Type *, count);
    for (uint32_t i = 0; i < count; i++) {
        parts[i] = lattice_part(type, i);
    }
    return parts;
}

const Type *lattice_map_parts(Lattice *lattice, const Type *type,
                              const Type *(*change)(Lattice *, const Type *)) {
    const Type **parts = lattice_copy_parts(lattice, type);
    for (uint32_t i = 0; i < lattice_part_count(type); i++) {
        parts[i] = change(lattice, parts[i]);
    }
    return lattice_with_parts(lattice, type, parts);
}
