package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A page of a source's rows, each with what the output loads for it. */
@Spi
public record ReadPlan(
        Source source,
        Output output,
        List<SortTerm> order,
        long offset,
        @Nullable Integer limit,
        boolean total) implements Plan {

    /**
     * The rows of a relation, which the plan pages for each parent.
     *
     * @param junction the junction's rows that count; null for a direct link
     */
    public record Include(Link link, @Nullable Source junction, ReadPlan plan) {
        public Join join() {
            return new Join(link, junction, plan.source());
        }
    }

    /** Just these columns of the rows that match, in no order. */
    public static ReadPlan flat(TypeModel type, List<Field> fields, Filter filter) {
        return new ReadPlan(Source.of(type, filter), Output.of(fields), List.of(), 0, null, false);
    }

    /** Just these columns of the rows that match, in the order of their primary key. */
    public static ReadPlan byKey(TypeModel type, List<Field> fields, Filter filter) {
        return flat(type, fields, filter).withOrder(SortTerm.withTieBreak(type, List.of()));
    }

    public ReadPlan withOrder(List<SortTerm> terms) {
        return new ReadPlan(source, output, terms, offset, limit, total);
    }

    public ReadPlan withOutput(Output other) {
        return new ReadPlan(source, other, order, offset, limit, total);
    }

    /** A flat plan that also reads these values. */
    public ReadPlan computing(List<Computation> values) {
        List<Field> all = Stream.concat(fields().stream(), values.stream().map(Computation::field))
                .toList();
        return withOutput(new Output(all, values, List.of(), List.of(), List.of(), List.of(), 0));
    }

    public ReadPlan fromStart() {
        return offset == 0 ? this : new ReadPlan(source, output, order, 0, limit, total);
    }

    public TypeModel type() {
        return source.type();
    }

    public Filter filter() {
        return source.filter();
    }

    public List<Field> fields() {
        return output.fields();
    }

    public List<Include> includes() {
        return output.includes();
    }

    public List<Include> follows() {
        return output.follows();
    }

    public boolean grouped() {
        return source instanceof Source.Summary;
    }

    /** Whether each row has a primary key, which then is the start of its fields. */
    public boolean keyed() {
        return type().hasPrimaryKey() && !grouped();
    }

    public boolean paged() {
        return limit != null || offset > 0;
    }

    /** One row beyond the limit tells whether there are more. */
    public @Nullable Long probingLimit() {
        return limit == null ? null : limit + 1L;
    }
}
