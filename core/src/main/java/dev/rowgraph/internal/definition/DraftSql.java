package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.SqlTemplate;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.schema.TableColumn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SQL of drafted tables and columns. Without a database its names are quoted as the standard says. */
record DraftSql(@Nullable Probe probe) {
    String quote(String name) {
        return probe == null
                ? '"' + name.replace("\"", "\"\"") + '"'
                : probe.dialect().identifiers().quote(name);
    }

    String table(TypeDraft type) {
        return type.from(this::quote);
    }

    /** The expression over a row of the type whose alias is {@code t}. */
    String render(TypeDraft type, SqlTemplate expression) {
        return render(type, expression, List.of());
    }

    String column(TypeDraft type, FieldDraft field) {
        return column(type, field, List.of());
    }

    private String render(TypeDraft type, SqlTemplate expression, List<String> path) {
        return expression.render(name -> column(type, Drafts.field(type, name), path));
    }

    private String column(TypeDraft type, FieldDraft field, List<String> path) {
        if (field.origin instanceof Origin.Computed computed) {
            return render(type, computed.expression(), Drafts.extended(path, field.name));
        }
        TableColumn column = field.column();
        Mismatch.unless(column != null, "'" + field.name + "' is no column, so SQL cannot use it.");
        return "t." + quote(requireNonNull(column).name());
    }

    void check(String selectList, String table) {
        if (probe != null) {
            probe.labels(selectList, table);
        }
    }
}
