package dev.rowgraph.internal.plan;

import dev.rowgraph.Attribute;
import dev.rowgraph.Key;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.RegisteredCondition;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.query.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Binds the handles in a condition to the domain, and brings its values into their stored form. */
public final class ConditionBinder {
    private ConditionBinder() {}

    /** @param condition null for every row */
    public static Filter bind(TypeModel type, @Nullable Condition condition) {
        if (condition == null) {
            return Filter.all();
        } else if (condition instanceof Conditions.Compare compare) {
            return compare(queryable(type, compare.column()), compare.operator(), compare.value());
        } else if (condition instanceof Conditions.KeyIn in) {
            return Filter.matching(type.key(), tuples(type, in.keys()));
        } else if (condition instanceof Conditions.In in) {
            return in(queryable(type, in.column()), in.values());
        } else if (condition instanceof Conditions.Like like) {
            return new Filter.Like(
                    single(queryable(type, like.column())), Operand.of(like.pattern()), like.ignoreCase());
        } else if (condition instanceof Conditions.IsNull isNull) {
            return isNull(type, isNull.attribute());
        } else if (condition instanceof Conditions.RefersTo refers) {
            return refersTo(type.link(refers.relation()), refers.keys());
        } else if (condition instanceof Conditions.RelatedTo related) {
            Link back =
                    ((RowKey) related.key()).model().link(related.relation()).opposite();
            Filter refers = refersTo(back, List.of(related.key()));
            return refers instanceof Filter.Exists exists ? new Filter.Among(exists.join()) : refers;
        } else if (condition instanceof Conditions.Matching matching) {
            return Filter.matching(matching.columns().stream().map(type::field).toList(), matching.tuples());
        } else if (condition instanceof Conditions.Through through) {
            Link link = type.link(through.relation());
            return Filter.exists(link, bind(link.targetModel(), through.condition()));
        } else if (condition instanceof Conditions.Named named) {
            return named(type, named);
        } else if (condition instanceof Conditions.Not not) {
            return new Filter.Not(bind(type, not.condition()));
        } else if (condition instanceof Conditions.Or or) {
            return new Filter.Or(bindEach(type, or.conditions()));
        }
        List<Condition> all = ((Conditions.And) condition).conditions();
        return all.isEmpty() ? Filter.all() : new Filter.And(bindEach(type, all));
    }

    private static List<Filter> bindEach(TypeModel type, List<Condition> conditions) {
        return conditions.stream().map(each -> bind(type, each)).toList();
    }

    /** A field that SQL can filter and sort by. */
    static Field queryable(TypeModel type, Attribute<?> column) {
        Field field = type.field(column);
        if (!field.isSelectable() && !field.isEmbedded()) {
            throw new InvalidDataAccessApiUsageException(
                    field + " is not in the database, so it cannot be filtered or sorted by");
        }
        return field;
    }

    /** The field as one value, which an embedded record is not. */
    static Expression single(Field field) {
        if (field.isEmbedded()) {
            throw new InvalidDataAccessApiUsageException(
                    field + " is an embedded record; use one of its parts: " + field.leaves());
        }
        return Expression.of(field);
    }

    private static Filter compare(Field field, Conditions.Operator operator, Object value) {
        if (field.isEmbedded() && operator == Conditions.Operator.EQUAL) {
            return in(field, List.of(value));
        } else if (field.isEmbedded() && operator == Conditions.Operator.NOT_EQUAL) {
            return new Filter.Not(in(field, List.of(value)));
        }
        return new Filter.Compare(single(field), operator, Operand.of(field.toStored(accepted(field, value))));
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
        } catch (IllegalArgumentException misfit) {
            throw new BadInputException("A condition's value does not fit: " + misfit.getMessage(), misfit);
        }
    }

    private static Filter isNull(TypeModel type, Attribute<?> attribute) {
        if (!(type.member(attribute) instanceof Link link)) {
            return new Filter.And(queryable(type, attribute).leaves().stream()
                    .map(Filter::isNull)
                    .toList());
        } else if (!link.owning()) {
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

    private static Filter named(TypeModel type, Conditions.Named named) {
        RegisteredCondition registered =
                named.type().equals(type.type()) ? type.conditions().get(named.name()) : null;
        if (registered == null) {
            throw new InvalidDataAccessApiUsageException(type + " has no condition '" + named.name() + "'."
                    + Suggestions.hint(named.name(), type.conditions().keySet()));
        }
        return new Filter.Named(
                type + "." + named.name(),
                registered.sql(),
                Expression.of(registered.columns().stream().map(type::field).toList()),
                Operand.of(named.values()));
    }
}
