package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.discovery.DomainBuilder;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** What a server says of itself, with the local definitions laid over its types. */
public final class ServerDomain {
    /** The function is the server's, so the value is known only where an answer has given it. */
    static final Origin DERIVED_BY_SERVER = new Origin.Derived(List.of(), row -> null);

    private final DomainModel described;
    private final DomainModel domain;
    private final Limits limits;
    private final Set<String> ordered = new HashSet<>();

    public ServerDomain(Server server, DomainBuilder definitions) {
        JsonNode description = describe(server);
        described = new DomainModel(DescribedTypes.draft(description));
        domain = (DomainModel) definitions.buildOver(DescribedTypes.draft(description));
        Map<Limit, Long> values = new EnumMap<>(Limit.class);
        for (Limit limit : Limit.values()) {
            values.put(
                    limit,
                    description
                            .path("limits")
                            .path(Names.attribute(limit.name()))
                            .asLong(Limits.DEFAULTS.get(limit)));
        }
        limits = new Limits(values, null);
        description
                .path("types")
                .valueStream()
                .filter(type -> Trees.flag(type, "ordered"))
                .forEach(type -> ordered.add(type.path("name").asString()));
    }

    private static JsonNode describe(Server server) {
        String wrong = server + " does not describe a Rowgraph API. Its URL ends in a path such as /entities.";
        try {
            JsonNode description = Trees.parse(server.description());
            if (!description.path("types").isArray()) {
                throw new DataAccessResourceFailureException(wrong);
            }
            return description;
        } catch (JacksonException broken) {
            throw new DataAccessResourceFailureException(wrong, broken);
        } catch (ReceivedProblem problem) {
            throw problem.is(ErrorCode.NOT_FOUND)
                    ? new DataAccessResourceFailureException(wrong, problem)
                    : problem.translate(new DomainModel(new DomainDraft()));
        }
    }

    static boolean isDerivedByServer(Field field) {
        return field.origin() == DERIVED_BY_SERVER;
    }

    public DomainModel domain() {
        return domain;
    }

    Limits limits() {
        return limits;
    }

    /** Whether the server sorts the type when it is not asked to. */
    boolean hasDefaultOrder(TypeModel type) {
        return ordered.contains(type.name());
    }

    /** The field without the local definitions; null if only they know it. */
    @Nullable
    Field described(Field field) {
        return described.type(field.owner().type()).findMember(field.name()) instanceof Field known ? known : null;
    }

    /** Whether a write tells the server of it. */
    boolean isSent(Field field) {
        if (field.origin() instanceof Origin.Transient) {
            Field known = described(field);
            return known != null && known.origin() instanceof Origin.Transient;
        }
        return field.isStored() && !field.isComputed();
    }

    /** The value in the class of its {@link #described} field. */
    Object onTheWire(Field field, Object value) {
        return field.isStored()
                ? field.toStored(value)
                : requireNonNull(described(field)).accept(field.toWire(value));
    }
}
