package dev.rowgraph.internal.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.EntityType;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.read.ReadPlan.Hop;
import dev.rowgraph.internal.read.ReadPlan.Include;
import dev.rowgraph.internal.read.ReadPlan.SortTerm;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Resolves a select against the domain, as the caller's view narrows it. It touches no connection. */
public final class ReadPlanner {
    private final DomainModel domain;
    private final View view;
    private final FilterResolver filters;

    public ReadPlanner(DomainModel domain, View view) {
        this.domain = domain;
        this.view = view;
        filters = new FilterResolver(view);
    }

    public ReadPlan plan(SelectSpec select) {
        EntityType type = select.type();
        if (type == null) {
            throw new InvalidDataAccessApiUsageException(
                    "This select belongs to an include; start one with Select.from(…)");
        }
        return plan(domain.type(type), select, null, null, List.of());
    }

    /**
     * @param via the link that leads here; null for the root
     * @param inheritedDepth the reference depth of the select that this one is part of
     * @param followedAbove the links that will be followed from these rows, besides the select's own
     */
    private ReadPlan plan(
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
        selection.neededLinks().forEach(link -> included.putIfAbsent(link, SelectSpec.NESTED.referenceDepth(0)));
        List<Link> followed = followedLinks(type, select);
        if (select.named() == null && named == null) {
            addReferences(type, select, depth, included);
        }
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
                type,
                selection.fields(),
                filters.visible(type, select.condition()),
                order,
                select.offset(),
                select.limit(),
                select.total(),
                includes,
                follows,
                select.followDepth());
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
        Filter junctionFilter =
                link.viaJunction() ? filters.visible(link.entry().targetModel(), null) : Filter.all();
        return new Include(link, junctionFilter, plan(link.targetModel(), select, link, depth, followed));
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
            int levels = depth != null
                    ? depth
                    : requireNonNullElse(link.referenceDepth(), link.owning() ? domain.referenceDepth() : 0);
            if (levels > 0
                    && !link.toMany()
                    && (link.owning() || link.referenceDepth() != null)
                    && !select.excluded().contains(link.handle())) {
                included.putIfAbsent(link, SelectSpec.NESTED.referenceDepth(levels - 1));
            }
        }
    }

    private List<SortTerm> order(TypeModel type, List<OrderSpec> asked) {
        List<SortTerm> terms = new ArrayList<>();
        for (OrderSpec order : asked.isEmpty() ? type.defaultOrder() : asked) {
            addTerms(type, order, terms);
        }
        if (!type.hasPrimaryKey() && terms.isEmpty()) {
            return terms;
        }
        boolean descending = !terms.isEmpty() && terms.get(terms.size() - 1).descending();
        for (Field field : type.key()) {
            if (view.sees(field)
                    && terms.stream()
                            .noneMatch(
                                    term -> term.field() == field && term.path().isEmpty())) {
                terms.add(new SortTerm(List.of(), field, descending));
            }
        }
        return terms;
    }

    /** Adds nothing for what the caller cannot see, since a default order would give it away. */
    private void addTerms(TypeModel root, OrderSpec order, List<SortTerm> terms) {
        TypeModel type = root;
        List<Hop> path = new ArrayList<>();
        for (ToOne relation : order.path()) {
            Link link = type.link(relation);
            if (!view.sees(link)) {
                return;
            }
            for (Link step : link.viaJunction() ? List.of(link.entry(), link.exit()) : List.of(link)) {
                path.add(new Hop(step, filters.visible(step.targetModel(), null)));
            }
            type = link.targetModel();
        }
        for (Field field : FilterResolver.queryable(type, order.column()).leaves()) {
            if (view.sees(field)) {
                terms.add(new SortTerm(path, field, order.descending()));
            }
        }
    }
}
