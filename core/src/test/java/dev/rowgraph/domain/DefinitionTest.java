package dev.rowgraph.domain;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.ValidationException;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;

/** One database for each class. A test makes the tables that it needs, and they are dropped after it. */
@OnEveryDatabase
public abstract class DefinitionTest {
    private static final Pattern CREATED = Pattern.compile("create ((?:table|view|sequence) \\w+)");

    protected static Database database;

    @Parameter
    protected TestDatabase kind;

    protected JdbcEntityStore store;
    private final Deque<String> created = new ArrayDeque<>();

    @BeforeParameterizedClassInvocation
    static void open(TestDatabase kind) {
        database = kind.create();
    }

    @AfterParameterizedClassInvocation
    static void close() {
        database.close();
    }

    @AfterEach
    void dropWhatWasCreated() {
        for (String object : created) {
            boolean restrict = kind == TestDatabase.DERBY && object.startsWith("sequence");
            database.run("drop " + object + (restrict ? " restrict" : ""));
        }
    }

    protected void schema(String script) {
        database.run(script);
        CREATED.matcher(script).results().forEach(found -> created.push(found.group(1)));
    }

    protected void define(EntityDefinition.Builder... builders) {
        define(Domain.builder(), builders);
    }

    protected void define(Domain.Builder domain, EntityDefinition.Builder... builders) {
        define(domain.definitions(
                Stream.of(builders).map(EntityDefinition.Builder::build).toList()));
    }

    protected void define(Domain.Builder domain) {
        store = JdbcEntityStore.builder(database.dataSource())
                .domain(domain.discover(database.dataSource()))
                .build();
    }

    protected void define(EntityDefinition definition) {
        define(Domain.builder().definitions(List.of(definition)));
    }

    protected Entity.Builder entity(EntityType type) {
        return store.domain().entity(type);
    }

    protected Entity row(EntityType type, Object... key) {
        return store.find(type, key).orElseThrow();
    }

    protected <T> List<T> values(Attribute<T> attribute, Condition condition) {
        return values(attribute, Select.from(attribute.type()).where(condition));
    }

    protected <T> List<T> values(Attribute<T> attribute, Select select) {
        return store.select(select).stream().map(row -> row.get(attribute)).toList();
    }

    /** What the database holds, past the store. */
    protected static List<String> stored(String sql) {
        return database.jdbc().queryForList(sql, String.class);
    }

    /** The path and code of each violation. */
    protected static List<String> violations(Runnable write) {
        return assertThatExceptionOfType(ValidationException.class)
                .isThrownBy(write::run)
                .actual()
                .violations()
                .stream()
                .map(violation -> violation.path() + " " + violation.code())
                .toList();
    }
}
