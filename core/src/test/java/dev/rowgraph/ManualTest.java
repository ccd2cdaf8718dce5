package dev.rowgraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the README and the manual true to the code, and to each other. */
class ManualTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(\\w*)\\R(.*?)^ *```");
    private static final Pattern SKIP = Pattern.compile("(?m)^\\s*// …\\s*$");
    private static final Pattern LINK =
            Pattern.compile("]\\((?![a-z]+:)([^)#\\s]*)(?:#([^)\\s]*))?(?: \"[^\"]*\")?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    private static final List<String> SOURCES = sources();

    static Stream<String> pages() throws IOException {
        return Stream.concat(
                        Stream.of(ROOT.resolve("README.md")).filter(Files::exists),
                        files(ROOT.resolve("docs"), ".md").stream())
                .map(page -> ROOT.relativize(page).toString());
    }

    private static List<Path> files(Path folder, String ending) {
        try (Stream<Path> all = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> sources() {
        return Stream.of(ROOT.toFile().listFiles())
                .flatMap(module -> files(module.toPath().resolve("src"), ".java").stream())
                .map(file -> squeezed(read(file)))
                .toList();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }

    /** Whitespace aside; a line {@code // …} in the example skips ahead. */
    private static boolean occursIn(String source, String example) {
        int position = 0;
        for (String part : SKIP.splitAsStream(example).map(ManualTest::squeezed).toList()) {
            position = source.indexOf(part, position);
            if (position < 0) {
                return false;
            }
            position += part.length();
        }
        return true;
    }

    private static String prose(Path page) {
        return BLOCK.matcher(read(page)).replaceAll("");
    }

    /** As GitHub makes them. */
    private static Set<String> anchors(Path page) {
        Set<String> anchors = new HashSet<>();
        HEADING.matcher(prose(page)).results().forEach(heading -> {
            String anchor = heading.group(1)
                    .strip()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("]\\([^)]*\\)|[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-');
            int repeats = 0;
            while (!anchors.add(repeats == 0 ? anchor : anchor + "-" + repeats)) {
                repeats++;
            }
        });
        return anchors;
    }

    private static boolean works(Path page, MatchResult link) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        return Files.exists(target)
                && (link.group(2) == null
                        || !target.toString().endsWith(".md")
                        || anchors(target).contains(link.group(2)));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyJavaExampleIsCompiled(String page) {
        assertThat(BLOCK.matcher(read(ROOT.resolve(page)))
                        .results()
                        .filter(block -> block.group(1).equals("java"))
                        .map(block -> block.group(2))
                        .filter(example -> SOURCES.stream().noneMatch(source -> occursIn(source, example))))
                .as("the examples of %s that are in no source file", page)
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyRelativeLinkWorks(String page) {
        Path file = ROOT.resolve(page);

        assertThat(LINK.matcher(prose(file).replaceAll("`[^`\\n]*`", ""))
                        .results()
                        .filter(link -> !works(file, link))
                        .map(MatchResult::group))
                .as("the broken links of %s", page)
                .isEmpty();
    }

    @Test
    void anExampleMaySkipAheadButNotBack() {
        assertThat(occursIn("a();b();c();", "a( );\n  // …\nc();")).isTrue();
        assertThat(occursIn("a();b();c();", "c();\n// …\na();")).isFalse();
        assertThat(occursIn("a();b();c();", "a();\nc();")).isFalse();
    }
}
