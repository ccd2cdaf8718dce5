package dev.rowgraph.compatibility;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What a build offers to its users and asks of them, one line each. A later build has to keep every offer, and may ask
 * nothing more of a subject that existed.
 */
final class Facts {
    private static final String OFFERS = " :: ";
    private static final String DEMANDS = " !! ";

    private final SortedSet<String> lines = new TreeSet<>();

    static Facts parse(Collection<String> lines) {
        Facts facts = new Facts();
        facts.lines.addAll(lines);
        return facts;
    }

    Facts offer(String subject, Object offer) {
        lines.add((subject + OFFERS + offer).strip());
        return this;
    }

    Facts demand(String subject, String demand) {
        lines.add(subject + DEMANDS + demand);
        return this;
    }

    List<String> lines() {
        return List.copyOf(lines);
    }

    /** How these facts break the released ones. */
    List<String> breaksOf(Facts released) {
        List<String> breaks = new ArrayList<>();
        for (String line : released.lines) {
            if (line.contains(OFFERS) && !lines.contains(line)) {
                List<String> instead = lines.stream()
                        .filter(other -> other.startsWith(subject(line) + OFFERS) && !released.lines.contains(other))
                        .map(other -> other.substring(other.indexOf(OFFERS) + OFFERS.length()))
                        .toList();
                breaks.add(instead.isEmpty() ? "gone: " + line : "changed: " + line + ", now " + instead);
            }
        }
        Set<String> subjects = released.lines.stream().map(Facts::subject).collect(toSet());
        for (String line : lines) {
            if (line.contains(DEMANDS) && subjects.contains(subject(line)) && !released.lines.contains(line)) {
                breaks.add("new demand on users: " + line);
            }
        }
        return breaks;
    }

    private static String subject(String line) {
        return line.split(OFFERS + "|" + DEMANDS, 2)[0];
    }
}
