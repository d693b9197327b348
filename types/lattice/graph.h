// A directed graph over numbered vertices, and its strongly connected components.
#ifndef WHILEYC_TYPES_LATTICE_GRAPH_H
#define WHILEYC_TYPES_LATTICE_GRAPH_H

#include <stdbool.h>

#include "base/vector.h"

typedef struct Graph Graph;

Graph *graph_create(Arena *arena, uint32_t vertex_count);
void graph_add_edge(Graph *graph, uint32_t source, uint32_t target);
// Call it once, after the last edge and before the questions below.
void graph_find_components(Graph *graph);
// Components count from 1, and an edge never leads to one with a higher number.
uint32_t graph_component(const Graph *graph, uint32_t vertex);
bool graph_is_on_cycle(const Graph *graph, uint32_t vertex);

#endif
