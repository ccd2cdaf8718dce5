package dev.rowgraph.internal.mapping;

import dev.rowgraph.Attribute;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.query.SelectSpec;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The names of the values that a select computes, at each place of its graph. A record may have components for them.
 *
 * @param follows these apply again at every level below
 */
record ComputedNames(
        Set<String> own, Map<Relation<?>, ComputedNames> includes, Map<Relation<?>, ComputedNames> follows) {

    static final ComputedNames NONE = new ComputedNames(Set.of(), Map.of(), Map.of());

    static ComputedNames of(SelectSpec select) {
        if (select.computed().isEmpty()
                && select.includes().isEmpty()
                && select.follows().isEmpty()) {
            return NONE;
        }
        Set<String> own = select.computed().stream().map(Attribute::name).collect(Collectors.toSet());
        return new ComputedNames(own, of(select.includes()), of(select.follows()));
    }

    /** Without the relations that compute nothing, so that selects which differ only in those share their plans. */
    private static Map<Relation<?>, ComputedNames> of(Map<Relation<?>, SelectSpec> selects) {
        Map<Relation<?>, ComputedNames> names = new HashMap<>();
        selects.forEach((relation, select) -> names.put(relation, of(select)));
        names.values().removeIf(NONE::equals);
        return names;
    }

    ComputedNames below(Link link) {
        ComputedNames followed = follows.get(link.handle());
        return followed == null
                ? includes.getOrDefault(link.handle(), NONE)
                : new ComputedNames(followed.own, followed.includes, follows);
    }
}
