package dev.rowgraph.classes;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MisuseDoesNotCompileTest {
    private static final String HEAD = """
            import dev.rowgraph.*;
            import dev.rowgraph.query.*;
            import java.util.*;
            class Use {
                String name; Integer stars;
                void use(Entity album, Select select, EntityType type, TextColumn title, Column<Integer> stars,
                        Column<List<String>> tags, Attribute<String> slug, ToOne artist, ToMany tracks,
                        ClassMapping.Builder<Use> mapping) {
            """;

    /** A right statement, and its nearest misuse. */
    private static final String[][] PAIRS = {
        {"title.like(\"A%\");", "stars.like(\"1%\");"},
        {"stars.equalTo(3);", "stars.equalTo(\"3\");"},
        {"stars.in(List.of(3));", "stars.in(List.of(\"3\"));"},
        {"tags.equalTo(List.of(\"a\"));", "tags.equalTo(List.of(1));"},
        {"title.ascending();", "slug.ascending();"},
        {"title.equalTo(\"a\");", "slug.equalTo(\"a\");"},
        {"artist.equalTo(album);", "tracks.equalTo(album);"},
        {"artist.orderBy(title.ascending());", "tracks.orderBy(title.ascending());"},
        {"select.include(artist);", "select.include(title);"},
        {"album.set(stars, 3);", "album.set(stars, \"3\");"},
        {"album.toBuilder().with(artist, album);", "album.toBuilder().with(tracks, album);"},
        {"String a = album.get(title);", "String b = album.get(stars);"},
        {"album.add(tracks, album);", "album.add(artist, album);"},
        {
            "type.define().column(stars, c -> c.defaultValue(3));",
            "type.define().column(stars, c -> c.defaultValue(\"3\"));"
        },
        {
            "mapping.attribute(title, u -> u.name, (u, v) -> u.name = v);",
            "mapping.attribute(stars, u -> u.name, (u, v) -> u.name = v);"
        },
        {
            "mapping.toOne(artist, Use.class, u -> u, (u, v) -> {});",
            "mapping.toOne(tracks, Use.class, u -> u, (u, v) -> {});"
        },
    };

    @Test
    void theCompilerRefusesEachMisuseAndNothingElse(@TempDir Path classes) {
        String source = HEAD + Stream.of(PAIRS).flatMap(Stream::of).collect(Collectors.joining("\n")) + "\n}}";
        JavaFileObject file = new SimpleJavaFileObject(URI.create("string:///Use.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return source;
            }
        };
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();

        ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, diagnostics, List.of("-proc:none", "-d", classes.toString()), null, List.of(file))
                .call();

        List<String> lines = source.lines().toList();
        assertThat(diagnostics.getDiagnostics().stream()
                        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                        .map(error -> lines.get((int) error.getLineNumber() - 1))
                        .distinct())
                .containsExactlyElementsOf(Stream.of(PAIRS).map(pair -> pair[1]).toList());
    }
}
