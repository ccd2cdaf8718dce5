package dev.rowgraph.internal.model;

import dev.rowgraph.Entity;
import dev.rowgraph.domain.EntityValidator;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.internal.schema.Grants;
import dev.rowgraph.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A type while the domain is being put together. */
@Spi
public final class TypeDraft {
    public String name;

    /** For a type that a query backs, a view that describes the query's columns. */
    public Table table;

    /** Whether SQL names the table with its schema. */
    public boolean qualified;

    /** False for a junction that a server does not show. It only serves its relations. */
    public boolean listed = true;

    public @Nullable String query;
    public Grouping.@Nullable Draft grouping;
    public final List<FieldDraft> fields = new ArrayList<>();

    /** Stored columns; empty without a primary key. */
    public List<FieldDraft> primaryKey = List.of();

    public List<OrderSpec> defaultOrder = List.of();
    public boolean readOnly;

    /** Whether it is written although it is a view. */
    public boolean writableView;

    /** Whether properties say something about it, which makes it a declared type. */
    public boolean configured;

    public Grants grants = Grants.ALL;

    /** The label as text, in which {@code {attribute}} stands for a value; null unless properties give it. */
    public @Nullable LabelPattern labelPattern;

    public boolean optimisticLocking = true;
    public @Nullable String caption;
    public @Nullable Function<Entity, String> label;
    public final List<EntityValidator> validators = new ArrayList<>();
    public final Map<String, RegisteredCondition> conditions = new LinkedHashMap<>();

    public TypeDraft(String name, Table table) {
        this.name = name;
        this.table = table;
    }

    /** The fields of these columns; null if one of them has none. */
    public @Nullable List<FieldDraft> fieldsOf(List<String> columnNames) {
        List<FieldDraft> found = new ArrayList<>();
        for (String columnName : columnNames) {
            fields.stream()
                    .filter(field -> field.origin instanceof Origin.Stored stored
                            && stored.column().name().equals(columnName))
                    .findFirst()
                    .ifPresent(found::add);
        }
        return found.size() == columnNames.size() ? found : null;
    }

    /** Whether these fields are exactly the primary key or a unique key. */
    public boolean isKey(Collection<FieldDraft> candidate) {
        Set<FieldDraft> wanted = Set.copyOf(candidate);
        return wanted.equals(Set.copyOf(primaryKey))
                || table.uniqueKeys().stream()
                        .map(key -> fieldsOf(key.columns()))
                        .anyMatch(key -> key != null && wanted.equals(Set.copyOf(key)));
    }
}
