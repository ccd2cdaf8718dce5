package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.Column;
import dev.rowgraph.internal.definition.MissingIndexes;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.store.DefaultEntityStore;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

/** Shows operators the whole domain, whatever the HTTP API exposes, and the foreign keys that lack an index. */
@Endpoint(id = "rowgraph")
public final class DomainEndpoint {

    /** The answer. */
    public record Report(List<Type> types, List<Unindexed> unindexedForeignKeys) implements OperationResponseBody {}

    /** @param table null for a type over a query */
    public record Type(
            String name,
            @Nullable String table,
            List<String> key,
            boolean readOnly,
            List<Attribute> attributes,
            List<Relation> relations) {}

    /** @param column null for an attribute that is not stored */
    public record Attribute(
            String name,
            String javaType,
            @Nullable String column,
            @Nullable String sqlType,
            boolean nullable) {}

    /** @param junction null for a direct relation */
    public record Relation(
            String name,
            String kind,
            String target,
            @Nullable String junction) {}

    /** A foreign key, and the statement that would index it. */
    public record Unindexed(String relation, String table, List<String> columns, String fix) {}

    private final List<DefaultEntityStore> stores;

    public DomainEndpoint(List<DefaultEntityStore> stores) {
        this.stores = stores;
    }

    @ReadOperation
    public Report report() {
        return new Report(
                stores.stream()
                        .flatMap(store -> store.newestDomain().models().stream())
                        .map(DomainEndpoint::type)
                        .toList(),
                stores.stream()
                        .flatMap(store -> MissingIndexes.find(store.newestDomain(), store.dataSource()).stream())
                        .map(missing -> new Unindexed(
                                missing.link().toString(),
                                missing.link().owner().table().name(),
                                missing.columns(),
                                missing.statement()))
                        .toList());
    }

    private static Type type(TypeModel type) {
        return new Type(
                type.name(),
                type.isTable() ? type.table().name() : null,
                type.primaryKey().stream().map(Column::name).toList(),
                type.readOnly(),
                type.fields().stream().map(DomainEndpoint::attribute).toList(),
                type.links().stream()
                        .filter(Link::listed)
                        .map(DomainEndpoint::relation)
                        .toList());
    }

    private static Attribute attribute(Field field) {
        return new Attribute(
                field.name(),
                field.valueClass().getSimpleName(),
                field.isStored() ? field.column().name() : null,
                field.isStored() ? field.sqlType().name() : null,
                field.nullable());
    }

    private static Relation relation(Link link) {
        return new Relation(
                link.name(),
                link.toMany() ? "to-many" : "to-one",
                link.target().name(),
                link.viaJunction() ? link.entry().target().name() : null);
    }
}
