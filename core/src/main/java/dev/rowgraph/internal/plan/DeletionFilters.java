package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.DeletionMark;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.DeletedRows;
import java.util.List;

/** The filters that tell soft-deleted rows from live ones. */
public final class DeletionFilters {
    private DeletionFilters() {}

    public static Filter live(DeletionMark mark) {
        Field field = mark.field();
        if (mark.isTimestamp()) {
            return Filter.isNull(field);
        }
        Filter unset = Filter.equal(field, false);
        return field.column().mayHoldNull() ? new Filter.Or(List.of(Filter.isNull(field), unset)) : unset;
    }

    /** For a source of live and deleted rows alike. */
    public static Filter any(TypeModel type) {
        return type.deletionMark() == null ? Filter.all() : new Filter.EvenDeleted(Filter.all());
    }

    /** For a source of just the soft-deleted rows. */
    public static Filter deleted(DeletionMark mark) {
        return new Filter.EvenDeleted(new Filter.Not(live(mark)));
    }

    /** The filter of a select's source, for the rows that it asks for. */
    static Filter choosing(DeletedRows rows, TypeModel type, Filter filter) {
        DeletionMark mark = type.deletionMark();
        if (rows == DeletedRows.EXCLUDE) {
            return filter;
        } else if (mark == null) {
            throw new BadInputException(
                    type + " has no soft delete in this store, so no deleted rows can be read.", null);
        }
        return filter.and(rows == DeletedRows.ONLY ? deleted(mark) : any(type));
    }
}
