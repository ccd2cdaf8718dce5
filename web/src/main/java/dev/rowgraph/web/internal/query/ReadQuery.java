package dev.rowgraph.web.internal.query;

import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Shape;

/** What a request's parameters ask for: the select to run, and what to show of its rows. */
public record ReadQuery(Select select, Shape shape) {
    /** A page of a type. */
    public static ReadQuery ofPage(Caller caller, TypeModel type, Parameters parameters) {
        return new ReadQueryParser(caller, parameters).parse(type, true);
    }

    /** Every match, unless a limit is given, and without relations. */
    public static ReadQuery ofExport(Caller caller, TypeModel type, Parameters parameters) {
        parameters.allowOnly(
                "offset", "limit", "sort", "fields", "filter", "q", "after", "deleted", "compute", "groupBy", "having");
        return new ReadQueryParser(caller, parameters).streamed().parse(type, true);
    }

    /** Rows that a key chooses. Their tags need every default attribute, so those are loaded even if not shown. */
    public static ReadQuery ofRows(Caller caller, TypeModel type, Parameters parameters) {
        return new ReadQueryParser(caller, parameters).parse(type, false);
    }
}
