package dev.rowgraph.internal.dialect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.rowgraph.internal.dialect.detect.Dialects;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.UniqueKey;
import dev.rowgraph.internal.sql.Parameter;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class CatalogTest {
    private static final String SHOP = """
            create table shop (region varchar(5) not null, num int not null, name varchar(20) not null,
                primary key (num, region), constraint shop_name unique (name));
            create table sale (id {identity}, shop_region varchar(5), shop_num int,
                amount decimal(8, 2) default 1.5 not null,
                constraint sale_shop foreign key (shop_num, shop_region) references shop (num, region) on delete cascade);
            create view big_sale as select id, amount from sale where amount > 100
            """;

    private final Database database;

    CatalogTest(TestDatabase kind) {
        database = kind.create().run(SHOP);
    }

    @AfterEach
    void close() {
        database.close();
    }

    private Table table(String name) throws SQLException {
        try (Connection connection = database.dataSource().getConnection()) {
            return Dialects.of(connection).catalog().read(connection, List.of()).tables().stream()
                    .filter(table -> table.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static List<String> lower(List<String> names) {
        return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }

    private SqlFailure failure(String sql) throws SQLException {
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            return Dialects.of(connection)
                    .errors()
                    .explain(catchThrowableOfType(SQLException.class, () -> statement.execute(sql)));
        }
    }

    @Test
    void keysKeepTheirDeclaredOrder() throws SQLException {
        assertThat(lower(table("shop").primaryKey().columns())).containsExactly("num", "region");
        assertThat(table("shop").uniqueKeys()).map(key -> lower(key.columns())).containsExactly(List.of("name"));
        assertThat(table("sale").foreignKeys()).singleElement().satisfies(key -> {
            assertThat(lower(key.columns())).containsExactly("shop_num", "shop_region");
            assertThat(lower(key.targetColumns())).containsExactly("num", "region");
            assertThat(key.deleteRule()).isEqualTo("cascade");
        });
    }

    @Test
    void columnsHaveTheirTypesAndDefaults() throws SQLException {
        assertThat(table("sale").columns())
                .extracting(
                        column -> column.type().isWholeNumber(),
                        TableColumn::nullable,
                        column -> column.defaultSql() != null,
                        TableColumn::identity)
                .containsExactly(
                        tuple(true, false, false, TableColumn.Identity.BY_DEFAULT),
                        tuple(false, true, false, TableColumn.Identity.NONE),
                        tuple(true, true, false, TableColumn.Identity.NONE),
                        tuple(false, false, true, TableColumn.Identity.NONE));
        assertThat(table("sale").columns().get(3).type())
                .extracting(SqlType::size, SqlType::scale)
                .containsExactly(8, 2);
        assertThat(table("big_sale").view()).isTrue();
    }

    @Test
    void aDuplicateNamesItsKeyAsTheCatalogueDoes() throws SQLException {
        database.run("insert into shop values ('n', 1, 'a')");
        UniqueKey key = table("shop").uniqueKeys().get(0);

        SqlFailure failure = failure("insert into shop values ('n', 2, 'a')");

        assertThat(failure.kind()).isEqualTo(SqlFailure.Kind.DUPLICATE);
        assertThat(failure)
                .satisfiesAnyOf(
                        it -> assertThat(it.constraint()).isEqualTo(key.name()),
                        it -> assertThat(it.columns()).isEqualTo(key.columns()));
    }

    @Test
    void aKeyTableNumbersItsKeys() throws SQLException {
        database.run("insert into shop values ('n', 1, 'a'), ('s', 2, 'b')");
        List<SqlType> types =
                table("shop").columns().stream().limit(2).map(TableColumn::type).toList();
        try (Connection connection = database.dataSource().getConnection()) {
            Dialect dialect = Dialects.of(connection);
            Keys keys = new Keys(types, List.of(new Object[] {"x", 1}, new Object[] {"s", 2}));
            Sql sql = dialect.sql().add("select k.n, s.name from ");
            dialect.keySets().keyTable(sql, "k", keys);
            dialect.keySets()
                    .in(
                            sql.add(" join shop s on s.region = k.k1 and s.num = k.k2 where "),
                            List.of("s.region", "s.num"),
                            keys);

            List<String> found = database.jdbc()
                    .query(
                            sql.text(),
                            statement -> {
                                int index = 1;
                                for (Parameter parameter : sql.parameters()) {
                                    dialect.values().bind(statement, index++, parameter.type(), parameter.value());
                                }
                            },
                            (row, n) -> row.getInt(1) + row.getString(2));

            assertThat(found).containsExactly("2b");
        }
    }
}
