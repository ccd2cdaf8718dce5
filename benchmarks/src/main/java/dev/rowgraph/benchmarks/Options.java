package dev.rowgraph.benchmarks;

import dev.rowgraph.testsupport.TestDatabase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The command line: names of sections, or {@code all}, and options that narrow them. */
public final class Options {
    private static final List<String> LISTS = List.of("databases", "workloads", "entries");

    private final Map<String, List<String>> chosen = new HashMap<>();
    private double time = 1;
    private boolean publish;

    private Options() {}

    public static Options parse(String... arguments) {
        Options options = new Options();
        for (String argument : arguments) {
            String[] parts = argument.split("=", 2);
            if (argument.equals("--publish")) {
                options.publish = true;
            } else if (parts.length == 2 && parts[0].equals("--time")) {
                options.time = positive(parts[1]);
            } else if (parts.length == 2 && LISTS.stream().anyMatch(list -> parts[0].equals("--" + list))) {
                options.choose(parts[0].substring(2), parts[1]);
            } else if (argument.startsWith("-")) {
                throw new IllegalArgumentException("Unknown option " + argument
                        + ". The options are --databases=, --workloads=, --entries=, --time= and --publish.");
            } else if (!argument.equals("all")) {
                options.choose("sections", argument);
            }
        }
        if (options.publish && (options.time < 1 || LISTS.stream().anyMatch(options.chosen::containsKey))) {
            throw new IllegalArgumentException("--publish takes whole sections only, at their full time.");
        }
        return options;
    }

    private void choose(String list, String names) {
        chosen.computeIfAbsent(list, key -> new ArrayList<>()).addAll(List.of(names.split(",")));
    }

    private static double positive(String text) {
        double value = text.matches("\\d*\\.?\\d+") ? Double.parseDouble(text) : 0;
        if (value == 0) {
            throw new IllegalArgumentException("--time takes a factor above 0, such as 0.2, not " + text + ".");
        }
        return value;
    }

    List<Section> sections(List<Section> all) {
        return pick("sections", all, Section::name);
    }

    boolean publish() {
        return publish;
    }

    /** Those of a section's databases that are asked for. */
    public List<TestDatabase> databases(TestDatabase... all) {
        return pick("databases", List.of(all), kind -> kind.name().toLowerCase(Locale.ROOT));
    }

    public <T> List<T> workloads(List<T> all, Function<T, String> name) {
        return pick("workloads", all, name);
    }

    public <T> List<T> entries(List<T> all, Function<T, String> name) {
        return pick("entries", all, name);
    }

    /** How long to measure what a full run measures for these seconds. */
    public Duration time(double seconds) {
        return Duration.ofNanos((long) (seconds * time * 1e9));
    }

    private <T> List<T> pick(String list, List<T> all, Function<T, String> name) {
        List<String> known = all.stream().map(name).toList();
        List<String> wanted = chosen.getOrDefault(list, known);
        for (String one : wanted) {
            if (!known.contains(one)) {
                throw new IllegalArgumentException(one + " is not one of the " + list + ": " + known + ".");
            }
        }
        return all.stream().filter(item -> wanted.contains(name.apply(item))).toList();
    }
}
