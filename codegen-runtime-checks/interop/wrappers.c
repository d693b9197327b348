// The C functions that stand between the host and the routines. Each first refuses what it cannot
// copy, and frees its own copies before it fails, since the host may go on after a failure.
#include "codegen-runtime-checks/interop/boundary.h"

typedef struct {
    Emitter *emitter;
    Arena *arena;
    const Signature *signature;
    const char *site;
    Text body;
} Wrapper;

static Wrapper start_wrapper(Emitter *emitter, const Signature *signature) {
    Wrapper wrapper = {.emitter = emitter,
                       .arena = emitter->arena,
                       .signature = signature,
                       .site = emit_site(emitter, signature->function->span),
                       .body = {.arena = emitter->arena}};
    text_append(&wrapper.body, "    wy_frame wy_outer;\n");
    return wrapper;
}

static void fail_if(Wrapper *wrapper, const char *condition, const char *cleanup,
                    const char *subject, const char *complaint) {
    const char *message =
        arena_format(wrapper->arena, "error[E%d]: %s of `%s` %s\n", CODE_TYPE_INVARIANT_FAILED,
                     subject, wrapper->signature->function->name->text, complaint);
    text_format(&wrapper->body, "    if (WY_RARELY(%s)) {\n%s%s        wy_fault(%s, %s);\n    }\n",
                condition, *cleanup ? "    " : "", cleanup, wrapper->site,
                spelling_string(wrapper->arena, message));
}

// A line that frees the host's form of a value, if it has to be freed.
static const char *freeing(Wrapper *wrapper, const Crossing *crossing, const char *name) {
    return boundary_is_pointer(crossing)
               ? arena_format(wrapper->arena, "    %s(%s);\n",
                              crossing->kind == CROSS_VALUE ? "whiley_free" : "free", name)
               : "";
}

static void refuse_malformed(Wrapper *wrapper, const Crossing *crossing, const char *name,
                             const char *subject, const char *cleanup) {
    Arena *arena = wrapper->arena;
    if (crossing->kind == CROSS_ARRAY) {
        fail_if(wrapper, arena_format(arena, "!%s && %s_length > 0", name, name), cleanup, subject,
                "is NULL, but its length is not 0");
    } else if (crossing->kind == CROSS_VALUE) {
        const char *fits = boundary_value_fits(wrapper->emitter, crossing->layout, name);
        fail_if(wrapper, arena_format(arena, "!(%s)", fits), cleanup, subject,
                arena_format(arena, "does not have the shape of `%s`",
                             lattice_print(arena, crossing->type)));
    }
}

static void refuse_too_large(Wrapper *wrapper, const char *subject, const char *cleanup) {
    const Signature *signature = wrapper->signature;
    const char *advice = signature->function->is_native
                             ? ""
                             : arena_format(wrapper->arena, "; `whiley_big_%s` has no such limit",
                                            signature->function->name->text);
    fail_if(wrapper, "wy_host.is_too_large", cleanup, subject,
            arena_format(wrapper->arena, "does not fit an `int64_t`%s", advice));
}

static const char *parameter_name(Wrapper *wrapper, uint32_t index) {
    return arena_format(wrapper->arena, "wy_%u", index);
}

// ---- Exports

static void wrap_root(Emitter *emitter, const char *name, const Routine *root) {
    emit_helper(emitter, arena_format(emitter->arena, "static void %s(void)", name),
                arena_format(emitter->arena, "    %s;\n", emit_outside_call(emitter, root, "")));
}

void boundary_wrap_statics(Emitter *emitter) {
    const Unit *unit = emitter->unit;
    wrap_root(emitter, "wy_host_forget", unit->interface->forget);
    wrap_root(emitter, "wy_host_start", unit->start);
    wrap_root(emitter, "wy_host_finish", unit->finish);
    emit_helper(emitter, "static __attribute__((destructor)) void wy_host_unload(void)",
                "    wy_host_shut(wy_host_finish, wy_host_forget);\n");
}

