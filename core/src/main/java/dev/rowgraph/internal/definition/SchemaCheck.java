package dev.rowgraph.internal.definition;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.UniqueKey;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Compares a domain with the live schema. What has been added to the schema since is no difference. */
@Spi
public final class SchemaCheck {
    private final Mismatches mismatches = new Mismatches();
    private final Probe probe;
    private final Schema live;
    private final Map<String, List<Table>> liveByName;

    private SchemaCheck(Probe probe, Schema live) {
        this.probe = probe;
        this.live = live;
        liveByName = live.tables().stream().collect(Collectors.groupingBy(Table::name));
    }

    /**
     * What the schema lacks of what the domain uses; empty if it has all.
     *
     * @throws DataAccessResourceFailureException if the schema cannot be read
     */
    public static List<String> differences(DomainModel domain, DataSource dataSource) {

        return LiveSchema.read(dataSource, (connection, dialect) -> {
            Schema live;
            try {
                live = dialect.catalog().read(connection, LiveSchema.names(domain));
            } catch (InvalidDataAccessApiUsageException noSuchSchema) {
                return List.of(String.valueOf(noSuchSchema.getMessage()));
            }
            SchemaCheck check = new SchemaCheck(new Probe(connection, dialect), live);
            domain.models().forEach(type -> check.mismatches.attempt(type, () -> check.compare(type)));
            return check.mismatches.list();
        });
    }

    private void compare(TypeModel type) {
        if (type.isTable()) {
            Table table = liveTable(type);
            type.storedFields().forEach(field -> mismatches.attempt(field, () -> compare(field.column(), table)));
            compareKeys(type, table);
        } else {
            probe.check(type, type.storedFields());
        }
        for (Field field : type.fields()) {
            mismatches.attempt(field, () -> {
                if (type.isTable()) {
                    probe.checkGenerator(field.generator(), probe.sql().table(type.table(), type.qualified()));
                }
                if (field.origin() instanceof Origin.Computed) {
                    probe.check(type, List.of(field));
                }
            });
        }
    }

    private Table liveTable(TypeModel type) {
        String name = type.table().name();
        Predicate<Table> inSchema = table ->
                live.names().size() == 1 || table.schema().equals(type.table().schema());
        return liveByName.getOrDefault(name, List.of()).stream()
                .filter(inSchema)
                .findFirst()
                .orElseGet(() -> named(
                        name, live.tables().stream().filter(inSchema).toList(), Table::name, "There is no table"));
    }

    private static <T> T named(String name, List<T> items, Function<T, String> nameOf, String lack) {
        return items.stream()
                .filter(item -> nameOf.apply(item).equals(name))
                .findFirst()
                .orElseThrow(() -> new Mismatch(lack + " '" + name + "'."
                        + Suggestions.hint(name, items.stream().map(nameOf).toList())));
    }

    private static void compare(TableColumn known, Table table) {
        TableColumn column =
                named(known.name(), table.columns(), TableColumn::name, "The table " + table.name() + " has no column");
        Mismatch.unless(
                holdsAllOf(column.type(), known.type()),
                "Its column was " + describe(known.type()) + ", and is now " + describe(column.type()) + ".");
        Mismatch.unless(
                column.fillsItself() || !known.fillsItself(),
                "Its column now needs a value: it is not nullable, and has no default.");
    }

    /** A longer text, or an enum with more labels, still takes every value that the domain lets through. */
    private static boolean holdsAllOf(SqlType now, SqlType was) {
        return now.valueType() == was.valueType()
                && (now.size() == 0 || (was.size() != 0 && now.size() >= was.size()))
                && (now.scale() == SqlType.ANY_SCALE
                        || (was.scale() != SqlType.ANY_SCALE && now.scale() >= was.scale()))
                && (now.max() == null || (was.max() != null && now.max().compareTo(was.max()) >= 0))
                && now.labels().containsAll(was.labels())
                && (now.element() == null || holdsAllOf(now.requireElement(), was.requireElement()));
    }

    private static String describe(SqlType type) {
        String scale = type.scale() == SqlType.ANY_SCALE ? "" : ", " + type.scale();
        return type.name()
                + (type.size() == 0 ? "" : "(" + type.size() + scale + ")")
                + (type.labels().isEmpty() ? "" : " " + type.labels());
    }

    private void compareKeys(TypeModel type, Table table) {
        Set<Set<String>> liveKeys =
                keys(table).map(key -> Set.copyOf(key.columns())).collect(Collectors.toSet());
        keys(type.table())
                .filter(key -> !liveKeys.contains(Set.copyOf(key.columns())))
                .forEach(key -> mismatches.add(type, "The columns " + key.columns() + " are no longer a key."));
        for (Link link : type.owningLinks()) {
            ForeignKey known = link.constraint();
            if (known != null && table.foreignKeys().stream().noneMatch(key -> sameColumns(key, known))) {
                mismatches.add(
                        type, "The columns " + known.columns() + " no longer refer to " + known.targetTable() + ".");
            }
        }
    }

    private static Stream<UniqueKey> keys(Table table) {
        return Stream.concat(Stream.ofNullable(table.primaryKey()), table.uniqueKeys().stream());
    }

    private static boolean sameColumns(ForeignKey a, ForeignKey b) {
        return a.columns().equals(b.columns())
                && a.targetTable().equals(b.targetTable())
                && a.targetColumns().equals(b.targetColumns());
    }
}
