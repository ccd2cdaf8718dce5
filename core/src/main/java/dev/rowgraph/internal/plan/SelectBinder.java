package dev.rowgraph.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.ReadPlan.Include;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.internal.query.SelectSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Binds a select to the domain, and fills in its defaults: the columns, the references to load and the order. */
public final class SelectBinder {
    private final DomainModel domain;

    public SelectBinder(DomainModel domain) {
        this.domain = domain;
    }

    /** The distinct values of a column among the select's rows, without null. */
    public Plan.Distinct distinct(Column<?> column, SelectSpec select) {
        ReadPlan rows = bind(select);
        Expression value = ConditionBinder.single(ConditionBinder.queryable(rows.type(), column));
        return new Plan.Distinct(
                rows.source().with(rows.filter().and(new Filter.Not(new Filter.IsNull(value)))),
                value,
                select.order().stream().anyMatch(order -> order.column().equals(column) && order.descending()),
                rows.offset(),
                rows.limit());
    }

    public ReadPlan bind(SelectSpec select) {
        EntityType type = select.type();
        if (type == null) {
            throw new InvalidDataAccessApiUsageException(
                    "This select belongs to an include; start one with Select.from(…)");
        }
        return bind(domain.type(type), select, null, null, List.of());
    }

    /**
     * @param via the link that leads here; null for the root
     * @param inheritedDepth the reference depth of the select that this one is part of
     * @param followedAbove the links that will be followed from these rows, besides the select's own
     */
    private ReadPlan bind(
            TypeModel type,
            SelectSpec select,
            @Nullable Link via,
            @Nullable Integer inheritedDepth,
            List<Link> followedAbove) {
        Integer depth = select.referenceDepth() != null ? select.referenceDepth() : inheritedDepth;
        List<Field> named = select.named() == null ? (via == null ? null : via.loadedFields()) : null;
        FieldSelection selection = new FieldSelection(type, select, named);

        Map<Link, SelectSpec> included = new LinkedHashMap<>();
        select.includes().forEach((relation, nested) -> included.put(type.link(relation), nested));
        List<Member> asked = new ArrayList<>(selection.named());
        asked.addAll(included.keySet());
        selection.neededLinks().forEach(link -> included.putIfAbsent(link, SelectSpec.NESTED.referenceDepth(0)));
        List<Link> followed = followedLinks(type, select);
        if (select.named() == null && named == null) {
            addReferences(type, select, depth, included);
        }
        asked.addAll(followed);
        followed.forEach(included::remove);
        followedAbove.forEach(included::remove);

        List<Include> includes = new ArrayList<>(included.size());
        included.forEach((link, nested) -> {
            selection.require(link.sourceFields());
            includes.add(include(link, nested, depth, List.of()));
        });
        Stream.concat(followed.stream(), followedAbove.stream())
                .filter(link -> link.owner() == type)
                .forEach(link -> selection.require(link.sourceFields()));
        List<Include> follows = followed.stream()
                .map(link -> include(link, requireNonNull(select.follows().get(link.handle())), depth, followed))
                .toList();

        List<SortTerm> order = via != null && !via.toMany() ? List.of() : order(type, select.order());
        return new ReadPlan(
                Source.of(type, ConditionBinder.bind(type, select.condition())),
                new Output(
                        selection.fields(),
                        List.copyOf(asked),
                        List.of(),
                        List.copyOf(includes),
                        follows,
                        select.followDepth()),
                order,
                select.offset(),
                select.limit(),
                select.total());
    }

    private Include include(Link link, SelectSpec select, @Nullable Integer depth, List<Link> followed) {
        if (select.cursor() != null || select.locks() || select.timeout() != null) {
            throw new InvalidDataAccessApiUsageException(
                    "after, forUpdate and timeout belong on the root select, not on the include of " + link);
        } else if (!link.toMany()
                && (select.limit() != null
                        || select.offset() > 0
                        || select.total()
                        || !select.order().isEmpty())) {
            throw new InvalidDataAccessApiUsageException(
                    link + " is a to-one, so its include cannot be paged, counted or sorted");
        }
        return new Include(link, Join.junctionOf(link), bind(link.targetModel(), select, link, depth, followed));
    }

    private List<Link> followedLinks(TypeModel root, SelectSpec select) {
        if (select.follows().isEmpty()) {
            return List.of();
        }
        List<Link> links = select.follows().keySet().stream()
                .map(relation -> domain.type(relation.type()).link(relation))
                .toList();
        for (Link link : links) {
            if (link.owner() != root
                    && links.stream().noneMatch(other -> other != link && other.targetModel() == link.owner())) {
                throw new InvalidDataAccessApiUsageException(
                        link + " cannot be followed: nothing leads from " + root + " to " + link.owner());
            } else if (!link.targetModel().hasPrimaryKey()) {
                throw new InvalidDataAccessApiUsageException(
                        link + " cannot be followed: " + link.target() + " has no primary key to know a row by");
            } else if (select.includes().containsKey(link.handle())) {
                throw new InvalidDataAccessApiUsageException(link + " is both included and followed");
            }
        }
        return links;
    }

    private void addReferences(
            TypeModel type, SelectSpec select, @Nullable Integer depth, Map<Link, SelectSpec> included) {
        for (Link link : type.links()) {
            int levels =
                    depth != null ? depth : link.referenceDepth().orElse(link.owning() ? domain.referenceDepth() : 0);
            if (levels > 0
                    && !link.toMany()
                    && (link.owning() || link.referenceDepth().isPresent())
                    && !select.excluded().contains(link.handle())) {
                included.putIfAbsent(link, SelectSpec.NESTED.referenceDepth(levels - 1));
            }
        }
    }

    private static List<SortTerm> order(TypeModel type, List<OrderSpec> asked) {
        SortTerm.Reason reason = asked.isEmpty() ? SortTerm.Reason.DEFAULT_ORDER : SortTerm.Reason.ASKED;
        List<SortTerm> terms = new ArrayList<>();
        for (OrderSpec order : asked.isEmpty() ? type.defaultOrder() : asked) {
            sortValues(type, order.path(), order.column())
                    .forEach(value -> terms.add(new SortTerm(value, order.descending(), reason)));
        }
        return SortTerm.withTieBreak(type, terms);
    }

    /** One for a column, and one for each part of an embedded record. */
    private static List<Expression> sortValues(TypeModel type, List<ToOne> path, Column<?> column) {
        if (path.isEmpty()) {
            return Expression.of(ConditionBinder.queryable(type, column).leaves());
        }
        Join join = Join.of(type.link(path.get(0)), Filter.all());
        return sortValues(join.link().targetModel(), path.subList(1, path.size()), column).stream()
                .<Expression>map(value -> new Expression.Related(join, value))
                .toList();
    }
}
