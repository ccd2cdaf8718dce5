package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Grouping;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.SqlTemplate;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.render.SchemaSql;
import dev.rowgraph.internal.render.UserSql;
import dev.rowgraph.internal.schema.TableColumn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks up what the SQL of a drafted type names, and has the database check it if there is one. */
record DraftSql(@Nullable Probe probe) {
    private SchemaSql sql() {
        return probe == null ? new SchemaSql(Identifiers.STANDARD) : probe.sql();
    }

    /** What a from clause names for the type. */
    String table(TypeDraft type) {
        if (type.grouping != null) {
            return groups(type.grouping, type.grouping.aggregates());
        }
        return type.query != null ? sql().query(type.query) : sql().table(type.table, type.qualified);
    }

    /** The groups with just these aggregates. */
    String groups(Grouping.Draft grouping, Map<String, SqlTemplate> aggregates) {
        TypeDraft source = grouping.source();
        Map<String, String> keys = new LinkedHashMap<>();
        grouping.keys().forEach((name, attribute) -> keys.put(name, column(source, Drafts.field(source, attribute))));
        Map<String, String> values = new LinkedHashMap<>();
        aggregates.forEach((name, aggregate) -> values.put(name, expression(source, aggregate, List.of())));
        return sql().groups(keys, values, table(source));
    }

    String column(TypeDraft type, FieldDraft field) {
        return column(type, field, List.of());
    }

    private String column(TypeDraft type, FieldDraft field, List<String> path) {
        if (field.origin instanceof Origin.Computed computed) {
            return expression(type, computed.expression(), Drafts.extended(path, field.name));
        }
        TableColumn column = field.column();
        Mismatch.unless(column != null, "'" + field.name + "' is no column, so SQL cannot use it.");
        return sql().column(requireNonNull(column));
    }

    private String expression(TypeDraft type, SqlTemplate template, List<String> path) {
        String objection = UserSql.objection(String.join(" ", template.texts()));
        Mismatch.unless(objection == null, "Its SQL " + objection + ".");
        return sql().expression(
                        template,
                        template.attributes().stream()
                                .map(name -> column(type, Drafts.field(type, name), path))
                                .toList());
    }

    void check(String selectList, String table) {
        if (probe != null) {
            probe.check(sql().emptySelect(selectList, table));
        }
    }
}
