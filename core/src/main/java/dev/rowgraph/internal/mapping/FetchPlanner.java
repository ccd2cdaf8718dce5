package dev.rowgraph.internal.mapping;

import dev.rowgraph.Attribute;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.SelectSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Makes a select read exactly what a class holds, and keeps its conditions, order and paging. */
final class FetchPlanner {
    static final int UNLIMITED = Integer.MAX_VALUE;

    /**
     * What a select takes over from those around it.
     *
     * @param cutting whether the includes spell out how deep a record contains itself
     */
    private record Outer(int followDepth, @Nullable Integer referenceDepth, boolean cutting) {}

    private final int defaultReferenceDepth;
    private final Map<RelationProperty, Integer> followDepths = new HashMap<>();

    FetchPlanner(int defaultReferenceDepth) {
        this.defaultReferenceDepth = defaultReferenceDepth;
    }

    SelectSpec narrow(ClassPlan plan, SelectSpec select) {
        return narrow(List.of(plan), select, new Outer(UNLIMITED, null, false));
    }

    /** How many levels deep each followed property goes, once the select has been narrowed. */
    Map<RelationProperty, Integer> followDepths() {
        return followDepths;
    }

    /** @param plans the classes that the select's rows become; several only where they meet by following */
    private SelectSpec narrow(Collection<ClassPlan> plans, SelectSpec given, Outer outer) {
        SelectSpec select = outer.cutting() ? given : withDepthOfRecords(plans, given, outer);
        Outer inner = new Outer(
                select.followDepth() == UNLIMITED ? outer.followDepth() : select.followDepth(),
                outer.referenceDepth(),
                outer.cutting());
        if (select.follows().isEmpty()) {
            return narrowOwn(plans, select, inner, Set.of());
        }
        Set<Relation<?>> followed = select.follows().keySet();
        // A row that is met again is the same row, so it must have what every class of its type needs.
        Set<ClassPlan> met = reached(plans, property -> followed.contains(property.link.handle()));
        Outer within = new Outer(inner.followDepth(), inner.referenceDepth(), true);
        SelectSpec narrowed = narrowOwn(ofType(met, plans.iterator().next().type), select, within, followed);
        for (Relation<?> relation : followed) {
            List<RelationProperty> properties = holding(met, relation);
            int depth = select.followDepth();
            properties.forEach(property -> followDepths.merge(property, depth, Math::max));
            Collection<ClassPlan> targets = ofType(met, properties.get(0).target.type);
            Outer below = select.referenceDepth() == null
                    ? within
                    : new Outer(within.followDepth(), select.referenceDepth(), true);
            narrowed = narrowed.follow(relation, nested -> narrowOwn(targets, (SelectSpec) nested, below, followed));
            if (depth != UNLIMITED && properties.stream().anyMatch(property -> property.feedsDerived)) {
                // The derived attributes of the last level read the one after it.
                narrowed = narrowed.followDepth(depth + 1);
            }
        }
        return narrowed;
    }

    /** Follows the components by which a record contains itself, where the select gives only the depth. */
    private static SelectSpec withDepthOfRecords(Collection<ClassPlan> plans, SelectSpec select, Outer outer) {
        SelectSpec deepened = select;
        for (ClassPlan plan : plans) {
            if (!plan.recursive
                    || Stream.of(plan.relations).anyMatch(each -> each.recursive && names(select, each.link))) {
                continue;
            }
            List<RelationProperty> loop = reached(List.of(plan), each -> each.recursive).stream()
                    .flatMap(each -> Stream.of(each.relations))
                    .filter(each -> each.recursive)
                    .toList();
            int depth = select.followDepth() == UNLIMITED ? outer.followDepth() : select.followDepth();
            if (depth == UNLIMITED) {
                throw new InvalidDataAccessApiUsageException(plan + " contains itself through " + loop
                        + ", so the select must give a depth: add followDepth(…), or follow or include the relation");
            }
            deepened = deepened.followDepth(depth);
            for (RelationProperty property : loop) {
                deepened = deepened.follow(property.link.handle(), UnaryOperator.identity());
            }
        }
        return deepened;
    }

