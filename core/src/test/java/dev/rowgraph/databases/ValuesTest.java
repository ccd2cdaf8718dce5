package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.Key;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.ValueSample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every type as a value, a filter, a sort and a key, under the unusual zone and locale that the build sets. */
@OnEveryDatabase
class ValuesTest extends SharedDatabase {
    private static final String ALL = "dev.rowgraph.testsupport.ValueSample#all";
    private static final String KEYS = "dev.rowgraph.testsupport.ValueSample#keys";

    @Override
    void prepare() {
        for (ValueSample sample : ValueSample.all()) {
            sample.createTables(database);
            if (sample.existsOn(database)) {
                String pair = "; create table @_pair (id int not null, k # not null, primary key (id, k))";
                database.run(("create table @_loose (v #, note varchar(9))" + (sample.key() ? pair : ""))
                        .replace("@", sample.name())
                        .replace("#", sample.sqlType()));
            }
        }
        given("");
    }

    /** Stores the values with their positions as ids, and null after them. */
    private String fill(ValueSample sample) {
        sample.assumeOn(database);
        String type = sample.name() + "_value";
        database.run("delete from " + type);
        List<?> values = sample.values();
        List<Entity> stored = store.insertAll(IntStream.rangeClosed(0, values.size())
                .mapToObj(i -> row(type, "id", i, "v", i < values.size() ? values.get(i) : null))
                .toList());
        assertHolds(stored.subList(0, values.size()), "v", sample);
        return type;
    }

    private void assertHolds(List<Entity> rows, String attribute, ValueSample sample) {
        assertThat(rows).hasSameSizeAs(sample.values());
        for (int i = 0; i < rows.size(); i++) {
            Object expected = sample.values().get(i);
            Class<?> valueClass = expected instanceof List ? List.class : expected.getClass();
            Object actual = rows.get(i).get(rows.get(i).type().column(attribute, valueClass));
            assertThat(sample.needs() == Capability.JSON ? actual.toString().replace(" ", "") : actual)
                    .isEqualTo(expected);
        }
    }

