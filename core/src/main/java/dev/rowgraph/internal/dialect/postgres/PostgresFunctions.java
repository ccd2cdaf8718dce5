package dev.rowgraph.internal.dialect.postgres;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Functions;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.query.Scalar;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Accents;
import dev.rowgraph.internal.type.SqlType;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

final class PostgresFunctions extends Functions {

    private final ValueMapping values;

    PostgresFunctions(Comparisons comparisons, ValueMapping values) {
        super(comparisons);
        this.values = values;
    }

    @Override
    public String literal(SqlType type) {
        return "cast(" + values.placeholder(type) + " as " + PostgresValues.name(type) + ")";
    }

    @Override
    protected String exact(Argument number) {
        // A direct cast would keep only six digits of a real.
        String digits = number.type().isFloatingPoint() ? "cast(" + number.sql() + " as text)" : number.sql();
        return "cast(" + digits + " as numeric)";
    }

    @Override
    protected String round(Argument number, int digits) {
        return "round(" + exact(number) + ", " + digits + ")";
    }

    /** An offset is given as an interval, since in a zone's name its sign would count the other way round. */
    @Override
    protected String localTime(String moment, ZoneId zone) {
        String name = zone.normalized() instanceof ZoneOffset offset
                ? "interval '" + offset.getTotalSeconds() + " seconds'"
                : "'" + zone.getId() + "'";
        return "(" + moment + " at time zone " + name + ")";
    }

    @Override
    protected String periodStart(Scalar period, String time) {
        return "cast(date_trunc('" + period.symbol() + "', cast(" + time + " as timestamp)) as date)";
    }

    @Override
    public String jsonMember(String json, List<String> path, ValueType kind) {
        String member = path.stream()
                .map(name -> "\"" + name + "\"")
                .collect(joining(",", "(cast(" + json + " as jsonb) #> '{", "}')"));
        return switch (kind) {
            case DECIMAL ->
                "case when jsonb_typeof(" + member + ") = 'number' then cast(" + member + " as numeric) end";
            case TEXT -> "(" + member + " #>> '{}')";
            default -> "cast(nullif(" + member + ", 'null') as text)";
        };
    }

    @Override
    public void has(Sql sql, Argument container, Object element) {
        SqlType type = container.type();
        sql.add(container.sql()).add(" @> ");
        if (type.valueType() == ValueType.ARRAY) {
            sql.value(type, List.of(element));
        } else {
            SqlType bound = requireNonNull(type.contained());
            sql.add(literal(bound)).parameter(bound, element);
        }
    }

    @Override
    public void containsUnaccented(Sql sql, Argument text, String word) {
        sql.add(asText(text) + " collate \"C\" ~ ").value(TEXT, Accents.regex(word));
    }

    @Override
    public void matchesWords(Sql sql, String document, String words) {
        sql.add(document).add(" @@ websearch_to_tsquery(").value(TEXT, words).add(")");
    }

    @Override
    protected String rank(String document, String words) {
        return floating("coalesce(ts_rank(" + document + ", websearch_to_tsquery(" + words + ")), 0)");
    }
}
