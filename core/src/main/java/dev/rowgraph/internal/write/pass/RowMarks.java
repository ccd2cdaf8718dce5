package dev.rowgraph.internal.write.pass;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.ValidationException;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.model.DeletionMark;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.pass.Passes;
import dev.rowgraph.internal.plan.Assignment;
import dev.rowgraph.internal.plan.DeletionFilters;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.render.BulkSql;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Violations;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements and look-ups that a soft delete and a restore share. */
record RowMarks(Session session, Errors errors, Stamps stamps) {
    /** Sets the mark of these stored rows, which counts as an update for their stamps and versions. */
    void set(TypeModel type, List<Row> rows, @Nullable Object mark) {
        List<Assignment> assignments = new ArrayList<>();
        assignments.add(Assignment.of(requireNonNull(type.deletionMark()).field(), mark));
        stamps.ofUpdate(type).forEach((field, value) -> assignments.add(Assignment.of(field, value)));
        Field version = type.version();
        if (version != null) {
            assignments.add(new Assignment.NextVersion(version));
        }
        List<@Nullable Object[]> keys =
                rows.stream().map(row -> row.key().tuple()).toList();
        int most = session.dialect().keySets().maxKeys(keys);
        for (long from = 0; from < keys.size(); from += most) {
            List<@Nullable Object[]> some = keys.subList((int) from, (int) Math.min(keys.size(), from + most));
            Source source = Source.of(type, new Filter.EvenDeleted(Filter.matching(type.key(), some)));
            Sql sql = BulkSql.update(
                    Passes.forEngine(new Plan.Update(source, assignments), View.UNRESTRICTED), session.dialect());
            try {
                if (session.update(sql) < some.size()) {
                    throw new ValidationException(List.of(
                            Violations.of("skipped", "was not changed: a trigger or rule of " + type + " skipped it")));
                }
            } catch (SqlError failed) {
                throw errors.translate(failed, type, Action.UPDATE);
            }
        }
    }

    /** Sees every row, since a reference holds whoever the caller is. */
    RowFinder finder() {
        return new RowFinder(session, View.UNRESTRICTED);
    }

    /**
     * For each row, the deleted row that the link leads to, or null. A live one is locked, so that nobody can delete it
     * before this transaction ends.
     */
    List<@Nullable Row> deletedParents(List<Row> rows, Link link) {
        TypeModel parent = link.targetModel();
        DeletionMark mark = requireNonNull(parent.deletionMark());
        List<Field> fields =
                Stream.concat(parent.key().stream(), Stream.of(mark.field())).toList();
        ReadPlan plan = ReadPlan.flat(parent, fields, DeletionFilters.any(parent));
        List<@Nullable Row> deleted = new ArrayList<>();
        for (List<Row> found : finder().related(rows, link, plan, lockOf(parent))) {
            deleted.add(found.stream().allMatch(mark::isSet) && !found.isEmpty() ? found.get(0) : null);
        }
        return deleted;
    }

    /** A locking read also sees what others have committed since the transaction began. */
    static RowFinder.Purpose lockOf(TypeModel type) {
        return type.readOnly() ? RowFinder.Purpose.READ : RowFinder.Purpose.UPDATE;
    }

    static boolean leadsToMarkedType(Link link) {
        return link.targetModel().deletionMark() != null;
    }
}
