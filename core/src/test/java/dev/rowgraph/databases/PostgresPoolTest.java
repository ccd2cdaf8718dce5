package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.JdbcTemplate;

/** What pools and poolers do to PostgreSQL's connections. */
@OnDatabases(TestDatabase.POSTGRESQL)
class PostgresPoolTest extends SharedDatabase {
    private static final EntityType TEAM = EntityType.of("team");

    @Override
    void prepare() {
        database.run("""
                create table team (id int primary key);
                create table player (id int primary key, team_id int references team);
                insert into team values (1)
                """);
    }

    private HikariDataSource pool(String prepareThreshold) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(database.url());
        pool.setUsername(database.username());
        pool.setMaximumPoolSize(1);
        pool.addDataSourceProperty("prepareThreshold", prepareThreshold);
        return pool;
    }

    @Test
    void aSettingOfThePoolCountsLikeOneInTheUrl() {
        try (HikariDataSource pool = pool("-1")) {
            assertThat(JdbcEntityStore.of(pool).select(Select.from(TEAM).include(TEAM.toMany("players"))))
                    .hasSize(1);
        }
    }

    @Test
    void aSessionWithOtherPreparedStatementsIsExplained() {
        try (HikariDataSource pool = pool("5")) {
            JdbcEntityStore teams = JdbcEntityStore.of(pool);
            // As another client of a pooler would have left them.
            new JdbcTemplate(pool).execute("""
                    do $$ begin for n in 1..200 loop
                      if not exists (select from pg_prepared_statements where name = 'S_' || n) then
                        execute format('prepare %I as select 1', 'S_' || n);
                      end if;
                    end loop; end $$""");

            assertThatThrownBy(() -> IntStream.range(0, 10).forEach(each -> teams.select(Select.from(TEAM))))
                    .isInstanceOf(DataAccessResourceFailureException.class)
                    .hasMessageContainingAll("PgBouncer", "prepareThreshold=0");
        }
    }
}
