package dev.rowgraph.internal.plan;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Key;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.RegisteredCondition;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.query.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Binds the handles in a condition to the domain, and brings its values into their stored form. */
@Spi
public final class ConditionBinder {
    private ConditionBinder() {}

    /** @param condition null for every row */
    public static Filter bind(TypeModel type, @Nullable Condition condition) {
        return condition == null ? Filter.all() : bind(Scope.ofRows(type), condition);
    }

    public static Filter bind(Scope scope, @Nullable Condition condition) {
        TypeModel type = scope.type();
        if (condition == null) {
            return Filter.all();
        } else if (condition instanceof Conditions.Compare compare) {
            return compare(scope, compare.column(), compare.operator(), compare.value());
        } else if (condition instanceof Conditions.KeyIn in) {
            return Filter.matching(scope.require(type.key(), "primary key"), tuples(type, in.keys()));
        } else if (condition instanceof Conditions.In in) {
            return in.column() instanceof ExpressionSpec
                    ? in(scope.value(in.column()), in.values())
                    : in(scope.field(in.column()), in.values());
        } else if (condition instanceof Conditions.Like like) {
            return new Filter.Like(scope.value(like.column()), Operand.of(like.pattern()), like.ignoreCase());
        } else if (condition instanceof Conditions.IsNull isNull) {
            return isNull(scope, isNull.attribute());
        } else if (condition instanceof Conditions.RefersTo refers) {
            return refersTo(scope.link(refers.relation()), refers.keys());
        } else if (condition instanceof Conditions.RelatedTo related) {
            Link back =
                    ((RowKey) related.key()).model().link(related.relation()).opposite();
            Filter refers = refersTo(back, List.of(related.key()));
            return refers instanceof Filter.Exists exists ? new Filter.Among(exists.join()) : refers;
        } else if (condition instanceof Conditions.Matching matching) {
            return Filter.matching(matching.columns().stream().map(type::field).toList(), matching.tuples());
        } else if (condition instanceof Conditions.Through through) {
            Link link = scope.link(through.relation());
            return Filter.exists(link, bind(link.targetModel(), through.condition()));
        } else if (condition instanceof Conditions.Named named) {
            return named(scope, named);
        } else if (condition instanceof Conditions.CompareColumns compare) {
            Expression left = scope.value(compare.left());
            Expression right = scope.value(compare.right());
            ExpressionTypes.requireComparable(left, right);
            return new Filter.CompareColumns(left, compare.operator(), right);
        } else if (condition instanceof Conditions.InSelect in) {
            return inSelect(scope.value(in.column()), in);
        } else if (condition instanceof Conditions.Match match) {
            return match(scope.value(match.column()), match);
        } else if (condition instanceof Conditions.Holds holds) {
            return new Filter.Holds(scope.value(holds.sql()));
        } else if (condition instanceof Conditions.Not not) {
            return new Filter.Not(bind(scope, not.condition()));
        } else if (condition instanceof Conditions.Or or) {
            return new Filter.Or(bindEach(scope, or.conditions()));
        }
        List<Condition> all = ((Conditions.And) condition).conditions();
        return all.isEmpty() ? Filter.all() : new Filter.And(bindEach(scope, all));
    }

    private static List<Filter> bindEach(Scope scope, List<Condition> conditions) {
        return conditions.stream().map(each -> bind(scope, each)).toList();
    }

    /** Null is left out of the values, or the negation would match nothing. */
    private static Filter inSelect(Expression subject, Conditions.InSelect in) {
        SelectSpec select = in.select();
        if (select.type() == null || select.limit() != null || select.offset() > 0 || select.cursor() != null) {
            throw new InvalidDataAccessApiUsageException(
                    "The select in a condition must start with Select.from(…), and cannot be paged");
        }
        Scope scope = Scope.of(subject.field().owner().sibling(select.type()), select);
        Expression value = scope.value(in.selected());
        ExpressionTypes.requireComparable(subject, value);
        Source source = scope.source(select, null);
        return new Filter.InSelect(
                subject, source.with(source.filter().and(new Filter.Not(new Filter.IsNull(value)))), value);
    }

    private static Filter match(Expression subject, Conditions.Match match) {
        if (match.matcher() != Conditions.Matcher.ELEMENT) {
            return new Filter.Match(subject, match.matcher(), Operand.of(match.value()));
        }
        SqlType element = subject.type().contained();
        if (element == null) {
            throw new BadInputException(
                    match.column() + " is neither an array nor a range, so it has no elements.", null);
        }
        Field field = Field.adHoc(subject.field().owner(), match.column().name(), element);
        return new Filter.Match(subject, match.matcher(), Operand.of(accepted(field, match.value())));
    }