// Has a variable released when the call ends, in whichever way.
static void hold(Wrapper *wrapper, const Layout *layout, const char *name) {
    Emitter *emitter = wrapper->emitter;
    Arena *arena = wrapper->arena;
    if (!emit_is_counted(layout, FORM_GENERAL)) {
        return;
    }
    const char *helper = emit_known(emitter, PRODUCT_DROP, layout);
    if (!helper) {
        helper = emit_christen(emitter, PRODUCT_DROP, layout, "drop", layout->stem);
        emit_helper(emitter, arena_format(arena, "static void %s(void *address)", helper),
                    arena_format(arena, "    %s = *(%s *)address;\n    %s\n",
                                 emit_declaration(emitter, layout, "value"),
                                 emit_type(emitter, layout),
                                 emit_release(emitter, layout, "value", FORM_GENERAL)));
    }
    text_format(&wrapper->body, "    wy_host.held = &(wy_held){%s, &%s, wy_host.held};\n", helper,
                name);
}

// Gives them joined by commas.
static const char *import_arguments(Wrapper *wrapper) {
    Arena *arena = wrapper->arena;
    const Signature *signature = wrapper->signature;
    CrossingList parameters = signature->parameters;
    for (uint32_t i = 0; i < parameters.count; i++) {
        const Name *name = signature->function->parameters.items[i]->name;
        refuse_malformed(
            wrapper, parameters.items[i], parameter_name(wrapper, i),
            name ? arena_format(arena, "the argument `%s`", name->text) : "an argument", "");
    }
    Text arguments = {.arena = arena};
    for (uint32_t i = 0; i < parameters.count; i++) {
        const Crossing *crossing = parameters.items[i];
        const char *copy = arena_format(arena, "wy_%u_copy", i);
        text_format(&wrapper->body, "    %s = %s;\n",
                    emit_declaration(wrapper->emitter, crossing->layout, copy),
                    boundary_to_whiley(wrapper->emitter, crossing, parameter_name(wrapper, i)));
        if (signature->routine->locals.items[i]->is_borrowed) {
            hold(wrapper, crossing->layout, copy);
        }
        text_format(&arguments, "%s%s", i > 0 ? ", " : "", copy);
    }
    return text_string(&arguments);
}

static void export_result(Wrapper *wrapper, const char *call) {
    const Crossing *result = wrapper->signature->result;
    text_format(&wrapper->body, "    %s = %s;\n",
                emit_declaration(wrapper->emitter, result->layout, "wy_given"), call);
    hold(wrapper, result->layout, "wy_given");
    text_format(&wrapper->body, "    %s = %s;\n",
                boundary_declaration(wrapper->arena, result, "wy_result", false),
                boundary_to_host(wrapper->emitter, result, "wy_given"));
    if (result->may_not_fit) {
        // The routine has ended, so the statics are whole whatever happens next.
        text_append(&wrapper->body, "    wy_host.is_writing = false;\n");
        refuse_too_large(wrapper, "the result", freeing(wrapper, result, "wy_result"));
    }
    if (result->kind == CROSS_ARRAY) {
        text_append(
            &wrapper->body,
            "    if (wy_result_length) *wy_result_length = (size_t)wy_given->head.length;\n");
    }
    text_append(&wrapper->body, "    wy_host_leave(&wy_outer);\n    return wy_result;\n");
}

void boundary_wrap_export(Emitter *emitter, const Signature *signature) {
    Wrapper wrapper = start_wrapper(emitter, signature);
    text_format(&wrapper.body, "    wy_host_enter(&wy_outer, %s, wy_host_forget, wy_host_start);\n",
                wrapper.site);
    const char *call = emit_outside_call(emitter, signature->routine, import_arguments(&wrapper));
    if (signature->result->kind == CROSS_NOTHING) {
        text_format(&wrapper.body, "    %s;\n    wy_host_leave(&wy_outer);\n", call);
    } else {
        export_result(&wrapper, call);
    }
    text_format(&emitter->sections[SECTION_ENTRY], "%s {\n%s}\n\n",
                boundary_prototype(emitter->unit, signature, true), text_string(&wrapper.body));
}

