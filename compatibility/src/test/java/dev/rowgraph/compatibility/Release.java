package dev.rowgraph.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A release's folder: the inputs that it was given, and under {@code recorded} what it made of them. */
record Release(Path folder) {
    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("releases"))) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    Path input(String name) {
        return folder.resolve(name).toAbsolutePath();
    }

    /** The lines of an input, without comments and empty lines. */
    List<String> inputLines(String name) throws IOException {
        return Files.readAllLines(input(name)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }

    Path recording(String name) {
        return folder.resolve("recorded").resolve(name);
    }

    Facts facts(String name) throws IOException {
        return Facts.parse(Files.readAllLines(recording(name)));
    }

    List<JsonNode> jsonLines(String name) throws IOException {
        return Files.readAllLines(recording(name)).stream()
                .map(JsonComparison.JSON::readTree)
                .toList();
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
