package dev.rowgraph.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.query.Select;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import java.beans.PropertyDescriptor;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.context.properties.ConfigurationPropertiesBean;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.Resource;
import org.springframework.dao.DataAccessException;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JsonNode;

/** The names that an application's settings, beans and dashboards depend on. */
final class BootFacts {
    private BootFacts() {}

    static Facts configuration(ApplicationContext shop) throws IOException {
        Facts facts = new Facts();
        for (Resource file : Artifacts.resources("META-INF/spring-configuration-metadata.json")) {
            for (JsonNode property :
                    JsonComparison.JSON.readTree(file.getContentAsString(UTF_8)).path("properties")) {
                String name = property.get("name").asString();
                if (name.contains("rowgraph")) {
                    facts.offer(name, "is a " + property.get("type").asString());
                    if (property.has("defaultValue")) {
                        facts.offer(name, "has the stated default " + property.get("defaultValue"));
                    }
                }
            }
        }
        for (ConfigurationPropertiesBean bean :
                ConfigurationPropertiesBean.getAll(shop).values()) {
            String prefix = bean.getAnnotation().prefix();
            if (prefix.startsWith("rowgraph")) {
                Binder noSettings = new Binder(new MapConfigurationPropertySource());
                defaults(
                        facts,
                        prefix,
                        noSettings.bindOrCreate(prefix, bean.getInstance().getClass()));
            }
        }
        for (String name : ImportCandidates.load(AutoConfiguration.class, null)) {
            if (name.startsWith("dev.rowgraph.")) {
                facts.offer(name, "is an auto-configuration");
            }
        }
        for (String name : shop.getBeanDefinitionNames()) {
            if (name.matches("rowgraph[A-Z]\\w*|entityStore")) {
                facts.offer(name, "is a bean");
            }
        }
        return facts;
    }

    private static void defaults(Facts facts, String name, @Nullable Object value) {
        if (value == null
                || value instanceof Enum
                || !value.getClass().getName().startsWith("dev.rowgraph.")) {
            facts.offer(name, "has the effective default " + value);
            return;
        }
        for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(value.getClass())) {
            if (property.getReadMethod() != null && !property.getName().equals("class")) {
                ReflectionUtils.makeAccessible(property.getReadMethod());
                defaults(
                        facts,
                        name + "." + DataObjectPropertyName.toDashedForm(property.getName()),
                        ReflectionUtils.invokeMethod(property.getReadMethod(), value));
            }
        }
    }

    /** Calls each operation of the store, and describes the observations and meters that come of it. */
    static Facts metrics(ApplicationContext application) {
        Facts facts = new Facts();
        application
                .getBean(ObservationRegistry.class)
                .observationConfig()
                .observationHandler(new ObservationHandler<>() {
                    @Override
                    public boolean supportsContext(Observation.Context context) {
                        return String.valueOf(context.getName()).startsWith("rowgraph");
                    }

                    @Override
                    public void onStop(Observation.Context context) {
                        String subject = "observation " + context.getName();
                        facts.offer(subject, "has the span " + context.getContextualName());
                        context.getHighCardinalityKeyValues()
                                .forEach(value -> facts.offer(subject, "has the key " + value.getKey()));
                    }
                });
        callEachOperation(application.getBean(JdbcEntityStore.class));
        for (Meter meter : application.getBean(MeterRegistry.class).getMeters()) {
            Meter.Id id = meter.getId();
            if (id.getName().startsWith("rowgraph")) {
                String subject = "meter " + id.getName();
                facts.offer(subject, "is a " + id.getType() + " in " + id.getBaseUnit());
                id.getTags().forEach(tag -> facts.offer(subject, "has the tag " + tag.getKey() + "=" + tag.getValue()));
            }
        }
        return facts;
    }

    private static void callEachOperation(JdbcEntityStore store) {
        EntityType genre = EntityType.of("genre");
        TextColumn code = genre.text("code");
        TextColumn name = genre.text("name");
        Select all = Select.from(genre);
        store.dependents(store.select(all));
        store.count(all);
        store.exists(all);
        store.distinct(name);
        try (Stream<Entity> rows = store.stream(all)) {
            rows.forEach(row -> {});
        }
        Entity ska = store.insert(
                store.domain().entity(genre).with(code, "ska").with(name, "Ska").build());
        Entity stale = ska.copy();
        ska.set(name, "Two tone");
        store.update(ska);
        ska.set(name, "Rocksteady");
        store.save(ska);
        store.upsert(
                store.domain()
                        .entity(genre)
                        .with(code, "ska")
                        .with(name, "Blue beat")
                        .build(),
                code);
        stale.set(name, "Too late");
        Entity nameless = store.domain().entity(genre).with(code, "none").build();
        for (Runnable refused : List.<Runnable>of(() -> store.update(stale), () -> store.insert(nameless))) {
            assertThatThrownBy(refused::run).isInstanceOf(DataAccessException.class);
        }
        store.delete(ska.key());
    }
}
