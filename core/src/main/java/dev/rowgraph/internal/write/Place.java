package dev.rowgraph.internal.write;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The way from a root to a row. It becomes text only for an error, so a deep chain stays cheap. */
public record Place(@Nullable Place parent, Object step) {
    public static final Place ROOT = new Place(null, "");

    public Place then(Object next) {
        return new Place(this, next);
    }

    public String pointer() {
        Deque<String> steps = new ArrayDeque<>();
        for (Place place = this; place.parent != null; place = place.parent) {
            steps.push("/" + place.step);
        }
        return String.join("", steps);
    }
}
