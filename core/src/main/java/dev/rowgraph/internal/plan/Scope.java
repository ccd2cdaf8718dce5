package dev.rowgraph.internal.plan;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.query.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** What the handles of a select can name: all of a row, or what its groups have. */
@Spi
public final class Scope {

    private final TypeModel type;

    /** Null for rows. */
    private final @Nullable Map<Term, Computation> keys;

    /** Grows with each aggregate that the select turns out to use. */
    private final Map<Term, Computation> aggregates;

    private Scope(TypeModel type, @Nullable Map<Term, Computation> keys) {
        this.type = type;
        this.keys = keys;
        aggregates = keys == null ? Map.of() : new LinkedHashMap<>();
    }

    public static Scope ofRows(TypeModel type) {
        return new Scope(type, null);
    }

    /** @param groupKeys columns, expressions and to-ones */
    public static Scope ofGroups(TypeModel type, List<? extends Attribute<?>> groupKeys) {
        Map<Term, Computation> keys = new LinkedHashMap<>();
        for (Attribute<?> key : groupKeys) {
            if (key instanceof ExpressionSpec<?> expression) {
                Expression value = ofRows(type).value(expression);
                keys.putIfAbsent(
                        expression.term(), new Computation(value.field().renamed(type, "key" + keys.size()), value));
            } else {
                // A plain column must keep its field, by which relations and other handles find it.
                columnsOf(type, key)
                        .forEach(field ->
                                keys.put(Term.of(field.handle()), new Computation(field, Expression.of(field))));
            }
        }
        return new Scope(type, keys);
    }

    public static Scope of(TypeModel type, SelectSpec select) {
        return select.makesGroups() ? ofGroups(type, select.groupKeys()) : ofRows(type);
    }

    private static List<Field> columnsOf(TypeModel type, Attribute<?> key) {
        if (!(type.member(key) instanceof Link link)) {
            return ofRows(type).field(key).leaves();
        } else if (!link.owning()) {
            throw new BadInputException(
                    link + " has no foreign key in " + type + ", so it cannot be grouped by.", null);
        }
        return link.sourceFields();
    }

    public TypeModel type() {
        return type;
    }

    public boolean grouped() {
        return keys != null;
    }

    /** The type's own attributes that the groups have. */
    public List<Field> keyFields() {
        return keys().stream()
                .map(Computation::field)
                .filter(field -> !field.isAdHoc())
                .toList();
    }

    List<Computation> keys() {
        return keys == null ? List.of() : List.copyOf(keys.values());
    }

    /** A column or an expression, as one value. */
    public Expression value(Column<?> column) {
        if (column instanceof ExpressionSpec<?> expression) {
            if (!column.type().equals(type.type())) {
                throw new InvalidDataAccessApiUsageException(
                        column + " is used where an expression of " + type + " is needed");
            }
            return value(expression.term());
        }
        return single(field(column));
    }

    public Expression value(Term term) {
        return new ExpressionBinder(this).bind(term);
    }

    /** The field as one value, which an embedded record is not. */
    static Expression single(Field field) {
        if (field.isEmbedded()) {
            throw new InvalidDataAccessApiUsageException(
                    field + " is an embedded record; use one of its parts: " + field.leaves());
        }
        return Expression.of(field);
    }

    /** @param index its place among the select's computed values */
    public Computation compute(ExpressionSpec<?> expression, int index) {
        Expression value = value(expression);
        return new Computation(value.field().computedAs(type, expression.name(), index), value);
    }

    /** A field that SQL can filter and sort by. */
    Field field(Attribute<?> column) {
        Field field = type.field(column);
        if (!field.isSelectable() && !field.isEmbedded()) {
            throw new InvalidDataAccessApiUsageException(
                    field + " is not in the database, so it cannot be filtered or sorted by");
        } else if (grouped()) {
            require(field.leaves(), field);
        }
        return field;
    }

    Link link(Relation<?> relation) {
        Link link = type.link(relation);
        require(link.sourceFields(), link);
        return link;
    }

    boolean has(List<Field> fields) {
        return keys == null || keyFields().containsAll(fields);
    }

    /** @param user what needs the fields */
    public List<Field> require(List<Field> fields, Object user) {
        if (!has(fields)) {
            throw new BadInputException(
                    "The groups have no " + user + ". Group by it, or use an aggregate of it.", null);
        }
        return fields;
    }

    /** The column of the groups that holds this term; null if they are not grouped by it, and it is no aggregate of them. */
    @Nullable
    Expression ofGroup(Term term) {
        if (keys == null) {
            return null;
        }
        Computation column = keys.getOrDefault(term, aggregates.get(term));
        if (column == null && term instanceof Term.Aggregate aggregate && aggregate.makesGroups()) {
            Expression value = ExpressionBinder.aggregate(ofRows(type), aggregate);
            String name = aggregate.function().symbol() + aggregates.size();
            column = new Computation(value.field().renamed(type, name), value);
            aggregates.put(term, column);
        }
        return column == null ? null : Expression.of(column.field());
    }

    /**
     * The select's rows or groups. It must be asked for last, when every aggregate that the select uses is known.
     *
     * @param via the link that leads to the rows; null for the root
     */
    Source source(SelectSpec select, @Nullable Link via) {
        if (keys == null) {
            return Source.of(
                    type,
                    DeletionFilters.choosing(select.deleted(), type, ConditionBinder.bind(this, select.condition())));
        }
        Filter having = ConditionBinder.bind(this, select.groupCondition());
        return new Source.Summary(
                Source.of(
                        type,
                        DeletionFilters.choosing(
                                select.deleted(), type, ConditionBinder.bind(type, select.rowCondition()))),
                keys(),
                List.copyOf(aggregates.values()),
                via != null && keys.isEmpty() ? Source.of(via.owner(), DeletionFilters.any(via.owner())) : null,
                having);
    }
}
