// Cells and statics. Each keeps the last contents that it had at every earlier moment, so `old`
// needs no copy of the heap: it reads the cell as of the moment when the method was entered.
#include "core/interpreter/machine.h"

Value heap_allocate(Interpreter *machine, const Type *type, Value contents) {
    Cell *cell = machine_allocate(machine, 1, sizeof(Cell));
    *cell = (Cell){.type = type, .latest = {.contents = contents, .written = machine->clock}};
    return (Value){.kind = VALUE_REFERENCE, .cell = cell};
}

Value heap_read(Interpreter *machine, const Frame *frame, const Cell *cell, Span span) {
    for (const Version *version = &cell->latest; version; version = version->earlier) {
        machine_step(machine, 1);
        if (version->written <= frame->view) {
            return version->contents;
        }
    }
    machine_stop(machine, OUTCOME_FAULT, span, "`old` reads a cell that did not exist on entry");
}

Value *heap_prepare_write(Interpreter *machine, Cell *cell) {
    if (cell->latest.written != machine->clock) {
        Version *earlier = machine_allocate(machine, 1, sizeof(Version));
        *earlier = cell->latest;
        cell->latest = (Version){value_share(earlier->contents), machine->clock, earlier};
    }
    return &cell->latest.contents;
}

// An initial value counts as older than every method, whenever it is computed.
static void initialise(StaticSlot *slot, const Static *global, Value value) {
    slot->state = STATIC_READY;
    slot->cell = (Cell){.type = global->type, .latest = {.contents = value_share(value)}};
}

Cell *heap_static(Interpreter *machine, const Static *global, Span span) {
    StaticSlot *slot = &machine->statics[global->index];
    if (slot->state == STATIC_INITIALISING) {
        machine_stop(machine, OUTCOME_FAULT, span,
                     arena_format(machine->arena, "`%s` is read while it is being initialised",
                                  global->name->text));
    }
    if (slot->state == STATIC_UNTOUCHED) {
        slot->state = STATIC_INITIALISING;
        Frame host = {.entry = MOMENT_NOW, .view = MOMENT_NOW};
        Frame frame = call_enter(machine, &host, global->initialiser, (TypeList){0}, (Span){0});
        initialise(slot, global, call_complete(machine, &frame));
    }
    return &slot->cell;
}

void heap_abandon_initialisers(Interpreter *machine) {
    for (uint32_t i = 0; i < machine->program->statics.count; i++) {
        if (machine->statics[i].state == STATIC_INITIALISING) {
            machine->statics[i].state = STATIC_UNTOUCHED;
        }
    }
}

// ---- For the host

Value value_new_cell(Interpreter *interpreter, const Type *contents) {
    Value reference = heap_allocate(interpreter, contents, (Value){.kind = VALUE_VOID});
    VECTOR_PUSH(interpreter->arena, &interpreter->host_cells, reference.cell);
    return reference;
}

void value_store(Interpreter *interpreter, Value reference, Value contents) {
    *heap_prepare_write(interpreter, reference.cell) = value_share(contents);
}

void interpreter_set_static(Interpreter *interpreter, const Static *global, Value value) {
    StaticSlot *slot = &interpreter->statics[global->index];
    initialise(slot, global, value);
    VECTOR_PUSH(interpreter->arena, &interpreter->host_cells, &slot->cell);
}
