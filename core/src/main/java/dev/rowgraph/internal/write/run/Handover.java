package dev.rowgraph.internal.write.run;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.CoveredRows;
import dev.rowgraph.internal.write.WriteAction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A row takes the value of a unique key that another row of the same write has now. */
record Handover(CandidateKey key, WriteAction from, WriteAction to) {
    /**
     * @param givers updates and deletes
     * @param takers updates and inserts
     * @param finder is asked only where rows share the values of a partial key
     */
    static List<Handover> between(List<WriteAction> givers, List<WriteAction> takers, RowFinder finder) {
        List<Handover> found = new ArrayList<>(0);
        Map<TypeModel, List<WriteAction>> takersByType = WriteAction.byType(takers, each -> true);
        WriteAction.byType(givers, each -> true).forEach((type, giving) -> {
            List<WriteAction> taking = takersByType.getOrDefault(type, List.of());
            if (taking.isEmpty() || (giving.size() == 1 && giving.equals(taking))) {
                return;
            }
            for (CandidateKey key : CandidateKey.all(type)) {
                if (key.index().deferral() != ForeignKey.Deferral.ALWAYS) {
                    List<Handover> likely = of(key, giving, taking);
                    found.addAll(
                            key.isPartial() && !likely.isEmpty()
                                    ? of(key, covered(key, giving, finder), taking)
                                    : likely);
                }
            }
        });
        return found;
    }

    private static List<Handover> of(CandidateKey key, List<WriteAction> givers, List<WriteAction> takers) {
        Map<Object, WriteAction> holders = new HashMap<>();
        for (WriteAction giver : givers) {
            Object values = concerns(giver, key) ? values(giver, key, false) : null;
            if (values != null) {
                holders.put(values, giver);
            }
        }
        List<Handover> found = new ArrayList<>(0);
        for (WriteAction taker : holders.isEmpty() ? List.<WriteAction>of() : takers) {
            WriteAction holder = concerns(taker, key) ? holders.get(values(taker, key, true)) : null;
            if (holder != null && !holder.equals(taker)) {
                found.add(new Handover(key, holder, taker));
            }
        }
        return found;
    }

    /** A change to any column may take a row into a partial index, or out of it. */
    private static boolean concerns(WriteAction action, CandidateKey key) {
        return action.deletes() || action.setsAnyOf(key.fields()) || key.isPartial();
    }

    private static List<WriteAction> covered(CandidateKey key, List<WriteAction> stored, RowFinder finder) {
        List<@Nullable Object[]> keys = stored.stream()
                .map(action -> requireNonNull(action.before()).key().tuple())
                .toList();
        Set<RowKey> covered =
                Set.copyOf(CoveredRows.among(finder, key, key.type().key(), keys, RowFinder.Purpose.READ));
        return stored.stream()
                .filter(action ->
                        covered.contains(requireNonNull(action.before()).key()))
                .toList();
    }

    /** Null if the values are not known, or can equal no others. */
    private static @Nullable Object values(WriteAction action, CandidateKey key, boolean afterwards) {
        @Nullable Object[] values = new Object[key.fields().size()];
        for (int i = 0; i < values.length; i++) {
            Field field = key.fields().get(i);
            boolean set = afterwards && (action.inserts() || action.columns().contains(field));
            Row row = set ? action.after() : requireNonNull(action.before());
            values[i] = row.value(field);
            if ((set
                            && (action.awaited().containsKey(field)
                                    || action.defaults().contains(field)))
                    || (values[i] == null && !key.matchesNull(row, field))) {
                return null;
            }
        }
        return Values.keyOf(values);
    }
}
