package dev.rowgraph.internal.read;

import dev.rowgraph.Attribute;
import dev.rowgraph.Key;
import dev.rowgraph.internal.access.View;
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

/** Resolves conditions, and adds the view's row condition wherever a type is reached. */
public final class FilterResolver {
    private static final FilterResolver UNRESTRICTED = new FilterResolver(View.UNRESTRICTED);

    private final View view;

    public FilterResolver(View view) {
        this.view = view;
    }

    /** The rows of the type that exist for the caller, and match. */
    public Filter visible(TypeModel type, @Nullable Condition condition) {
        Condition rows = view.rules(type).rows();
        Filter allowed = rows == null ? Filter.all() : UNRESTRICTED.resolve(type, rows);
        return condition == null ? allowed : allowed.and(resolve(type, condition));
    }

    private Filter resolve(TypeModel type, Condition condition) {
        if (condition instanceof Conditions.Compare compare) {
            return compare(queryable(type, compare.column()), compare.operator(), compare.value());
        } else if (condition instanceof Conditions.KeyIn in) {
            return Filter.matching(type.key(), tuples(type, in.keys()));
        } else if (condition instanceof Conditions.In in) {
            return in(queryable(type, in.column()), in.values());
        } else if (condition instanceof Conditions.Like like) {
            return new Filter.Like(selectable(queryable(type, like.column())), like.pattern(), like.ignoreCase());
        } else if (condition instanceof Conditions.IsNull isNull) {
            return isNull(type, isNull.attribute());
        } else if (condition instanceof Conditions.RefersTo refers) {
            return refersTo(type.link(refers.relation()), refers.keys());
        } else if (condition instanceof Conditions.RelatedTo related) {
            return relatedTo(
                    ((RowKey) related.key()).model().link(related.relation()).opposite(), related.key());
        } else if (condition instanceof Conditions.Matching matching) {
            return Filter.matching(matching.columns().stream().map(type::field).toList(), matching.tuples());
        } else if (condition instanceof Conditions.Through through) {
            return through(type.link(through.relation()), through.condition());
        } else if (condition instanceof Conditions.Named named) {
            return named(type, named);
        } else if (condition instanceof Conditions.Not not) {
            return new Filter.Not(resolve(type, not.condition()));
        } else if (condition instanceof Conditions.Or or) {
            return new Filter.Or(resolve(type, or.conditions()));
        }
        List<Condition> all = ((Conditions.And) condition).conditions();
        return all.isEmpty() ? Filter.all() : new Filter.And(resolve(type, all));
    }

    private List<Filter> resolve(TypeModel type, List<Condition> conditions) {
        return conditions.stream().map(each -> resolve(type, each)).toList();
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

    static Field selectable(Field field) {
        if (field.isEmbedded()) {
            throw new InvalidDataAccessApiUsageException(
                    field + " is an embedded record; use one of its parts: " + field.leaves());
        }
        return field;
    }

    private static Filter compare(Field field, Conditions.Operator operator, Object value) {
        if (field.isEmbedded() && operator == Conditions.Operator.EQUAL) {
            return in(field, List.of(value));
        } else if (field.isEmbedded() && operator == Conditions.Operator.NOT_EQUAL) {
            return new Filter.Not(in(field, List.of(value)));
        }
        return new Filter.Compare(selectable(field), operator.sql(), field.toStored(accepted(field, value)));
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

    private Filter isNull(TypeModel type, Attribute<?> attribute) {
        if (!(type.member(attribute) instanceof Link link)) {
            return new Filter.And(queryable(type, attribute).leaves().stream()
                    .<Filter>map(Filter.IsNull::new)
                    .toList());
        } else if (link.owning() && view.rules(link.targetModel()).rows() == null) {
            return new Filter.Or(
                    link.sourceFields().stream().<Filter>map(Filter.IsNull::new).toList());
        }
        return new Filter.Not(through(link, Condition.all()));
    }

    private Filter refersTo(Link link, List<Key> keys) {
        TypeModel target = link.targetModel();
        boolean holdsTheKey = link.owning() && Set.copyOf(link.targetFields()).equals(Set.copyOf(target.key()));
        if (holdsTheKey
                && view.rules(target).rows() == null
                && Filter.matching(target.key(), tuples(target, keys)) instanceof Filter.In in) {
            return new Filter.In(
                    target.key().stream()
                            .map(field ->
                                    link.sourceFields().get(link.targetFields().indexOf(field)))
                            .toList(),
                    in.keys());
        }
        return through(link, Condition.keyIn(keys));
    }

    private Filter relatedTo(Link back, Key key) {
        if (!back.viaJunction() && refersTo(back, List.of(key)) instanceof Filter.In direct) {
            return direct;
        }
        Filter holder = visible(back.targetModel(), Condition.keyIn(List.of(key)));
        return back.viaJunction()
                ? new Filter.Among(
                        back.entry(),
                        visible(back.entry().targetModel(), null).and(new Filter.Among(back.exit(), holder)))
                : new Filter.Among(back, holder);
    }

    private Filter through(Link link, Condition condition) {
        Filter target = visible(link.targetModel(), condition);
        return link.viaJunction()
                ? new Filter.Exists(
                        link.entry(),
                        visible(link.entry().targetModel(), null).and(new Filter.Exists(link.exit(), target)))
                : new Filter.Exists(link, target);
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
                registered.columns().stream().map(type::field).toList(),
                named.values());
    }
}
