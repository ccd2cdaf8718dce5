package dev.rowgraph.codegen.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;

/** The folder of the generated package. A file there that was not generated is never changed. */
final class PackageFolder {
    private final Path folder;
    private final Map<String, String> wanted;
    private final Map<String, String> generated = new TreeMap<>();

    /** @param wanted the text of each file, by its name */
    PackageFolder(Path folder, Map<String, String> wanted) throws IOException, MojoFailureException {
        this.folder = folder;
        this.wanted = wanted;
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.java")) {
                for (Path file : files) {
                    String text = text(file);
                    if (text.startsWith(JavaFile.MARK)) {
                        generated.put(file.getFileName().toString(), text);
                    }
                }
            }
        }
        for (String name : wanted.keySet()) {
            Path file = folder.resolve(name);
            if (Files.exists(file) && !text(file).startsWith(JavaFile.MARK)) {
                throw new MojoFailureException(
                        file + " was not generated, and would be overwritten. Move it, or choose another package.");
            }
        }
    }

    /** A checkout may have changed the line ends. */
    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8).replace("\r\n", "\n");
    }

    /** The names of the files that are missing, differ, or belong to no type any more. */
    List<String> outdated() {
        return Stream.concat(generated.keySet().stream(), wanted.keySet().stream())
                .filter(name -> !Objects.equals(generated.get(name), wanted.get(name)))
                .distinct()
                .sorted()
                .toList();
    }

    void update() throws IOException {
        Files.createDirectories(folder);
        // Deletes come first: where names ignore case, an old file may stand in a new one's place.
        for (String name : generated.keySet()) {
            if (!wanted.containsKey(name)) {
                Files.delete(folder.resolve(name));
            }
        }
        for (String name : outdated()) {
            if (wanted.containsKey(name)) {
                Files.writeString(folder.resolve(name), wanted.get(name));
            }
        }
    }
}
