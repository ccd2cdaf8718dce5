package dev.rowgraph.web.internal.json;

import dev.rowgraph.Entity;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Input;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.wire.json.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;

/** A JSON body as the input of a write. It is read anew for each attempt, and keeps the rows of the last. */
public final class SentGraph implements Supplier<Input> {
    /** What the body may hold. */
    public enum Form {
        /** One graph or an array of them. */
        INSERT,
        /** One graph, which may take members out of collections. */
        MERGE,
        /** One object of attributes. */
        VALUES
    }

    /** Reading stops here, so that a hostile body costs little. */
    private static final int MOST_VIOLATIONS = 1000;

    /** A row has a slot for each attribute, sent or not, and a write copies them once. */
    private static final int BYTES_PER_SLOT = 8;

    private final Caller caller;
    private final Resource resource;
    private final Form form;
    private final Supplier<String> json;
    private final BooleanSupplier mergePatch;
    private final List<SentRow> all = new ArrayList<>();
    private final List<Violation> violations = new ArrayList<>();
    private List<SentRow> roots = List.of();
    private boolean array;

    /** @param mergePatch whether objects are merged into json columns */
    public SentGraph(Caller caller, Resource resource, Form form, Supplier<String> json, BooleanSupplier mergePatch) {
        this.caller = caller;
        this.resource = resource;
        this.form = form;
        this.json = json;
        this.mergePatch = mergePatch;
    }

    @Override
    public Input get() {
        all.clear();
        violations.clear();
        roots = Tokens.read(json.get(), caller.limits(), this::readRoots);
        if (roots.isEmpty()) {
            throwIfInvalid();
        }
        new RowLinker(this, caller).link(all, roots);
        if (form == Form.VALUES && roots.get(0).hasMoreThanValues()) {
            reject("", "misplaced", "may hold only attributes in a change by filter, no relations and no @ members");
        }
        return new Input(
                roots.stream().map(sent -> sent.row).toList(),
                byRow(sent -> sent.original),
                byRow(sent -> sent.patches),
                violations,
                this::pointers,
                false);
    }

    private List<SentRow> readRoots(Tokens tokens) {
        BodyReader reader = new BodyReader(caller, tokens, this, mergePatch.getAsBoolean());
        array = tokens.is(JsonToken.START_ARRAY) && !merges();
        if (!array && !tokens.is(JsonToken.START_OBJECT)) {
            tokens.skip();
            reject("", "type", merges() ? "must be an object" : "must be an object, or an array of objects");
            return List.of();
        }
        TypeModel type = resource.rowType();
        return array
                ? reader.rows(type, resource.link(), "", false)
                : List.of(reader.row(type, resource.link(), "", false));
    }

    private <M extends Map<?, ?>> Map<Row, M> byRow(Function<SentRow, M> part) {
        Map<Row, M> parts = new HashMap<>();
        all.stream().filter(sent -> !part.apply(sent).isEmpty()).forEach(sent -> parts.put(sent.row, part.apply(sent)));
        return parts;
    }

    private Map<Entity, String> pointers() {
        Map<Entity, String> pointers = new HashMap<>();
        all.stream().filter(sent -> sent.ref == null).forEach(sent -> pointers.put(sent.row, sent.pointer));
        return pointers;
    }

    void add(SentRow sent) {
        caller.named().countObject(caller.limits());
        caller.allowance().keep((long) BYTES_PER_SLOT * sent.type.slots());
        all.add(sent);
    }

    boolean merges() {
        return form != Form.INSERT;
    }

    void reject(String pointer, String code, String message) {
        violations.add(Violations.of(code, message).at(null, pointer));
        if (violations.size() >= MOST_VIOLATIONS) {
            throwIfInvalid();
        }
    }

    void throwIfInvalid() {
        if (!violations.isEmpty()) {
            throw new ValidationException(violations);
        }
    }

    public boolean isArray() {
        return array;
    }

    /** Writes the rows as they are stored, with the relations that were sent. A reference shows its row alone. */
    public void writeStored(JsonGenerator out) {
        RowWriter rows = new RowWriter(out);
        if (array) {
            writeCollection(out, rows, roots);
        } else {
            writeRow(out, rows, roots.get(0));
        }
    }

    private void writeCollection(JsonGenerator out, RowWriter rows, List<SentRow> members) {
        out.writeStartObject();
        rows.items(
                members.stream().filter(member -> member.removal == null).toList(),
                member -> writeRow(out, rows, member));
        out.writeEndObject();
    }

    private void writeRow(JsonGenerator out, RowWriter rows, SentRow sent) {
        out.writeStartObject();
        rows.attributes(sent.row, caller.schema().fields(sent.type));
        sent.relations.forEach((link, related) -> {
            out.writeName(link.name());
            if (link.toMany()) {
                writeCollection(out, rows, related);
            } else if (related.isEmpty()) {
                out.writeNull();
            } else {
                writeRow(out, rows, related.get(0));
            }
        });
        out.writeEndObject();
    }
}
