package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Link;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step along a relation, to the rows of a source.
 *
 * @param junction the junction's rows that count; null for a direct link
 */
@Spi
public record Join(Link link, @Nullable Source junction, Source target) {
    /** To the related rows that meet the filter. */
    public static Join of(Link link, Filter filter) {
        return new Join(link, junctionOf(link), Source.of(link.targetModel(), filter));
    }

    static @Nullable Source junctionOf(Link link) {
        return link.viaJunction() ? Source.of(link.entry().targetModel()) : null;
    }

    /** The same way in steps along direct links: this one alone, or into the junction and out of it. */
    public List<Join> steps() {
        return junction == null
                ? List.of(this)
                : List.of(new Join(link.entry(), null, junction), new Join(link.exit(), null, target));
    }
}
