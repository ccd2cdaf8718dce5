package dev.rowgraph.internal.read;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.jdbc.BadInputException;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.sql.Sql;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The SQL for tables, columns and filters, written into one statement. */
public final class TableSql {
    /** Longer chains of and or or are nested, since some parsers limit the depth of an expression. */
    private static final int LONGEST_CHAIN = 50;

    private static final Pattern STRING_OR_MARK = Pattern.compile("'[^']*+'|\"[^\"]*+\"|\\?\\?|(\\?)");

    private final Dialect dialect;
    private final Sql sql;

    public TableSql(Dialect dialect) {
        this.dialect = dialect;
        sql = dialect.sql();
    }

    public Sql sql() {
        return sql;
    }

    Dialect dialect() {
        return dialect;
    }

    public String table(TypeModel type) {
        return type.from(dialect.identifiers()::quote);
    }

    /** The column's quoted name alone. */
    public String name(Field field) {
        return dialect.identifiers().quote(field.column().name());
    }

    public String column(String alias, Field field) {
        return field.origin() instanceof Origin.Computed computed
                ? computed.expression()
                        .render(attribute -> column(alias, field.owner().field(attribute)))
                : alias + "." + name(field);
    }

    /** The fields for a select list. */
    public String selected(String alias, List<Field> fields) {
        StringJoiner list = new StringJoiner(", ");
        for (Field field : fields) {
            list.add(dialect.values().selected(column(alias, field), field.sqlType()));
        }
        return list.toString();
    }

    /** Writes that the target's columns equal the source's, for a direct link. */
    void pairs(String sourceAlias, Link link, String targetAlias) {
        for (int i = 0; i < link.sourceFields().size(); i++) {
            sql.add(i == 0 ? "" : " and ")
                    .add(column(targetAlias, link.targetFields().get(i)))
                    .add(" = ")
                    .add(column(sourceAlias, link.sourceFields().get(i)));
        }
    }

    void leftJoin(String sourceAlias, Link link, String targetAlias, Filter filter) {
        sql.add(" left join ")
                .add(table(link.targetModel()))
                .add(" ")
                .add(targetAlias)
                .add(" on ");
        pairs(sourceAlias, link, targetAlias);
        and(targetAlias, filter);
    }

    public void where(String alias, Filter filter) {
        if (filter != Filter.all()) {
            sql.add(" where ");
            write(alias, filter);
        }
    }

    void and(String alias, Filter filter) {
        if (filter != Filter.all()) {
            sql.add(" and ");
            write(alias, filter);
        }
    }

    private void write(String alias, Filter filter) {
        if (filter instanceof Filter.Compare compare) {
            dialect.comparisons()
                    .compare(
                            sql,
                            column(alias, compare.field()),
                            compare.field().sqlType(),
                            compare.operator(),
                            compare.value());
        } else if (filter instanceof Filter.In in) {
            sql.add("(");
            dialect.keySets()
                    .in(
                            sql,
                            in.fields().stream()
                                    .map(field -> column(alias, field))
                                    .toList(),
                            in.keys());
            sql.add(")");
        } else if (filter instanceof Filter.Like like) {
            dialect.comparisons()
                    .like(sql, column(alias, like.field()), like.field().sqlType(), like.pattern(), like.ignoreCase());
        } else if (filter instanceof Filter.IsNull isNull) {
            sql.add(column(alias, isNull.field())).add(" is null");
        } else if (filter instanceof Filter.Exists exists) {
            String target = sql.newAlias();
            sql.add("exists (select 1 from ")
                    .add(table(exists.link().targetModel()))
                    .add(" ")
                    .add(target)
                    .add(" where ");
            pairs(alias, exists.link(), target);
            and(target, exists.filter());
            sql.add(")");
        } else if (filter instanceof Filter.Among among) {
            among(alias, among.link(), among.filter());
        } else if (filter instanceof Filter.Named named) {
            named(alias, named);
        } else if (filter instanceof Filter.Not not) {
            sql.add("not (");
            write(alias, not.filter());
            sql.add(")");
        } else if (filter instanceof Filter.Or or) {
            chain(alias, or.filters(), " or ", "1 = 0");
        } else {
            chain(alias, ((Filter.And) filter).filters(), " and ", "1 = 1");
        }
    }

    private void among(String alias, Link link, Filter filter) {
        if (link.sourceFields().size() > 1 && !dialect.comparisons().comparesRows()) {
            write(alias, new Filter.Exists(link, filter));
            return;
        }
        String target = sql.newAlias();
        sql.add("(")
                .each(link.sourceFields(), ", ", field -> sql.add(column(alias, field)))
                .add(") in (select ");
        sql.each(link.targetFields(), ", ", field -> sql.add(column(target, field)))
                .add(" from ")
                .add(table(link.targetModel()))
                .add(" ")
                .add(target);
        where(target, filter);
        sql.add(")");
    }

    private void chain(String alias, List<Filter> filters, String operator, String ifEmpty) {
        sql.add("(").add(filters.isEmpty() ? ifEmpty : "");
        if (filters.size() <= LONGEST_CHAIN) {
            sql.each(filters, operator, filter -> write(alias, filter));
        } else {
            int half = filters.size() / 2;
            sql.each(
                    List.of(filters.subList(0, half), filters.subList(half, filters.size())),
                    operator,
                    part -> chain(alias, part, operator, ifEmpty));
        }
        sql.add(")");
    }

    private void named(String alias, Filter.Named named) {
        String text;
        try {
            text = named.condition()
                    .sql(
                            named.columns().stream()
                                    .map(field -> column(alias, field))
                                    .toList(),
                            named.values());
        } catch (IndexOutOfBoundsException tooFew) {
            throw new BadInputException(
                    "The condition " + named.name() + " needs more than "
                            + named.values().size() + " values.",
                    tooFew);
        }
        long marks = STRING_OR_MARK
                .matcher(text)
                .results()
                .filter(found -> found.group(1) != null)
                .count();
        if (marks != named.values().size()) {
            throw new BadInputException(
                    "The condition " + named.name() + " takes " + marks + " values, but was given "
                            + named.values().size() + ".",
                    null);
        }
        sql.add("(").add(text).add("\n)");
        named.values().forEach(value -> sql.parameter(null, value));
    }
}
