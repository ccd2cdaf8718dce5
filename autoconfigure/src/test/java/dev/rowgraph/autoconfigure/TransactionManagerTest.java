package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.autoconfigure.JpaShop.Hooks;
import dev.rowgraph.autoconfigure.JpaShop.Note;
import dev.rowgraph.autoconfigure.JpaShop.Notes;
import dev.rowgraph.query.Select;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jpa.autoconfigure.EntityManagerFactoryDependsOnPostProcessor;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.orm.jpa.DefaultJpaDialect;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

/** Which transaction manager a store takes. */
class TransactionManagerTest {
    private final DataSource shop = shop();
    private final List<String> begun = new ArrayList<>();

    private static DataSource shop() {
        return BeansTest.database("runscript from 'classpath:shop/V1__shop.sql'; " + JpaShop.NOTE_TABLE);
    }

    private static ApplicationContextRunner withJpa(DataSource dataSource) {
        return Shop.bare()
                .withBean("dataSource", DataSource.class, () -> dataSource)
                .withUserConfiguration(JpaShop.class)
                .withConfiguration(AutoConfigurations.of(HibernateJpaAutoConfiguration.class))
                .withPropertyValues("spring.jpa.hibernate.ddl-auto=none");
    }

    private PlatformTransactionManager manager(String name, DataSource dataSource) {
        JdbcTransactionManager manager = new JdbcTransactionManager(dataSource);
        manager.addListener(new TransactionExecutionListener() {
            @Override
            public void beforeBegin(TransactionExecution transaction) {
                begun.add(name);
            }
        });
        return manager;
    }

    private static void write(ApplicationContext context) {
        JdbcEntityStore store = context.getBean(JdbcEntityStore.class);
        store.insert(Shop.artist(store, "Nova"));
    }

    private static void sharesWithJpa(ApplicationContext context) {
        JdbcEntityStore store = context.getBean(JdbcEntityStore.class);
        Notes notes = context.getBean(Notes.class);
        assertThatThrownBy(() -> store.transaction(() -> {
                    notes.saveAndFlush(new Note("undone"));
                    store.insert(Shop.artist(store, "Undone"));
                    throw new ArithmeticException();
                }))
                .isInstanceOf(ArithmeticException.class);
        store.transaction(() -> notes.save(new Note("kept")));
        assertThat(notes.findAll()).map(note -> note.code).containsExactly("kept");
        assertThat(store.exists(Select.from(Shop.ARTIST).where(Shop.NAME.equalTo("Undone"))))
                .isFalse();
    }

    @Test
    void takesTheManagerOfItsDataSourceThoughAnotherIsPrimary() {
        Shop.bare()
                .withBean(DataSource.class, () -> new TransactionAwareDataSourceProxy(shop))
                .withBean(
                        "other",
                        PlatformTransactionManager.class,
                        () -> manager("other", shop()),
                        bean -> bean.setPrimary(true))
                .withBean("ours", PlatformTransactionManager.class, () -> manager("ours", shop))
                .run(TransactionManagerTest::write);

        assertThat(begun).containsExactly("ours");
    }

    @Test
    void takesThePrimaryOfTwoManagersOfItsDataSource() {
        Shop.bare()
                .withBean(DataSource.class, () -> shop)
                .withBean("first", PlatformTransactionManager.class, () -> manager("first", shop))
                .withBean(
                        "primary",
                        PlatformTransactionManager.class,
                        () -> manager("primary", shop),
                        bean -> bean.setPrimary(true))
                .run(TransactionManagerTest::write);

        assertThat(begun).containsExactly("primary");
    }

    @Test
    void needsNoManager() {
        Shop.bare().withBean(DataSource.class, () -> shop).run(context -> {
            assertThat(context).doesNotHaveBean(PlatformTransactionManager.class);
            write(context);
        });

        assertThat(new JdbcTemplate(shop).queryForList("select name from artist", String.class))
                .containsExactly("Nova");
    }

    @Test
    void refusesAGivenManagerOfAnotherDataSource() {
        JdbcEntityStore store = JdbcEntityStore.builder(shop)
                .transactionManager(manager("other", shop()))
                .build();

        assertThatThrownBy(() -> store.insert(Shop.artist(store, "Nova")))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("do not cover the store's DataSource");
        assertThat(store.count(Select.from(Shop.ARTIST))).isZero();
    }

    @Configuration(proxyBeanMethods = false)
    static class TwoManagers {
        @Bean
        PlatformTransactionManager plain(DataSource dataSource) {
            return new JdbcTransactionManager(dataSource);
        }

        @Bean
        PlatformTransactionManager transactionManager(EntityManagerFactory factory) {
            return new JpaTransactionManager(factory);
        }

        @Bean
        JdbcEntityStore byHand(DataSource dataSource) {
            return JdbcEntityStore.of(dataSource);
        }
    }

    @Test
    void aBeanMadeByHandPrefersJpasManagerOnALazyDataSource() {
        withJpa(new LazyConnectionDataSourceProxy(shop))
                .withUserConfiguration(TwoManagers.class)
                .run(TransactionManagerTest::sharesWithJpa);
    }

    @Configuration(proxyBeanMethods = false)
    static class EmptyReplica {
        @Bean(defaultCandidate = false)
        @RowgraphReplica
        DataSource replica() {
            return shop();
        }
    }

    @Test
    void readsAfterTheCommitStayOffTheReplica() {
        withJpa(shop).withUserConfiguration(EmptyReplica.class).run(context -> {
            JdbcEntityStore store = context.getBean(JdbcEntityStore.class);
            List<Long> seen = new ArrayList<>();
            context.getBean(Hooks.class).afterCommit = name -> seen.add(store.count(Select.from(Shop.ARTIST)));

            write(context);

            assertThat(seen).containsExactly(1L);
            assertThat(store.count(Select.from(Shop.ARTIST))).isZero();
        });
    }

    record Seeder(JdbcEntityStore store) implements InitializingBean {
        @Override
        public void afterPropertiesSet() {
            store.insert(Shop.artist(store, "Seed"));
        }
    }

    @Test
    void aBeanThatJpaWaitsForCanWriteAfterFlyway() {
        withJpa(BeansTest.database(JpaShop.NOTE_TABLE))
                .withConfiguration(AutoConfigurations.of(FlywayAutoConfiguration.class))
                .withPropertyValues(
                        "spring.flyway.locations=classpath:shop",
                        "spring.flyway.baseline-on-migrate=true",
                        "spring.flyway.baseline-version=0")
                .withBean("seeder", Seeder.class)
                .withBean(
                        EntityManagerFactoryDependsOnPostProcessor.class,
                        () -> new EntityManagerFactoryDependsOnPostProcessor("seeder"))
                .run(context -> {
                    sharesWithJpa(context);
                    assertThat(context.getBean(JdbcEntityStore.class).count(Select.from(Shop.ARTIST)))
                            .isOne();
                });
    }

    @Test
    void passesOverAJpaManagerThatDoesNotShareItsConnection() {
        withJpa(shop).run(context -> {
            context.getBean(JpaTransactionManager.class).setJpaDialect(new DefaultJpaDialect());
            write(context);
            assertThat(context.getBean(JdbcEntityStore.class).count(Select.from(Shop.ARTIST)))
                    .isOne();
        });
    }
}
