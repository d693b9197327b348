// Tarjan's algorithm: a depth-first search closes a component when it leaves a vertex from which
// nothing visited earlier and still open can be reached.
#include "types/lattice/graph.h"

typedef struct {
    VECTOR(uint32_t) successors;
    uint32_t order;     // of its visit, from 1
    uint32_t earliest;  // the lowest order that it reaches among open vertices
    uint32_t component; // 0 while it is open
} Vertex;

struct Graph {
    Arena *arena;
    Vertex *vertices;
    uint32_t vertex_count;
    uint32_t visit_count;
    uint32_t component_count;
    VECTOR(Vertex *) open;
};

Graph *graph_create(Arena *arena, uint32_t vertex_count) {
    Graph *graph = ARENA_NEW(arena, Graph);
    graph->arena = arena;
    graph->vertices = ARENA_ARRAY(arena, Vertex, vertex_count);
    graph->vertex_count = vertex_count;
    return graph;
}

void graph_add_edge(Graph *graph, uint32_t source, uint32_t target) {
    VECTOR_PUSH(graph->arena, &graph->vertices[source].successors, target);
}

static void visit(Graph *graph, Vertex *vertex) {
    vertex->order = vertex->earliest = ++graph->visit_count;
    uint32_t first_open = graph->open.count;
    VECTOR_PUSH(graph->arena, &graph->open, vertex);
    for (uint32_t i = 0; i < vertex->successors.count; i++) {
        Vertex *next = &graph->vertices[vertex->successors.items[i]];
        if (next->order == 0) {
            visit(graph, next);
        }
        if (next->component == 0 && next->earliest < vertex->earliest) {
            vertex->earliest = next->earliest;
        }
    }
    if (vertex->earliest == vertex->order) {
        graph->component_count++;
        while (graph->open.count > first_open) {
            graph->open.items[--graph->open.count]->component = graph->component_count;
        }
    }
}

void graph_find_components(Graph *graph) {
    for (uint32_t i = 0; i < graph->vertex_count; i++) {
        if (graph->vertices[i].order == 0) {
            visit(graph, &graph->vertices[i]);
        }
    }
}

uint32_t graph_component(const Graph *graph, uint32_t vertex) {
    return graph->vertices[vertex].component;
}

bool graph_is_on_cycle(const Graph *graph, uint32_t vertex) {
    const Vertex *start = &graph->vertices[vertex];
    for (uint32_t i = 0; i < start->successors.count; i++) {
        if (graph_component(graph, start->successors.items[i]) == start->component) {
            return true;
        }
    }
    return false;
}
