package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ClassMapping;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.WriteListener;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Select;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.time.ZoneId;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.liquibase.autoconfigure.LiquibaseAutoConfiguration;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.support.TransactionTemplate;

/** Rowgraph in other people's applications. */
class BeansTest {

    private static void servesTheShop(AssertableApplicationContext context) {
        assertThat(context.getBean(Domain.class).types())
                .extracting(type -> type.type().name())
                .containsExactly("album", "artist");
        EntityStore store = context.getBean(EntityStore.class);
        store.insert(Shop.artist(store, "Nova", "First Light"));
        assertThat(store.count(Select.from(Shop.ALBUM))).isOne();
    }

    @Test
    void waitsForFlyway() {
        Shop.bare()
                .withConfiguration(AutoConfigurations.of(FlywayAutoConfiguration.class))
                .withPropertyValues("spring.flyway.locations=classpath:shop")
                .withBean("early", Early.class)
                .run(BeansTest::servesTheShop);
    }

    @Test
    void waitsForLiquibase() {
        Shop.bare()
                .withConfiguration(AutoConfigurations.of(LiquibaseAutoConfiguration.class))
                .withPropertyValues(
                        "spring.liquibase.change-log=classpath:shop/changelog.yaml",
                        "spring.liquibase.analytics-enabled=false")
                .withBean("early", Early.class)
                .run(BeansTest::servesTheShop);
    }

    @Test
    void givesTheStoreItsClassMappings() {
        class Artist {
            String name;
        }
        ClassMapping<Artist> mapping = ClassMapping.builder(Shop.ARTIST, Artist.class, Artist::new)
                .attribute(Shop.NAME, artist -> artist.name, (artist, name) -> artist.name = name)
                .build();

        Shop.application().withBean(ClassMapping.class, () -> mapping).run(context -> {
            EntityStore store = context.getBean(EntityStore.class);
            store.insert(Shop.artist(store, "Nova"));
            assertThat(store.selectSingle(Select.from(Shop.ARTIST), Artist.class).name)
                    .isEqualTo("Nova");
        });
    }

    @Test
    void waitsForASchemaScript() {
        Shop.application().withBean("early", Early.class).run(BeansTest::servesTheShop);
    }

    /** An application's bean, which is made before any that an auto-configuration adds. */
    record Early(Domain domain, EntityStore store) {}

    @Test
    void needsNeitherWebNorActuatorNorFlyway() {
        Shop.application()
                .withClassLoader(new FilteredClassLoader(
                        "dev.rowgraph.web",
                        "org.springframework.web",
                        "org.springframework.boot.health",
                        "org.springframework.boot.actuate",
                        "io.micrometer.core",
                        "org.flywaydb"))
                .run(context -> {
                    servesTheShop(context);
                    assertThat(context)
                            .doesNotHaveBean("rowgraphHealthIndicator")
                            .doesNotHaveBean("rowgraphEndpoints");
                });
    }

    @Test
    void staysAwayWithoutADataSource() {
        new ApplicationContextRunner()
                .withConfiguration(
                        AutoConfigurations.of(RowgraphAutoConfiguration.class, RowgraphHealthAutoConfiguration.class))
                .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(EntityStore.class));
    }

    @Test
    void givesWayToTheApplicationsBeans() {
        DataSource other = database("create table only_here (id int primary key)");
        JdbcEntityStore own = JdbcEntityStore.of(other);

        Shop.application()
                .withBean(JdbcEntityStore.class, () -> own)
                .run(context -> assertThat(context).getBean(EntityStore.class).isSameAs(own));
        Shop.application()
                .withBean(Domain.class, own::domain)
                .run(context ->
                        assertThat(context.getBean(EntityStore.class).domain()).isSameAs(own.domain()));
    }

    @Test
    void appliesDefinitionsAndProperties() {
        Shop.application()
                .withBean(
                        EntityDefinition.class,
                        () -> Shop.ARTIST.define().caption("Band").build())
                .withPropertyValues("rowgraph.discovery.enabled=false", "rowgraph.time-zone=Europe/Oslo")
                .run(context -> {
                    Domain domain = context.getBean(Domain.class);
                    assertThat(domain.types()).extracting(TypeInfo::caption).containsExactly("Band");
                    assertThat(domain.timeZone()).isEqualTo(ZoneId.of("Europe/Oslo"));
                });
    }

    @Test
    void aListenerMayDependOnTheStore() {
        Shop.application().withBean(Numbering.class).run(context -> {
            EntityStore store = context.getBean(EntityStore.class);
            assertThat(store.insert(Shop.artist(store, "Nova")).get(Shop.NAME)).isEqualTo("Nova 0");
        });
    }

    record Numbering(EntityStore store) implements WriteListener {
        @Override
        public void beforeInsert(Entity artist) {
            artist.set(Shop.NAME, artist.get(Shop.NAME) + " " + store.count(Select.from(Shop.ARTIST)));
        }
    }

    static DataSource database(String script) {
        DataSource dataSource = new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
        new JdbcTemplate(dataSource).execute(script);
        return dataSource;
    }

    @Configuration(proxyBeanMethods = false)
    static class SecondDatabase {
        @Bean(defaultCandidate = false)
        @RowgraphDataSource
        DataSource second() {
            return database("runscript from 'classpath:shop/V1__shop.sql'");
        }
    }

    @Test
    void usesTheMarkedDataSourceAndLeavesTheOthersTransactionsAlone() {
        Shop.bare().withUserConfiguration(SecondDatabase.class).run(context -> {
            new TransactionTemplate(new DataSourceTransactionManager(context.getBean("dataSource", DataSource.class)))
                    .executeWithoutResult(status -> {
                        servesTheShop(context);
                        status.setRollbackOnly();
                    });
            assertThat(context.getBean(EntityStore.class).count(Select.from(Shop.ALBUM)))
                    .isOne();
        });
    }

    @jakarta.persistence.Entity(name = "artist")
    static class JpaArtist {
        @Id
        public int id = 50;

        public String name = "By JPA";
    }

    @Configuration(proxyBeanMethods = false)
    @EntityScan(basePackageClasses = BeansTest.class)
    static class WithJpa {}

    @Test
    void sharesATransactionWithJpa() {
        Shop.application()
                .withUserConfiguration(WithJpa.class)
                .withConfiguration(AutoConfigurations.of(HibernateJpaAutoConfiguration.class))
                .withPropertyValues("spring.jpa.hibernate.ddl-auto=none")
                .run(context -> {
                    EntityStore store = context.getBean(EntityStore.class);
                    EntityManager jpa = SharedEntityManagerCreator.createSharedEntityManager(
                            context.getBean(EntityManagerFactory.class));
                    new TransactionTemplate(context.getBean(JpaTransactionManager.class))
                            .executeWithoutResult(status -> {
                                jpa.persist(new JpaArtist());
                                jpa.flush();
                                assertThatThrownBy(() -> store.insert(Shop.artist(store, "By JPA", "Undone")))
                                        .isInstanceOf(DuplicateException.class);
                                store.insert(Shop.artist(store, "Nova", "First Light"));
                                assertThat(jpa.createQuery("select name from artist", String.class)
                                                .getResultList())
                                        .containsOnly("By JPA", "Nova");
                                status.setRollbackOnly();
                            });
                    assertThat(store.count(Select.from(Shop.ARTIST))).isZero();
                });
    }
}
