package dev.rowgraph.internal.dialect.support;

import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.UniqueKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table whose parts arrive from several catalogue queries. Columns of a key must arrive in the key's order. */
public final class TableDraft {
    public final String schema;
    public final String name;
    public final List<TableColumn> columns = new ArrayList<>();
    public final List<ForeignKey> foreignKeys = new ArrayList<>();
    public boolean reactsToInserts;
    public boolean refusesReturning;
    public final Set<Table.Trait> traits = EnumSet.noneOf(Table.Trait.class);

    /** The names of the unique indexes that are not {@linkplain UniqueKey#strict strict}. */
    public final Set<String> laxIndexes = new HashSet<>();

    /** By the name of the index. */
    public final Map<String, Uniqueness> uniqueness = new HashMap<>();

    private final Map<String, List<String>> constraintColumns = new HashMap<>();
    private final boolean view;
    private final @Nullable String comment;
    private final Map<String, Index> indexes = new LinkedHashMap<>();

    public enum IndexKind {
        PRIMARY,
        UNIQUE,
        PLAIN
    }

    /** How a unique index differs from the usual one. The parts are those of a {@link UniqueKey}. */
    public record Uniqueness(
            boolean nullsEqual,
            ForeignKey.Deferral deferral,
            @Nullable String condition) {
        private static final Uniqueness USUAL = new Uniqueness(false, ForeignKey.Deferral.NEVER, null);
    }

    private record Index(IndexKind kind, List<@Nullable String> columns) {}

    public TableDraft(String schema, String name, boolean view, @Nullable String comment) {
        this.schema = schema;
        this.name = name;
        this.view = view;
        this.comment = comment == null || comment.isEmpty() ? null : comment;
    }

    public void mark(Table.Trait trait, boolean holds) {
        if (holds) {
            traits.add(trait);
        }
    }

    public boolean isView() {
        return view;
    }

    /** Notes the columns that a check or an index names in this SQL. The table must have its columns already. */
    public void constraintSql(String constraint, SqlText syntax, String sql) {
        List<String> known = constraintColumns.computeIfAbsent(constraint, unused -> new ArrayList<>());
        for (String word : syntax.names(sql)) {
            columns.stream()
                    .map(TableColumn::name)
                    .filter(word::equalsIgnoreCase)
                    .min(Comparator.comparing(column -> !column.equals(word)))
                    .filter(column -> !known.contains(column))
                    .ifPresent(known::add);
        }
    }

    /** @param column null for an expression */
    public void indexColumn(String index, IndexKind kind, @Nullable String column) {
        indexes.computeIfAbsent(index, unused -> new Index(kind, new ArrayList<>()))
                .columns()
                .add(column);
    }

    /** Adds a foreign key, or more columns to the one that was added last, if it has the same name. */
    public void foreignKeyPart(ForeignKey part) {
        int last = foreignKeys.size() - 1;
        if (last < 0 || !foreignKeys.get(last).name().equals(part.name())) {
            foreignKeys.add(part);
            return;
        }
        ForeignKey start = foreignKeys.get(last);
        foreignKeys.set(
                last,
                new ForeignKey(
                        part.name(),
                        Stream.concat(start.columns().stream(), part.columns().stream())
                                .toList(),
                        part.targetSchema(),
                        part.targetTable(),
                        Stream.concat(start.targetColumns().stream(), part.targetColumns().stream())
                                .toList(),
                        part.deleteRule(),
                        part.deferral(),
                        part.enforced()));
    }

    public Table build() {
        UniqueKey primaryKey = null;
        List<UniqueKey> uniqueKeys = new ArrayList<>();
        List<UniqueKey> partialKeys = new ArrayList<>();
        Set<List<String>> leading = new LinkedHashSet<>();
        for (Map.Entry<String, Index> entry : indexes.entrySet()) {
            Index index = entry.getValue();
            List<String> plain = index.columns().stream()
                    .takeWhile(Objects::nonNull)
                    .map(Objects::requireNonNull)
                    .toList();
            Uniqueness kind = uniqueness.getOrDefault(entry.getKey(), Uniqueness.USUAL);
            UniqueKey key = new UniqueKey(
                    entry.getKey(),
                    plain,
                    !laxIndexes.contains(entry.getKey()),
                    kind.nullsEqual(),
                    kind.deferral(),
                    kind.condition());
            if (!plain.isEmpty() && kind.condition() == null) {
                leading.add(plain);
            }
            if (index.kind() == IndexKind.PRIMARY) {
                primaryKey = key;
            } else if (index.kind() == IndexKind.UNIQUE
                    && plain.size() == index.columns().size()) {
                (kind.condition() == null ? uniqueKeys : partialKeys).add(key);
            }
        }
        return new Table(
                schema,
                name,
                view,
                // A view may repeat the not null of a column that its outer join or rollup leaves empty.
                columns.stream()
                        .map(column -> view ? column.unchecked() : column)
                        .toList(),
                primaryKey,
                List.copyOf(uniqueKeys),
                List.copyOf(partialKeys),
                List.copyOf(foreignKeys),
                List.copyOf(leading),
                comment,
                reactsToInserts,
                refusesReturning,
                Map.copyOf(constraintColumns),
                Set.copyOf(traits));
    }
}
