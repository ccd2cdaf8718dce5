package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.autoconfigure.internal.RestProperties;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.Binder;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PropertiesPageTest {

    @Test
    void thePageListsEveryPropertyWithItsDefault() throws IOException {
        Map<String, String> documented = Pattern.compile("(?m)^\\| `([a-z.-]+)` \\| `?([^|`]*)`? ?\\|")
                .matcher(Files.readString(Path.of("../docs/properties.md")))
                .results()
                .collect(Collectors.toMap(
                        row -> row.group(1), row -> row.group(2).strip()));
        JsonNode properties = JsonMapper.shared()
                .readTree(Path.of("target/classes/META-INF/spring-configuration-metadata.json"))
                .get("properties");

        assertThat(properties)
                .allSatisfy(property -> assertThat(property.path("description").asString(""))
                        .as("%s", property)
                        .isNotBlank());
        assertThat(documented)
                .isEqualTo(properties
                        .valueStream()
                        .collect(Collectors.toMap(
                                property -> property.get("name").asString(),
                                property -> property.path("defaultValue").asString(""))));
    }

    @Test
    void theDefaultsAreThoseOfTheWebModule() {
        Limits bound = new Binder(List.of())
                .bindOrCreate("rowgraph.rest", RestProperties.class)
                .limits();

        assertThat(Limit.values())
                .allSatisfy(limit -> assertThat(bound.get(limit)).isEqualTo(Limits.DEFAULTS.get(limit)));
        assertThat(bound.timeout()).isEqualTo(Limits.DEFAULTS.timeout());
    }
}
