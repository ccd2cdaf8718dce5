package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.EntityType;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.web.internal.capacity.Allowance;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Limits;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One request's way to the data: the schema as its caller sees it, and the operations under its rules and limits. */
public final class Caller {
    final Exposure exposure;
    final View view;
    final DefaultEntityStore store;
    private final CallerSchema schema;
    private final Limits limits;
    private final Allowance allowance;
    private final boolean searchIgnoresAccents;
    private NamedRows named = new NamedRows();
    private boolean inTransaction;

    Caller(Exposure exposure, View view, Limits limits, Allowance allowance, boolean searchIgnoresAccents) {
        this.searchIgnoresAccents = searchIgnoresAccents;
        this.allowance = allowance;
        this.exposure = exposure;
        this.view = view;
        this.limits = limits;
        store = exposure.store().restrictedTo(view);
        schema = new CallerSchema(view, store.domain().models(), store.domain()::findModel);
    }

    public CallerSchema schema() {
        return schema;
    }

    public Limits limits() {
        return limits;
    }

    public boolean searchIgnoresAccents() {
        return searchIgnoresAccents;
    }

    public Allowance allowance() {
        return allowance;
    }

    /**
     * A value that depends only on the key and on what this caller sees and may do. Callers who are alike in that share it.
     */
    public <T> T shared(Object key, Class<T> kind, Supplier<T> maker) {
        List<Object> rights = new ArrayList<>();
        for (TypeModel type : store.domain().models()) {
            TypeRules rules = view.rules(type);
            rights.add(List.of(
                    rules.actions(),
                    rules.rows() == null,
                    rules.hidden(),
                    rules.readOnly(),
                    Set.copyOf(rules.presets().keySet())));
        }
        return kind.cast(exposure.shared().get(List.of(key, rights), maker));
    }

    public ZoneId timeZone() {
        return store.domain().timeZone();
    }

    public NamedRows named() {
        return named;
    }

    /** Whether writing a row out can run the application's code, which may fail. */
    public boolean derivesValues() {
        return exposure.derivesValues();
    }

    public <R> R run(ApiOperation<R> operation) {
        return run(operation, result -> result);
    }

    /** @param answer runs inside the operation's transaction, so the write is undone if it fails */
    public <R, T> T run(ApiOperation<R> operation, Function<R, T> answer) {
        Supplier<R> work = operation.prepare(this);
        return operation.needsTransaction()
                ? transaction(() -> answer.apply(work.get()))
                : answer.apply(allowance.attempt(work));
    }

    /** Runs one step of a long transaction, whose rows are not needed afterwards unless it has named some. */
    public <T> T step(Supplier<T> work) {
        allowance.checkDeadline();
        long kept = allowance.kept();
        int names = named.size();
        try {
            return work.get();
        } finally {
            if (named.size() == names) {
                allowance.releaseTo(kept);
            }
        }
    }

    /** Makes the operations that the work runs one transaction. The work is run again after a deadlock, or a wait for room. */
    public <T> T transaction(Supplier<T> work) {
        if (inTransaction) {
            return work.get();
        }
        inTransaction = true;
        long kept = allowance.kept();
        try {
            return allowance.attempt(() -> store.repeatableTransaction(() -> {
                named = new NamedRows();
                allowance.releaseTo(kept);
                return work.get();
            }));
        } finally {
            inTransaction = false;
        }
    }

    boolean inTransaction() {
        return inTransaction;
    }

    /** Null for a failure that is neither the client's nor the database's. */
    public @Nullable ApiException explain(RuntimeException failure) {
        return new ErrorTranslator(this, "").translate(failure);
    }

    /** For a handle that the application's own code holds. */
    public TypeModel type(EntityType type) {
        return store.domain().type(type);
    }

    public TypeModel type(String name) {
        TypeModel type = schema.findType(name);
        if (type == null) {
            throw ErrorCode.NOT_FOUND.exception(
                    "There is no type " + ApiException.quote(name) + "." + schema.typeHint(name));
        }
        return type;
    }

    /** The type of this name if it takes the caller's new rows, but the database lets none be read; otherwise null. */
    public @Nullable TypeModel insertOnlyType(String name) {
        TypeModel type = store.domain().findModel(name);
        return type != null && exposure.isInsertOnly(type) && view.allows(type, Action.INSERT) ? type : null;
    }

    /** @param where the parameter that holds the name */
    public Field field(TypeModel type, String name, String where) {
        Member member = schema.find(type, name);
        if (member instanceof Field field) {
            return field;
        }
        throw ApiException.badRequest("In " + where + ": "
                + (member != null
                        ? type + "." + name + " is a relation, not an attribute."
                        : type + " has no attribute " + ApiException.quote(name) + "." + schema.fieldHint(type, name)));
    }

    /** @param where the parameter that holds the name; null where the name is part of an address */
    public Link link(TypeModel type, String name, @Nullable String where) {
        if (schema.find(type, name) instanceof Link link) {
            return link;
        }
        String detail = type + " has no relation " + ApiException.quote(name) + "." + schema.linkHint(type, name);
        throw where == null
                ? ErrorCode.NOT_FOUND.exception(detail)
                : ApiException.badRequest("In " + where + ": " + detail);
    }
}
