package dev.rowgraph.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.ReadPlan.Include;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.query.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Binds a select to the domain, and fills in its defaults: the columns, the references to load and the order. */
@Spi
public final class SelectBinder {
    private final DomainModel domain;

    public SelectBinder(DomainModel domain) {
        this.domain = domain;
    }

    /** The distinct values of a column among the select's rows, without null. */
    public Plan.Distinct distinct(Column<?> column, SelectSpec select) {
        Scope scope = Scope.of(rootType(select), select);
        Expression value = scope.value(column);
        Source rows = scope.source(select, null);
        return new Plan.Distinct(
                rows.with(rows.filter().and(new Filter.Not(new Filter.IsNull(value)))),
                value,
                select.sortsDescendingBy(column),
                select.offset(),
                select.limit());
    }

    public ReadPlan bind(SelectSpec select) {
        return bind(rootType(select), select, null, null, List.of());
    }

    private TypeModel rootType(SelectSpec select) {
        EntityType type = select.type();
        if (type == null) {
            throw new InvalidDataAccessApiUsageException(
                    "This select belongs to an include; start one with Select.from(…)");
        }
        return domain.type(type);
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
        Scope scope = Scope.of(type, select);
        if (scope.grouped()) {
            requireGroupable(select, via, followedAbove);
        }
        FieldSelection selection = new FieldSelection(scope, select, named);

        Map<Link, SelectSpec> included = new LinkedHashMap<>();
        select.includes().forEach((relation, nested) -> included.put(type.link(relation), nested));
        List<Member> asked = new ArrayList<>(selection.named());
        asked.addAll(included.keySet());
        selection.neededLinks().forEach(link -> included.putIfAbsent(link, SelectSpec.NESTED.referenceDepth(0)));
        List<Link> followed = followedLinks(type, select);
        if (select.named() == null && named == null) {
            addReferences(scope, select, depth, included);
        }
        asked.addAll(followed);
        followed.forEach(included::remove);
        followedAbove.forEach(included::remove);

        List<Include> includes = new ArrayList<>(included.size());
        included.forEach((link, nested) -> {
            selection.require(scope.require(link.sourceFields(), link));
            includes.add(include(link, nested, depth, List.of()));
        });
        Stream.concat(followed.stream(), followedAbove.stream())
                .filter(link -> link.owner() == type)
                .forEach(link -> selection.require(link.sourceFields()));
        List<Include> follows = followed.stream()
                .map(link -> include(link, requireNonNull(select.follows().get(link.handle())), depth, followed))
                .toList();

        List<SortTerm> order = via != null && !via.toMany() ? List.of() : order(scope, select.order());
        return new ReadPlan(
                scope.source(select, via),
                new Output(
                        selection.fields(),
                        selection.computed(),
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

    private static void requireGroupable(SelectSpec select, @Nullable Link via, List<Link> followedAbove) {
        if (via != null && !via.toMany()) {
            throw new BadInputException(via + " is a to-one, so it has no rows to group or aggregate.", null);
        } else if (select.cursor() != null) {
            throw new BadInputException("Groups have no cursors; use an offset.", null);
        } else if (select.locks() || !select.follows().isEmpty() || !followedAbove.isEmpty()) {
            throw new InvalidDataAccessApiUsageException("Groups cannot be locked or followed");
        }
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
            Scope scope, SelectSpec select, @Nullable Integer depth, Map<Link, SelectSpec> included) {
        for (Link link : scope.type().links()) {
            int levels =
                    depth != null ? depth : link.referenceDepth().orElse(link.owning() ? domain.referenceDepth() : 0);
            if (levels > 0
                    && !link.toMany()
                    && (link.owning() || link.referenceDepth().isPresent())
                    && !select.excluded().contains(link.handle())
                    && scope.has(link.sourceFields())) {
                included.putIfAbsent(link, SelectSpec.NESTED.referenceDepth(levels - 1));
            }
        }
    }

    private static List<SortTerm> order(Scope scope, List<OrderSpec> asked) {
        SortTerm.Reason reason = asked.isEmpty() ? SortTerm.Reason.DEFAULT_ORDER : SortTerm.Reason.ASKED;
        List<SortTerm> terms = new ArrayList<>();
        for (OrderSpec order :
                asked.isEmpty() && !scope.grouped() ? scope.type().defaultOrder() : asked) {
            sortValues(scope, order.path(), order.column())
                    .forEach(value -> terms.add(new SortTerm(value, order.descending(), reason)));
        }
        if (!scope.grouped()) {
            return SortTerm.withTieBreak(scope.type(), terms);
        }
        for (Computation key : scope.keys()) {
            Expression value = Expression.of(key.field());
            if (terms.stream().noneMatch(term -> term.value().equals(value))) {
                terms.add(new SortTerm(value, false, SortTerm.Reason.ASKED));
            }
        }
        return List.copyOf(terms);
    }

    /** One for a column, and one for each part of an embedded record. A json member sorts as a number, and then as text. */
    private static List<Expression> sortValues(Scope scope, List<ToOne> path, Column<?> column) {
        Term term = Term.along(path, Term.of(column));
        if (term.isUntypedMember()) {
            return List.of(scope.value(term.as(ValueType.DECIMAL)), scope.value(term.as(ValueType.TEXT)));
        }
        Expression ofGroup = scope.ofGroup(term);
        if (ofGroup != null) {
            return List.of(ofGroup);
        } else if (path.isEmpty()) {
            return column instanceof ExpressionSpec
                    ? List.of(scope.value(column))
                    : Expression.of(scope.field(column).leaves());
        }
        Join join = Join.of(scope.link(path.get(0)), Filter.all());
        return sortValues(Scope.ofRows(join.link().targetModel()), path.subList(1, path.size()), column).stream()
                .<Expression>map(value -> new Expression.Related(join, value))
                .toList();
    }
}
