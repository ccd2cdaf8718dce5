package dev.rowgraph.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The results of a run. They go to the console and to {@code benchmarks/target/report}. When they are published, each
 * also replaces what docs/performance.md has between {@code <!-- its name -->} and {@code <!-- end -->}.
 */
public final class Report {
    private static final Path FOLDER = Path.of("benchmarks", "target", "report");
    private static final Path DOCS = Path.of("docs");
    private static final String PAGE = "performance.md";
    private static final String END = "<!-- end -->";

    private final Map<String, String> tables = new LinkedHashMap<>();
    private final Map<String, String> files = new LinkedHashMap<>();

    public void add(String name, Table table) {
        tables.put(name, table.toString());
        System.out.println("\n" + name + "\n\n" + table);
    }

    /** Adds a file, such as a chart, beside the page. */
    public void attach(String name, String content) {
        files.put(name, content);
    }

    void save(boolean publish) throws IOException {
        StringBuilder all = new StringBuilder();
        tables.forEach((name, table) -> all.append("## " + name + "\n\n" + table + "\n"));
        write(Files.createDirectories(FOLDER), all.toString());
        if (publish) {
            write(DOCS, merge(Files.readString(DOCS.resolve(PAGE))));
        }
    }

    String merge(String page) {
        StringBuilder merged = new StringBuilder(page);
        tables.forEach((name, table) -> {
            String mark = "<!-- " + name + " -->\n";
            int start = merged.indexOf(mark);
            int end = merged.indexOf(END, start);
            if (start < 0 || end < 0) {
                throw new IllegalStateException(PAGE + " has no place for the table " + name);
            }
            merged.replace(start + mark.length(), end, "\n" + table + "\n");
        });
        return merged.toString();
    }

    private void write(Path folder, String page) throws IOException {
        Files.writeString(folder.resolve(PAGE), page);
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
    }
}
