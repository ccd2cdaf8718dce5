package dev.rowgraph.web.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.ValidationException;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.testsupport.ValueSample;
import dev.rowgraph.web.RemoteEntityStore;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.OnH2AndPostgres;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every type on its way through JSON, filters and paths, under the unusual zone and locale that the build sets. */
@OnH2AndPostgres
class RemoteValuesTest {
    private static Database database;
    private static JdbcEntityStore local;
    private static EntityStore remote;

    @Parameter
    TestDatabase kind;

    @BeforeParameterizedClassInvocation
    static void serve(TestDatabase kind) {
        database = kind.create();
        ValueSample.all().forEach(sample -> sample.createTables(database));
        local = JdbcEntityStore.of(database.dataSource());
        remote = RemoteEntityStore.of(Api.over(local).serve().url().toString());
    }

    @AfterParameterizedClassInvocation
    static void close() {
        database.close();
    }

    @SuppressWarnings("unchecked")
    private static Column<Object> column(EntityType type, String name) {
        return (Column<Object>) remote.domain().type(type).attributes().stream()
                .map(AttributeInfo::attribute)
                .filter(attribute -> attribute.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("dev.rowgraph.testsupport.ValueSample#all")
    void isWrittenReadFoundAndChangedWithoutAFalseConflict(ValueSample sample) {
        EntityType type = EntityType.of(sample.name() + "_value");
        Column<Object> value = column(type, "v");
        Entity row = remote.insert(
                remote.domain().entity(type).with(column(type, "id"), 1).build());

        for (Object each : sample.values()) {
            row.set(value, each);
            remote.update(row);

            assertThat(local.count(Select.from(type).where(value.equalTo(each))))
                    .isOne();
            row = remote.selectSingle(Select.from(type).where(value.equalTo(each)));
            assertThat(row.get(value))
                    .isEqualTo(local.find(type, 1).orElseThrow().get(value));
        }
        row.set(value, null);
        remote.update(row);
        assertThat(local.count(Select.from(type).where(value.isNull()))).isOne();
    }

    @ParameterizedTest
    @MethodSource("dev.rowgraph.testsupport.ValueSample#keys")
    void servesAsAKey(ValueSample sample) {
        EntityType type = EntityType.of(sample.name() + "_key");
        Column<Object> key = column(type, "k");
        List<Key> keys = Entities.keys(remote.insertAll(sample.values().stream()
                .map(value -> remote.domain().entity(type).with(key, value).build())
                .toList()));

        List<Entity> found = remote.findAll(keys);
        found.forEach(row -> row.set(type.text("note"), "seen"));
        remote.updateAll(found);

        assertThat(local.count(Select.from(type).where(type.text("note").equalTo("seen"))))
                .isEqualTo(sample.values().size());
        remote.deleteAll(keys);
        assertThat(local.count(Select.from(type))).isZero();
    }

    @Test
    void jsonThatTheBodyWouldTurnIntoSomethingElseIsRefused() {
        EntityType type = EntityType.of("tree_value");
        Function<String, Entity> row = json -> remote.domain()
                .entity(type)
                .with(column(type, "id"), 2)
                .with(column(type, "v"), json)
                .build();

        assertThatThrownBy(() -> remote.insert(row.apply("{broken"))).isInstanceOf(ValidationException.class);
        assertThatThrownBy(() -> remote.insert(row.apply("null")))
                .hasMessageContaining("cannot express the JSON value null");
        assertThat(local.find(type, 2)).isEmpty();
    }
}
