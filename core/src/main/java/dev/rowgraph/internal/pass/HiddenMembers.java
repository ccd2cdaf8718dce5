package dev.rowgraph.internal.pass;

import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Assignment;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Join;
import dev.rowgraph.internal.plan.Output;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.Rewriter;
import dev.rowgraph.internal.plan.SortTerm;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Refuses a plan that names what the caller cannot see, as if there were no such thing. What a plan holds only by
 * default, such as a column or a term of the default order, is left out instead.
 */
final class HiddenMembers extends Rewriter {
    private final View view;

    /** A followed link starts from rows of any level of the plan, which all need its columns. */
    private final Set<Link> followed = new HashSet<>();

    HiddenMembers(View view) {
        this.view = view;
    }

    @Override
    protected Plan plan(Plan plan) {
        require(plan.source().type());
        return super.plan(plan);
    }

    private void require(TypeModel type) {
        if (!view.sees(type)) {
            throw new InvalidDataAccessApiUsageException("There is no type '" + type + "'.");
        }
    }

    @Override
    protected ReadPlan read(ReadPlan plan) {
        plan.output().named().forEach(this::require);
        plan.follows().forEach(follow -> followed.add(follow.link()));
        return super.read(plan.withOutput(visibleOutput(plan)).withOrder(visibleOrder(plan)));
    }

    private Output visibleOutput(ReadPlan plan) {
        Output output = plan.output();
        List<ReadPlan.Include> includes = output.includes().stream()
                .filter(include -> view.sees(include.link()))
                .toList();
        List<Field> fields = new ArrayList<>(output.fields().size());
        List<Field> withheld = new ArrayList<>(0);
        for (Field field : output.fields()) {
            if (view.sees(field)) {
                fields.add(field);
            } else if (leadsToRows(field, includes)) {
                fields.add(field);
                withheld.add(field);
            }
        }
        if (fields.isEmpty()) {
            // SQL cannot select nothing.
            fields.add(output.fields().get(0));
            withheld.addAll(fields);
        }
        return new Output(
                fields, output.computed(), output.named(), withheld, includes, output.follows(), output.followDepth());
    }

    private boolean leadsToRows(Field field, List<ReadPlan.Include> includes) {
        return Stream.concat(includes.stream().map(ReadPlan.Include::link), followed.stream())
                .anyMatch(link -> link.sourceFields().contains(field));
    }

    /** The tie-break is made anew, since its direction is that of the last term, which may be hidden. */
    private List<SortTerm> visibleOrder(ReadPlan plan) {
        if (plan.order().stream().allMatch(this::stays)) {
            return plan.order();
        }
        List<SortTerm> terms = plan.order().stream()
                .filter(term -> term.reason() != SortTerm.Reason.TIE_BREAK && stays(term))
                .toList();
        return SortTerm.withTieBreak(plan.type(), terms).stream()
                .filter(this::stays)
                .toList();
    }

    private boolean stays(SortTerm term) {
        return term.reason() == SortTerm.Reason.ASKED || sees(term.value());
    }

    private boolean sees(Expression expression) {
        return expression instanceof Expression.Related related
                ? view.sees(related.join().link()) && sees(related.value())
                : view.sees(expression.field());
    }

    @Override
    protected Expression expression(Expression expression) {
        if (expression instanceof Expression.Column || expression instanceof Expression.Computed) {
            require(expression.field());
        }
        return super.expression(expression);
    }

    @Override
    protected Filter filter(Filter filter) {
        if (filter instanceof Filter.EvenDeleted) {
            // Deleted rows can be read where their mark is hidden.
            return filter;
        } else if (filter instanceof Filter.Refers refers) {
            // A relation can be visible where its columns are not.
            requireEitherWay(refers.link());
            return filter;
        } else if (filter instanceof Filter.InSelect in) {
            require(in.source().type());
        }
        return super.filter(filter);
    }

    @Override
    protected Join join(Join join) {
        requireEitherWay(join.link());
        return super.join(join);
    }

    @Override
    protected Assignment assignment(Assignment assignment) {
        if (!(assignment instanceof Assignment.NextVersion)) {
            require(assignment.field());
        }
        return assignment;
    }

    /** The members of a relation are found by following it backwards, a direction that may have no name. */
    private void requireEitherWay(Link link) {
        if (link.listed() || !view.sees(link.targetModel())) {
            require(link);
        } else {
            require(link.opposite());
        }
    }

    private void require(Member member) {
        if (!view.sees(member)) {
            throw new InvalidDataAccessApiUsageException(member.owner() + " has no attribute '" + member.name() + "'.");
        }
    }
}