    private static boolean names(SelectSpec select, Link link) {
        return select.includes().containsKey(link.handle()) || select.follows().containsKey(link.handle());
    }

    /** Narrows the attributes and the includes. */
    private SelectSpec narrowOwn(
            Collection<ClassPlan> plans, SelectSpec select, Outer outer, Set<Relation<?>> followed) {
        if (select.named() != null || !select.excluded().isEmpty()) {
            throw new InvalidDataAccessApiUsageException(plans.iterator().next()
                    + " says which attributes are read, so the select can neither name nor exclude any");
        }
        select.includes().keySet().forEach(relation -> holding(plans, relation));
        Integer referenceDepth = select.referenceDepth() != null ? select.referenceDepth() : outer.referenceDepth();
        SelectSpec narrowed = select.attributes(attributes(plans));
        Set<Link> done = new HashSet<>();
        for (ClassPlan plan : plans) {
            for (RelationProperty property : plan.relations) {
                Link link = property.link;
                boolean asked = select.includes().containsKey(link.handle());

                int levels = plan.isRecord ? 0 : referenceLevels(link, referenceDepth);
                boolean wanted = asked || levels > 0 || (plan.isRecord && !property.recursive);
                if (!wanted || followed.contains(link.handle()) || !done.add(link)) {
                    continue;
                }
                Outer below = new Outer(
                        outer.followDepth(),
                        asked || plan.isRecord ? referenceDepth : Integer.valueOf(Math.max(0, levels - 1)),
                        property.recursive);
                List<ClassPlan> targets = plans.size() == 1
                        ? List.of(property.target)
                        : holding(plans, link.handle()).stream()
                                .map(each -> each.target)
                                .distinct()
                                .toList();
                narrowed = narrowed.include(link.handle(), nested -> {
                    SelectSpec part = narrow(targets, (SelectSpec) nested, below);
                    return property.feedsDerived ? withEagerFields(part, link.targetModel()) : part;
                });
            }
        }
        return narrowed;
    }

    private int referenceLevels(Link link, @Nullable Integer asked) {
        if (link.toMany() || !(link.owning() || link.referenceDepth().isPresent())) {
            return 0;
        }
        return asked != null ? asked : link.referenceDepth().orElse(defaultReferenceDepth);
    }

    /** A derived attribute's function may read any of them. */
    private static SelectSpec withEagerFields(SelectSpec select, TypeModel type) {
        Set<Attribute<?>> attributes = new LinkedHashSet<>(Objects.requireNonNull(select.named()));
        type.eagerFields().forEach(field -> attributes.add(field.handle()));
        return select.attributes(attributes);
    }

    private static List<Attribute<?>> attributes(Collection<ClassPlan> plans) {
        return plans.size() == 1
                ? plans.iterator().next().attributes
                : plans.stream()
                        .flatMap(plan -> plan.attributes.stream())
                        .distinct()
                        .toList();
    }

    private static List<RelationProperty> holding(Collection<ClassPlan> plans, Relation<?> relation) {
        List<RelationProperty> properties = new ArrayList<>(1);
        for (ClassPlan plan : plans) {
            for (RelationProperty property : plan.relations) {
                if (property.link.handle().equals(relation)) {
                    properties.add(property);
                }
            }
        }
        if (properties.isEmpty()) {
            ClassPlan plan = plans.iterator().next();
            if (relation.type().equals(plan.type.type())) {
                // A misspelt handle gets the error that names the nearest relation.
                plan.type.link(relation);
            }
            throw new InvalidDataAccessApiUsageException(
                    "The select loads " + relation + ", but " + plan + " has no place for it");
        }
        return properties;
    }

    private static Set<ClassPlan> reached(Collection<ClassPlan> starts, Predicate<RelationProperty> along) {
        Set<ClassPlan> reached = new LinkedHashSet<>(starts);
        Deque<ClassPlan> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            Stream.of(open.poll().relations)
                    .filter(property -> along.test(property) && reached.add(property.target))
                    .forEach(property -> open.add(property.target));
        }
        return reached;
    }

    private static Collection<ClassPlan> ofType(Set<ClassPlan> plans, TypeModel type) {
        return plans.stream().filter(plan -> plan.type == type).toList();
    }
}
