package dev.rowgraph.internal.plan;

import dev.rowgraph.Relation;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.SqlTemplate;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Aggregation;
import dev.rowgraph.internal.query.Term;
import dev.rowgraph.query.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds a term to the domain. A path is carried down to the columns and aggregates at which it ends. */
final class ExpressionBinder {

    private final Scope scope;

    /** The path of the aggregate whose argument is being bound; empty outside one. */
    private final List<Link> collection;

    ExpressionBinder(Scope scope) {
        this(scope, List.of());
    }

    private ExpressionBinder(Scope scope, List<Link> collection) {
        this.scope = scope;
        this.collection = collection;
    }

    Expression bind(Term term) {
        return bind(term, List.of());
    }

    private Expression bind(Term term, List<Link> path) {
        TypeModel type = scope.type();
        Expression ofGroup = scope.grouped()
                ? scope.ofGroup(Term.along(path.stream().map(Link::handle).toList(), term))
                : null;
        if (ofGroup != null) {
            return ofGroup;
        } else if (term instanceof Term.Through through) {
            return bind(through.term(), extended(path, end(path).link(through.relation())));
        } else if (term instanceof Term.Value value) {
            return reach(path, Scope.single(scopeAt(path).field(value.column())));
        } else if (term instanceof Term.Aggregate aggregate) {
            if (aggregate.makesGroups()) {
                throw new BadInputException(
                        aggregate.function().symbol() + " has no to-many on its path, so it is an aggregate of groups."
                                + " It can be computed, sorted by and tested in having, but cannot stand here.",
                        null);
            }
            return reach(path, aggregate(scopeAt(path), aggregate));
        } else if (term instanceof Term.Literal literal) {
            return ExpressionTypes.literal(type, literal.value());
        }
        List<Expression> operands =
                term.arguments().stream().map(each -> bind(each, path)).toList();
        if (term instanceof Term.Call call) {
            return ExpressionTypes.call(type, call.function(), operands);
        } else if (term instanceof Term.JsonMember member) {
            return ExpressionTypes.member(operands.get(0), member.path(), member.kind());
        } else if (term instanceof Term.OwnSql sql) {
            return new Expression.Computed(
                    Field.adHoc(type, "sql", ExpressionTypes.holding(sql.valueClass())),
                    new SqlTemplate(sql.texts(), List.of()),
                    operands);
        }
        throw new BadInputException("A relation can only be counted. Name one of its attributes after a dot.", null);
    }

    private static List<Link> extended(List<Link> path, Link link) {
        return Stream.concat(path.stream(), Stream.of(link)).toList();
    }

    private TypeModel end(List<Link> path) {
        return path.isEmpty() ? scope.type() : path.get(path.size() - 1).targetModel();
    }

    private Scope scopeAt(List<Link> path) {
        return path.isEmpty() ? scope : Scope.ofRows(end(path));
    }

    /** The value at the end of a path, as seen from the rows that the expression is evaluated for. */
    private Expression reach(List<Link> path, Expression value) {
        int shared = 0;
        while (shared < Math.min(path.size(), collection.size()) && path.get(shared) == collection.get(shared)) {
            shared++;
        }
        Expression reached = value;
        for (int i = path.size() - 1; i >= shared; i--) {
            Link link = i == 0 ? scope.link(path.get(0).handle()) : path.get(i);
            if (link.toMany()) {
                throw new BadInputException(
                        collection.isEmpty()
                                ? link
                                        + " is a collection, which has no one value. Use an aggregate, such as sum or max."
                                : "One aggregate cannot read both " + link + " and "
                                        + collection.get(collection.size() - 1) + ". Give each its own.",
                        null);
            }
            reached = new Expression.Related(Join.of(link, Filter.all()), reached);
        }
        return shared == collection.size() ? reached : new Expression.Outer(collection.size() - shared, reached);
    }

    /** An aggregate of a collection of the scope's rows, or of those rows themselves. */
    static Expression aggregate(Scope scope, Term.Aggregate term) {
        List<Link> links = new ArrayList<>();
        TypeModel members = scope.type();
        for (Relation<?> relation : term.collection()) {
            Link link = links.isEmpty() ? scope.link(relation) : members.link(relation);
            links.add(link);
            members = link.targetModel();
        }
        Filter filter = ConditionBinder.bind(members, term.filter());
        List<Join> path =
                links.stream().map(link -> Join.of(link, Filter.all())).toList();
        Condition counted = term.function() == Aggregation.COUNT ? counted(term.argument(), links.size()) : null;
        if (counted != null) {
            return ExpressionTypes.aggregate(
                    scope.type(), term.function(), path, filter.and(ConditionBinder.bind(members, counted)), null);
        }

        Expression value = new ExpressionBinder(scope, links).bind(term.argument());
        return ExpressionTypes.aggregate(scope.type(), term.function(), path, filter, value);
    }

    /**
     * Which members count, if the term is a path to whole rows: those whose to-ones go on to its end. Otherwise null.
     *
     * @param passed how many of the path's relations lead to the members
     */
    private static @Nullable Condition counted(Term term, int passed) {
        if (!(term instanceof Term.Through through)) {
            return term instanceof Term.WholeRow ? Condition.all() : null;
        }
        Condition rest = counted(through.term(), passed - 1);
        return rest == null || passed > 0 ? rest : through.relation().any(rest);
    }
}
