package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.List;

/** One term of an order. Null sorts last when ascending, and first when descending. */
@Spi
public record SortTerm(Expression value, boolean descending, Reason reason) {
    /** Why an order has the term. */
    public enum Reason {
        ASKED,
        DEFAULT_ORDER,
        TIE_BREAK
    }

    public Field field() {
        return value.field();
    }

    /** The terms followed by the rest of the type's key, so that pages cannot overlap. */
    public static List<SortTerm> withTieBreak(TypeModel type, List<SortTerm> terms) {
        if (!type.hasPrimaryKey() && terms.isEmpty()) {
            return terms;
        }
        boolean descending = !terms.isEmpty() && terms.get(terms.size() - 1).descending();
        List<SortTerm> complete = new ArrayList<>(terms);
        for (Field field : type.key()) {
            Expression column = new Expression.Column(field);
            if (terms.isEmpty() || terms.stream().noneMatch(term -> term.value().equals(column))) {
                complete.add(new SortTerm(column, descending, Reason.TIE_BREAK));
            }
        }
        return List.copyOf(complete);
    }
}