// ---- Natives

// Gives the call of the host's function, and adds the lines that free its arguments to `cleanup`.
static const char *export_arguments(Wrapper *wrapper, Text *cleanup) {
    Arena *arena = wrapper->arena;
    const Signature *signature = wrapper->signature;
    Text arguments = {.arena = arena};
    bool may_not_fit = false;
    for (uint32_t i = 0; i < signature->parameters.count; i++) {
        const Crossing *crossing = signature->parameters.items[i];
        const char *copy = arena_format(arena, "wy_%u_copy", i);
        text_format(&wrapper->body, "    %s = %s;\n",
                    boundary_declaration(arena, crossing, copy, false),
                    boundary_to_host(wrapper->emitter, crossing, parameter_name(wrapper, i)));
        text_format(&arguments, "%s%s", i > 0 ? ", " : "", copy);
        if (crossing->kind == CROSS_ARRAY) {
            text_format(&arguments, ", (size_t)wy_%u->head.length", i);
        }
        text_append(cleanup, freeing(wrapper, crossing, copy));
        may_not_fit |= crossing->may_not_fit;
    }
    if (may_not_fit) {
        refuse_too_large(wrapper, "an argument", text_string(cleanup));
    }
    if (signature->result->kind == CROSS_ARRAY) {
        text_append(&wrapper->body, "    size_t wy_result_length = 0;\n");
        text_format(&arguments, "%s&wy_result_length", arguments.length > 0 ? ", " : "");
    }
    return arena_format(arena, "%s(%s)", signature->name, text_string(&arguments));
}

static const char *native_signature(Wrapper *wrapper) {
    const Signature *signature = wrapper->signature;
    Text parameters = {.arena = wrapper->arena};
    for (uint32_t i = 0; i < signature->parameters.count; i++) {
        text_format(&parameters, "%s%s", i > 0 ? ", " : "",
                    emit_declaration(wrapper->emitter, signature->parameters.items[i]->layout,
                                     parameter_name(wrapper, i)));
    }
    const Crossing *result = signature->result;
    return arena_format(
        wrapper->arena, "static inline __attribute__((unused)) %s %s(%s)",
        result->kind == CROSS_NOTHING ? "void" : emit_type(wrapper->emitter, result->layout),
        signature->wrapper, parameters.length > 0 ? text_string(&parameters) : "void");
}

void boundary_wrap_native(Emitter *emitter, const Signature *signature) {
    Wrapper wrapper = start_wrapper(emitter, signature);
    const Crossing *result = signature->result;
    Text cleanup = {.arena = emitter->arena};
    text_append(&wrapper.body, "    wy_host_suspend(&wy_outer);\n");
    const char *call = export_arguments(&wrapper, &cleanup);
    if (result->kind != CROSS_NOTHING) {
        call = arena_format(emitter->arena, "%s = %s",
                            boundary_declaration(emitter->arena, result, "wy_result", false), call);
    }
    text_format(&wrapper.body, "    %s;\n%s    wy_host_resume(&wy_outer, %s);\n", call,
                text_string(&cleanup), wrapper.site);
    if (result->kind != CROSS_NOTHING) {
        const char *free_result = freeing(&wrapper, result, "wy_result");
        refuse_malformed(&wrapper, result, "wy_result", "the result", free_result);
        text_format(&wrapper.body, "    %s = %s;\n%s    return wy_given;\n",
                    emit_declaration(emitter, result->layout, "wy_given"),
                    boundary_to_whiley(emitter, result, "wy_result"), free_result);
    }
    emit_helper(emitter, native_signature(&wrapper), text_string(&wrapper.body));
}
