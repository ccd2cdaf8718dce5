package dev.rowgraph.sample.admin;

import dev.rowgraph.sample.SampleApplication;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The sample application on a database of its own: the demo's tables, and some with odd values. */
final class Sample implements AutoCloseable {

    private final ConfigurableApplicationContext context;

    Sample(List<Class<?>> configurations, String... options) {
        Stream<String> common = Stream.of(
                "--server.port=0",
                "--logging.level.root=warn",
                "--spring.datasource.url=jdbc:h2:mem:" + UUID.randomUUID(),
                "--spring.flyway.locations=classpath:db/migration,classpath:db/vendor/h2,classpath:admin");
        context = new SpringApplicationBuilder(SampleApplication.class)
                .sources(configurations.toArray(Class<?>[]::new))
                .registerShutdownHook(false)
                .run(Stream.concat(common, Stream.of(options)).toArray(String[]::new));
    }

    String origin() {
        return "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
    }

    void run(String sql) {
        context.getBean(JdbcClient.class).sql(sql).update();
    }

    /** Each row as its values, joined by bars. */
    List<String> rows(String sql) {
        return context.getBean(JdbcClient.class)
                .sql(sql)
                .query((row, number) -> {
                    String[] values = new String[row.getMetaData().getColumnCount()];
                    for (int i = 0; i < values.length; i++) {
                        values[i] = row.getString(i + 1);
                    }
                    return String.join("|", values);
                })
                .list();
    }

    @Override
    public void close() {
        context.close();
    }
}
