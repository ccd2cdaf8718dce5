package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Paged;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.ValidationException;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;

/** One database for all the tests of a class, each of which makes tables of its own. Attributes are named by strings. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SharedDatabase {
    @Parameter
    TestDatabase kind;

    Database database;
    JdbcEntityStore store;

    @BeforeParameterizedClassInvocation(injectArguments = false)
    void open() {
        database = kind.create();
        prepare();
    }

    void prepare() {}

    @AfterParameterizedClassInvocation(injectArguments = false)
    void close() {
        database.close();
    }

    /** Runs the script, and discovers the schema anew. */
    void given(String script) {
        store = JdbcEntityStore.of(database.run(script).dataSource());
    }

    TypeInfo type(String name) {
        return store.domain().type(EntityType.of(name));
    }

    List<String> typeNames() {
        return store.domain().types().stream().map(type -> type.type().name()).toList();
    }

    List<String> attributeNames(String type) {
        return type(type).attributes().stream()
                .map(attribute -> attribute.attribute().name())
                .toList();
    }

    List<String> relationNames(String type) {
        return type(type).relations().stream()
                .map(relation -> relation.relation().name())
                .toList();
    }

    AttributeInfo info(String type, String attribute) {
        return type(type).attribute(column(type, attribute));
    }

    /** The domain's own handle, whatever its class. */
    @SuppressWarnings("unchecked")
    Column<Object> column(String type, String name) {
        return (Column<Object>) type(type).attributes().stream()
                .map(AttributeInfo::attribute)
                .filter(attribute -> attribute.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static Select from(String type) {
        return Select.from(EntityType.of(type));
    }

    static ToMany toMany(String type, String name) {
        return EntityType.of(type).toMany(name);
    }

    static ToOne toOne(String type, String name) {
        return EntityType.of(type).toOne(name);
    }

    /** A new entity, from names and values in turn. */
    Entity row(String type, Object... values) {
        Entity.Builder builder = store.domain().entity(EntityType.of(type));
        for (int i = 0; i < values.length; i += 2) {
            builder.with(column(type, (String) values[i]), values[i + 1]);
        }
        return builder.build();
    }

    Entity find(String type, Object... key) {
        return store.find(EntityType.of(type), key).orElseThrow();
    }

    Object value(Entity entity, String attribute) {
        return entity.get(column(entity.type().name(), attribute));
    }

    String text(Entity entity, String attribute) {
        return entity.formatted(column(entity.type().name(), attribute));
    }

    List<String> texts(Iterable<Entity> entities, String attribute) {
        return StreamSupport.stream(entities.spliterator(), false)
                .map(entity -> text(entity, attribute))
                .toList();
    }

    Entity change(Entity entity, String attribute, Object value) {
        entity.set(column(entity.type().name(), attribute), value);
        return store.update(entity);
    }

    static List<Integer> ids(List<Entity> entities) {
        return entities.stream()
                .map(entity -> entity.get(entity.type().column("id", Integer.class)))
                .toList();
    }

    List<Integer> ids(String type, Condition condition) {
        return ids(store.select(
                from(type).where(condition).orderBy(column(type, "id").ascending())));
    }

    /** The ids of all rows, read one at a time by cursor. */
    List<Integer> walk(Select select) {
        List<Entity> seen = new ArrayList<>();
        Paged<Entity> page = store.page(select.limit(1));
        seen.addAll(page.items());
        while (page.hasMore() && seen.size() < 100) {
            page = store.page(select.limit(1).after(page.next().orElseThrow()));
            seen.addAll(page.items());
        }
        return ids(seen);
    }

    long count(String from) {
        return database.jdbc().queryForObject("select count(*) from " + from, Long.class);
    }

    /** Asserts that the value is refused, with its attribute named. */
    void assertRefused(Entity entity, String attribute, String reason) {
        ValidationException refusal = catchThrowableOfType(ValidationException.class, () -> store.insert(entity));
        assertThat(refusal).as("the refusal of %s", attribute).isNotNull();
        assertThat(refusal.violations()).singleElement().satisfies(violation -> {
            assertThat(violation.attribute().map(Attribute::name)).contains(attribute);
            assertThat(violation.message()).contains(reason);
        });
    }

    /** Asserts that a table {@code (id, v)} keeps, finds and sorts two values, which are given in their text form. */
    void assertRoundTrip(String type, String low, String high) {
        Field field = (Field) info(type, "v");
        Column<Object> v = column(type, "v");
        store.insertAll(List.of(row(type, "id", 1, "v", field.parse(high)), row(type, "id", 2, "v", null)));
        store.insert(row(type, "id", 3, "v", field.parse(high)));
        change(find(type, 3), "v", field.parse(low));

        // The PostgreSQL driver changes to binary results at the sixth execution.
        for (int i = 0; i < 7; i++) {
            assertThat(texts(store.select(from(type).orderBy(v.ascending())), "v"))
                    .containsExactly(low, high, "");
        }
        assertThat(walk(from(type).orderBy(v.ascending()))).containsExactly(3, 1, 2);
        assertThat(ids(type, v.equalTo(field.parse(low)))).containsExactly(3);
        assertThat(ids(type, v.in(field.parse(low), field.parse(high)))).containsExactly(1, 3);
    }
}