    private static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void comesBackAsWrittenAndIsWhatTheDatabaseMeansByIt(ValueSample sample) {
        String type = fill(sample);
        int size = sample.values().size();
        database.run("insert into " + type + " values (99, " + sample.literal() + ")");

        // The PostgreSQL driver changes to binary results at the sixth execution.
        for (int i = 0; i < 7; i++) {
            assertHolds(store.select(from(type).limit(size)), "v", sample);
        }
        assertThat(value(find(type, size), "v")).isNull();
        assertThat(value(find(type, 99), "v")).isEqualTo(value(find(type, 0), "v"));
        assertThat(ids(type, column(type, "v").equalTo(sample.values().get(0)))).containsExactly(0, 99);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void changesWithoutAFalseConflict(ValueSample sample) {
        String type = fill(sample);
        int size = sample.values().size();
        List<Entity> states = new ArrayList<>();

        for (Object value : sample.values()) {
            change(find(type, size), "v", value);
            states.add(find(type, size));
        }
        change(find(type, size), "v", null);

        assertHolds(states, "v", sample);
        assertThat(ids(type, column(type, "v").isNull())).containsExactly(size);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void filters(ValueSample sample) {
        String type = fill(sample);
        Column<Object> v = column(type, "v");
        List<?> values = sample.values();

        for (int i = 0; i < values.size(); i++) {
            assertThat(ids(type, v.equalTo(values.get(i)))).containsExactly(i);
        }
        assertThat(ids(type, v.notEqualTo(values.get(0)))).isEqualTo(range(1, values.size()));
        assertThat(ids(type, v.in(values))).isEqualTo(range(0, values.size()));
        assertThat(ids(type, v.notIn(values.subList(0, 2)))).isEqualTo(range(2, values.size()));
        assertThat(store.distinct(v)).hasSameSizeAs(values);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void sortsWithNullLastAndPagesByCursor(ValueSample sample) {
        String type = fill(sample);
        Column<Object> v = column(type, "v");
        int size = sample.values().size();

        List<Integer> ascending = new ArrayList<>(ids(store.select(from(type).orderBy(v.ascending()))));

        assertThat(ascending).endsWith(size).containsExactlyInAnyOrderElementsOf(range(0, size + 1));
        if (sample.key()) {
            assertThat(ascending).isSorted();
        }
        assertThat(ids(type, v.lessThan(sample.values().get(ascending.get(1))))).containsExactly(ascending.get(0));
        assertThat(walk(from(type).orderBy(v.ascending()))).isEqualTo(ascending);
        Collections.reverse(ascending);
        assertThat(walk(from(type).orderBy(v.descending()))).isEqualTo(ascending);
    }

    @ParameterizedTest
    @MethodSource(KEYS)
    void servesAsAKey(ValueSample sample) {
        sample.assumeOn(database);
        String parent = sample.name() + "_key";
        String child = sample.name() + "_child";
        ToMany children = toMany(parent, relationNames(parent).get(0));
        ToOne owner = toOne(child, relationNames(child).get(0));
        List<?> values = sample.values();
        store.insertAll(values.stream().map(value -> row(parent, "k", value)).toList());
        store.insertAll(range(0, values.size() * 2).stream()
                .map(i -> row(child, "id", i, "k", values.get(i / 2)))
                .toList());

        List<Entity> whole = store.select(from(parent).include(children));
        List<Entity> paged = store.select(
                from(parent).include(children, page -> page.offset(1).limit(1).withTotal()));

        assertHolds(whole, "k", sample);
        for (int i = 0; i < values.size(); i++) {
            assertThat(ids(whole.get(i).get(children))).containsExactly(2 * i, 2 * i + 1);
            assertThat(ids(paged.get(i).get(children))).containsExactly(2 * i + 1);
            assertThat(text(change(find(parent, values.get(i)), "note", "n" + i), "note"))
                    .isEqualTo("n" + i);
        }
        assertHolds(paged.stream().map(each -> each.get(children).get(0)).toList(), "k", sample);
        assertHolds(
                store.select(from(child).include(owner)).stream()
                        .map(each -> each.get(owner))
                        .distinct()
                        .toList(),
                "k",
                sample);
        assertThatThrownBy(() -> store.insert(row(parent, "k", values.get(0)))).isInstanceOf(DuplicateException.class);
        store.deleteAll(Entities.keys(whole), children);
        assertThat(count(parent)).isZero();
    }

    /** So many keys travel as an array or as JSON, where the database has either. */
    @ParameterizedTest
    @MethodSource(KEYS)
    void servesAsPartOfManyKeys(ValueSample sample) {
        sample.assumeOn(database);
        String type = sample.name() + "_pair";
        List<?> values = sample.values();
        List<Key> keys =
                Entities.keys(store.insertAll(range(0, database.has(Capability.BULK_STATEMENTS) ? 210 : 6).stream()
                        .map(i -> row(type, "id", i / values.size(), "k", values.get(i % values.size())))
                        .toList()));

        assertThat(Entities.keys(store.findAll(keys))).isEqualTo(keys);
        store.deleteAll(keys.subList(1, keys.size()));
        assertThat(Entities.keys(store.select(from(type)))).containsExactly(keys.get(0));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void findsARowThatHasNoPrimaryKey(ValueSample sample) {
        sample.assumeOn(database);
        String type = sample.name() + "_loose";
        store.insertAll(
                sample.values().stream().map(value -> row(type, "v", value)).toList());

        store.select(from(type)).forEach(row -> change(row, "note", "seen"));
        long seen = count(type + " where note = 'seen'");
        store.deleteAll(Entities.keys(store.select(from(type))));

        assertThat(seen).isEqualTo(sample.values().size());
        assertThat(count(type)).isZero();
    }
}
