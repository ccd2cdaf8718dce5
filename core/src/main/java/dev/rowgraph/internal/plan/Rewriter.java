package dev.rowgraph.internal.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Copies a plan, part by part. A pass overrides the method for the parts that it changes, and so meets them wherever
 * they stand: in an include, a sort, a subquery or under a grouping.
 */
public abstract class Rewriter {
    @SuppressWarnings("unchecked") // Each kind of plan is rewritten to the same kind.
    public final <P extends Plan> P rewrite(P plan) {
        return (P) plan(plan);
    }

    protected Plan plan(Plan plan) {
        if (plan instanceof ReadPlan read) {
            return read(read);
        }
        Source source = source(plan.source());
        if (plan instanceof Plan.Distinct distinct) {
            return new Plan.Distinct(
                    source, expression(distinct.value()), distinct.descending(), distinct.offset(), distinct.limit());
        } else if (plan instanceof Plan.Update update) {
            return new Plan.Update(source, each(update.assignments(), this::assignment));
        } else if (plan instanceof Plan.Delete) {
            return new Plan.Delete(source);
        }
        return plan instanceof Plan.Count ? new Plan.Count(source) : new Plan.Any(source);
    }

    protected ReadPlan read(ReadPlan plan) {
        return new ReadPlan(
                source(plan.source()),
                output(plan.output()),
                each(plan.order(), term -> new SortTerm(expression(term.value()), term.descending(), term.reason())),
                plan.offset(),
                plan.limit(),
                plan.total());
    }

    protected Output output(Output output) {
        return new Output(
                output.fields(),
                each(output.computed(), this::computation),
                output.named(),
                output.withheld(),
                each(output.includes(), this::include),
                each(output.follows(), this::include),
                output.followDepth());
    }

    private ReadPlan.Include include(ReadPlan.Include include) {
        return new ReadPlan.Include(include.link(), optional(include.junction()), read(include.plan()));
    }

    private Computation computation(Computation computation) {
        return new Computation(computation.field(), expression(computation.value()));
    }

    protected Source source(Source source) {
        if (source instanceof Source.Summary summary) {
            return new Source.Summary(
                    source(summary.rows()),
                    each(summary.keys(), this::computation),
                    each(summary.aggregates(), this::computation),
                    optional(summary.parents()),
                    filter(summary.filter()));
        }
        return source instanceof Source.Groups groups
                ? new Source.Groups(groups.type(), source(groups.rows()), filter(groups.filter()))
                : source.with(filter(source.filter()));
    }

    protected Join join(Join join) {
        return new Join(join.link(), optional(join.junction()), source(join.target()));
    }

    private @Nullable Source optional(@Nullable Source source) {
        return source == null ? null : source(source);
    }

    protected Expression expression(Expression expression) {
        if (expression instanceof Expression.Column) {
            return expression;
        } else if (expression instanceof Expression.Related related) {
            return new Expression.Related(join(related.join()), expression(related.value()));
        } else if (expression instanceof Expression.Computed computed) {
            return new Expression.Computed(
                    computed.field(), computed.sql(), each(computed.operands(), this::expression));
        } else if (expression instanceof Expression.Literal literal) {
            return new Expression.Literal(literal.field(), operand(literal.value()));
        } else if (expression instanceof Expression.Call call) {
            return new Expression.Call(call.field(), call.function(), each(call.operands(), this::expression));
        } else if (expression instanceof Expression.JsonMember member) {
            return new Expression.JsonMember(member.field(), expression(member.json()), member.path());
        } else if (expression instanceof Expression.Outer outer) {
            return new Expression.Outer(outer.steps(), expression(outer.value()));
        }
        Expression.Aggregate aggregate = (Expression.Aggregate) expression;
        return new Expression.Aggregate(
                aggregate.field(),
                aggregate.function(),
                each(aggregate.path(), this::join),
                filter(aggregate.filter()),
                aggregate.value() == null ? null : expression(aggregate.value()));
    }

    protected Filter filter(Filter filter) {
        if (filter == Filter.all()) {
            return filter;
        } else if (filter instanceof Filter.Compare compare) {
            return new Filter.Compare(expression(compare.subject()), compare.operator(), operand(compare.value()));
        } else if (filter instanceof Filter.In in) {
            return new Filter.In(each(in.subjects(), this::expression), operand(in.keys()));
        } else if (filter instanceof Filter.Like like) {
            return new Filter.Like(expression(like.subject()), operand(like.pattern()), like.ignoreCase());
        } else if (filter instanceof Filter.IsNull isNull) {
            return new Filter.IsNull(expression(isNull.subject()));
        } else if (filter instanceof Filter.CompareColumns compare) {
            return new Filter.CompareColumns(
                    expression(compare.left()), compare.operator(), expression(compare.right()));
        } else if (filter instanceof Filter.InSelect in) {
            return new Filter.InSelect(expression(in.subject()), source(in.source()), expression(in.value()));
        } else if (filter instanceof Filter.Match match) {
            return new Filter.Match(expression(match.subject()), match.matcher(), operand(match.value()));
        } else if (filter instanceof Filter.Holds holds) {
            return new Filter.Holds(expression(holds.sql()));
        } else if (filter instanceof Filter.Exists exists) {
            return new Filter.Exists(join(exists.join()));
        } else if (filter instanceof Filter.Among among) {
            return new Filter.Among(join(among.join()));
        } else if (filter instanceof Filter.Refers refers) {
            return new Filter.Refers(refers.link(), filter(refers.foreignKey()));
        } else if (filter instanceof Filter.Named named) {
            return new Filter.Named(
                    named.name(), named.condition(), each(named.columns(), this::expression), operand(named.values()));
        } else if (filter instanceof Filter.EvenDeleted even) {
            return new Filter.EvenDeleted(filter(even.filter()));
        } else if (filter instanceof Filter.Not not) {
            return new Filter.Not(filter(not.filter()));
        } else if (filter instanceof Filter.Or or) {
            return new Filter.Or(each(or.filters(), this::filter));
        }
        return new Filter.And(each(((Filter.And) filter).filters(), this::filter));
    }

    protected Assignment assignment(Assignment assignment) {
        if (assignment instanceof Assignment.Value set) {
            return new Assignment.Value(set.field(), operand(set.value()));
        }
        return assignment instanceof Assignment.Increment increment
                ? new Assignment.Increment(increment.field(), operand(increment.amount()))
                : assignment;
    }

    protected <T> Operand<T> operand(Operand<T> operand) {
        return operand;
    }

    private static <T> List<T> each(List<T> parts, UnaryOperator<T> rewrite) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? List.of() : List.of(rewrite.apply(parts.get(0)));
        }
        List<T> rewritten = new ArrayList<>(parts.size());
        parts.forEach(part -> rewritten.add(rewrite.apply(part)));
        return Collections.unmodifiableList(rewritten);
    }
}
