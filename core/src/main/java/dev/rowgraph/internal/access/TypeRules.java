package dev.rowgraph.internal.access;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.query.Condition;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a caller may do with one type.
 *
 * @param rows the rows that exist for the caller; null for all
 * @param presets the values that every row written by the caller has, in the fields' own classes
 */
@Spi
public record TypeRules(
        Set<Action> actions,
        @Nullable Condition rows,
        Set<Member> hidden,
        Set<Member> readOnly,
        Map<Field, Object> presets) {
    public static final TypeRules OPEN = new TypeRules(Set.of(Action.values()), null, Set.of(), Set.of(), Map.of());

    /** Everything is open but these. */
    public static TypeRules hiding(Set<Member> hidden) {
        return new TypeRules(OPEN.actions, null, hidden, Set.of(), Map.of());
    }
}
