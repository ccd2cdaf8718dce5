package dev.rowgraph.internal.query;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.Relation;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.query.Condition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every kind of condition. */
@Spi
public final class Conditions {
    private Conditions() {}

    public enum Operator {
        EQUAL("="),
        NOT_EQUAL("<>"),
        LESS("<"),
        LESS_OR_EQUAL("<="),
        GREATER(">"),
        GREATER_OR_EQUAL(">=");

        private final String sql;

        Operator(String sql) {
            this.sql = sql;
        }

        public String sql() {
            return sql;
        }
    }

    public record Compare(Column<?> column, Operator operator, Object value) implements Condition {}

    public record CompareColumns(Column<?> left, Operator operator, Column<?> right) implements Condition {}

    public record InSelect(Column<?> column, Column<?> selected, SelectSpec select) implements Condition {}

    /** The ways to find a value within a column's own. */
    public enum Matcher {
        /** In an array or a range. */
        ELEMENT,
        /** In text, whatever its case and accents. */
        UNACCENTED,
        /** Words, in a full text document. */
        FULL_TEXT
    }

    public record Match(Column<?> column, Matcher matcher, Object value) implements Condition {}

    public record Holds(Term.OwnSql sql) implements Condition {}

    public record In(Column<?> column, List<Object> values) implements Condition {}

    public record Like(Column<?> column, LikePattern pattern, boolean ignoreCase) implements Condition {}

    /** On a column or a to-one. */
    public record IsNull(Attribute<?> attribute) implements Condition {}

    public record KeyIn(List<Key> keys) implements Condition {}

    public record RefersTo(ToOne relation, List<Key> keys) implements Condition {}

    /** The rows that this relation leads to from the row with this key. */
    public record RelatedTo(Relation<?> relation, Key key) implements Condition {}

    /** The columns have the values of one of these tuples. */
    public record Matching(List<? extends Column<?>> columns, List<@Nullable Object[]> tuples) implements Condition {}

    public record Through(Relation<?> relation, Condition condition) implements Condition {}

    public record Named(EntityType type, String name, List<@Nullable Object> values) implements Condition {}

    public record And(List<Condition> conditions) implements Condition {}

    public record Or(List<Condition> conditions) implements Condition {}

    public record Not(Condition condition) implements Condition {}

    // Both are kept flat, so that a condition built in a loop needs no deep stack.
    public static Condition and(Collection<? extends Condition> conditions) {
        List<Condition> flat = new ArrayList<>();
        conditions.forEach(each -> flat.addAll(each instanceof And and ? and.conditions() : List.of(each)));
        return flat.size() == 1 ? flat.get(0) : new And(List.copyOf(flat));
    }

    public static Condition or(Collection<? extends Condition> conditions) {
        List<Condition> flat = new ArrayList<>();
        conditions.forEach(each -> flat.addAll(each instanceof Or or ? or.conditions() : List.of(each)));
        return flat.size() == 1 ? flat.get(0) : new Or(List.copyOf(flat));
    }

    /** An immutable list that may hold null. */
    public static List<@Nullable Object> listOf(@Nullable Object[] values) {
        return Collections.unmodifiableList(Arrays.asList(values.clone()));
    }
}
