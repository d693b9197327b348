// A Hasse diagram in Graphviz's language. An arrow goes from a type to each nearest supertype, and
// is dashed where a closed record must be coerced. Of several names for one type, the first
// carries the arrows and the others are tied to it by a dotted line.
#include <stdio.h>

#include "driver/query/query.h"

static const char *node_name(Query *query, const Type *type) {
    Text name = {.arena = query->arena};
    for (const char *next = query_show(query, type); *next; next++) {
        text_format(&name, "%s%c", *next == '"' || *next == '\\' ? "\\" : "", *next);
    }
    return arena_format(query->arena, "\"%s\"", text_string(&name));
}

// The entry that is the same type, or NULL.
static const Type *find_same(const Query *query, TypeList types, const Type *type) {
    for (uint32_t i = 0; i < types.count; i++) {
        if (lattice_equivalent(query->lattice, types.items[i], type)) {
            return types.items[i];
        }
    }
    return NULL;
}

static void draw_names(Query *query, TypeList types, bool are_constrained, TypeList *distinct) {
    for (uint32_t i = 0; i < types.count; i++) {
        const Type *type = types.items[i];
        if (type->kind != TYPE_NAMED ||
            type->named.declaration->is_constrained != are_constrained) {
            continue;
        }
        const Type *same = find_same(query, *distinct, type);
        printf("    %s;\n", node_name(query, type));
        if (same) {
            printf("    %s -> %s [style=dotted, dir=both];\n", node_name(query, type),
                   node_name(query, same));
        } else {
            VECTOR_PUSH(query->arena, distinct, type);
        }
    }
}

// Returns the types that carry arrows.
static TypeList draw_nodes(Query *query, TypeList types) {
    TypeList distinct = {0};
    // Constrained names go first, so that an alias of one does not stand in for it.
    draw_names(query, types, true, &distinct);
    draw_names(query, types, false, &distinct);
    for (uint32_t i = 0; i < types.count; i++) {
        TypeList underlying =
            lattice_supertypes(query->lattice, query->arena, types.items[i], (TypeList){0});
        for (uint32_t j = 0; j <= underlying.count; j++) {
            const Type *type = j == 0 ? types.items[i] : underlying.items[j - 1];
            if (!find_same(query, distinct, type)) {
                printf("    %s [shape=plaintext];\n", node_name(query, type));
                VECTOR_PUSH(query->arena, &distinct, type);
            }
        }
    }
    return distinct;
}

static void draw_arrows(Query *query, const Type *type, TypeList nodes) {
    TypeList above = {0};
    for (uint32_t i = 0; i < nodes.count; i++) {
        if (nodes.items[i] != type && lattice_flows(query->lattice, type, nodes.items[i])) {
            VECTOR_PUSH(query->arena, &above, nodes.items[i]);
        }
    }
    TypeList nearest = lattice_lowest(query->lattice, query->arena, above);
    for (uint32_t i = 0; i < nearest.count; i++) {
        printf("    %s -> %s%s;\n", node_name(query, type), node_name(query, nearest.items[i]),
               lattice_is_subtype(query->lattice, type, nearest.items[i]) ? "" : " [style=dashed]");
    }
}

void query_draw(Query *query, TypeList types) {
    puts("digraph types {\n    rankdir=BT;\n    node [shape=box];");
    TypeList nodes = draw_nodes(query, types);
    for (uint32_t i = 0; i < nodes.count; i++) {
        draw_arrows(query, nodes.items[i], nodes);
    }
    puts("}");
}
