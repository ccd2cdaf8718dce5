package dev.rowgraph.internal.write.pass;

import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.WriteAction;
import java.util.List;

/** Lets the user's code see a row's new parents, which its foreign keys cannot show before they are inserted. */
final class NewParents {
    private NewParents() {}

    /** Puts each in the row's to-one while the code runs. */
    static void showing(WriteAction action, Runnable code) {
        Row row = action.after();
        List<Reference> shown = action.awaited().values().stream()
                .distinct()
                .filter(each -> each.link().listed() && (each.membership() || row.related(each.link()) == null))
                .filter(each -> row.related(each.link()) != each.parent().entity())
                .toList();
        shown.forEach(each -> References.set(row, each.link(), each.parent().entity()));
        code.run();
        for (Reference each : shown) {
            if (row.related(each.link()) == each.parent().entity()) {
                row.clear(each.link());
            }
        }
    }
}