    private static Filter in(Expression subject, List<Object> values) {
        Field field = subject.field();
        List<Object[]> stored = values.stream()
                .map(value -> new Object[] {field.toStored(accepted(field, value))})
                .toList();
        return stored.isEmpty()
                ? new Filter.Or(List.of())
                : new Filter.In(List.of(subject), Operand.of(Filter.keys(List.of(field), stored)));
    }

    private static Filter compare(Scope scope, Column<?> column, Conditions.Operator operator, Object value) {
        if (!(column instanceof ExpressionSpec)) {
            return compare(scope.field(column), operator, value);
        }
        Expression subject = scope.value(column);
        return new Filter.Compare(
                subject, operator, Operand.of(subject.field().toStored(accepted(subject.field(), value))));
    }

    private static Filter compare(Field field, Conditions.Operator operator, Object value) {
        if (field.isEmbedded() && operator == Conditions.Operator.EQUAL) {
            return in(field, List.of(value));
        } else if (field.isEmbedded() && operator == Conditions.Operator.NOT_EQUAL) {
            return new Filter.Not(in(field, List.of(value)));
        }
        return new Filter.Compare(Scope.single(field), operator, Operand.of(field.toStored(accepted(field, value))));
    }

    private static Filter in(Field field, List<Object> values) {
        return Filter.matching(
                field.leaves(),
                values.stream()
                        .map(value -> field.leafValues(accepted(field, value)).toArray())
                        .toList());
    }

    private static Object accepted(Field field, Object value) {
        try {
            return field.accept(value);
        } catch (IllegalArgumentException badValue) {
            throw new BadInputException("A condition's value does not fit: " + badValue.getMessage(), badValue);
        }
    }

    private static Filter isNull(Scope scope, Attribute<?> attribute) {
        if (attribute instanceof ExpressionSpec<?> expression) {
            return new Filter.IsNull(scope.value(expression));
        } else if (!(attribute instanceof Relation)) {
            return new Filter.And(
                    scope.field(attribute).leaves().stream().map(Filter::isNull).toList());
        }
        Link link = scope.link((Relation<?>) attribute);
        if (!link.owning()) {
            return new Filter.Not(Filter.exists(link, Filter.all()));
        }
        Filter incomplete =
                new Filter.Or(link.sourceFields().stream().map(Filter::isNull).toList());
        return new Filter.Not(new Filter.Refers(link, new Filter.Not(incomplete)));
    }

    private static Filter refersTo(Link link, List<Key> keys) {
        TypeModel target = link.targetModel();
        Filter wanted = Filter.matching(target.key(), tuples(target, keys));
        boolean holdsTheKey = link.owning() && Set.copyOf(link.targetFields()).equals(Set.copyOf(target.key()));
        if (holdsTheKey && wanted instanceof Filter.In in) {
            List<Field> foreignKey = target.key().stream()
                    .map(field -> link.sourceFields().get(link.targetFields().indexOf(field)))
                    .toList();
            return new Filter.Refers(link, new Filter.In(Expression.of(foreignKey), in.keys()));
        }
        return Filter.exists(link, wanted);
    }

    private static List<@Nullable Object[]> tuples(TypeModel type, List<Key> keys) {
        List<@Nullable Object[]> tuples = new ArrayList<>(keys.size());
        for (Key key : keys) {
            if (!key.type().equals(type.type())) {
                throw new InvalidDataAccessApiUsageException(
                        "A key of " + key.type() + " is used where one of " + type + " is needed");
            }
            tuples.add(((RowKey) key).tuple());
        }
        return tuples;
    }

    private static Filter named(Scope scope, Conditions.Named named) {
        TypeModel type = scope.type();
        RegisteredCondition registered =
                named.type().equals(type.type()) ? type.conditions().get(named.name()) : null;
        if (registered == null) {
            throw new InvalidDataAccessApiUsageException(type + " has no condition '" + named.name() + "'."
                    + Suggestions.hint(named.name(), type.conditions().keySet()));
        }
        return new Filter.Named(
                type + "." + named.name(),
                registered.sql(),
                Expression.of(scope.require(
                        registered.columns().stream().map(type::field).toList(), "columns for " + named.name())),
                Operand.of(named.values()));
    }
}
