package dev.rowgraph.internal.read;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.pass.Checked;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.render.KeyedSelect;
import java.util.List;

/** The prepared statements for all that a plan includes and follows. */
record PreparedGraph(ReadPlan plan, List<Branch> includes, List<Branch> follows) {
    /** One relation: the read of its rows, and what is loaded for those in turn. */
    record Branch(ReadPlan.Include include, KeyedRead rows, PreparedGraph graph) {
        Link link() {
            return include.link();
        }
    }

    static PreparedGraph of(Checked<ReadPlan> plan, Dialect dialect) {
        return new PreparedGraph(
                plan.get(), branches(Checked.includesOf(plan), dialect), branches(Checked.followsOf(plan), dialect));
    }

    private static List<Branch> branches(List<Checked<ReadPlan.Include>> includes, Dialect dialect) {
        return includes.stream()
                .map(include -> new Branch(
                        include.get(),
                        new KeyedRead(new KeyedSelect(include, dialect), dialect),
                        of(Checked.planOf(include), dialect)))
                .toList();
    }
}
