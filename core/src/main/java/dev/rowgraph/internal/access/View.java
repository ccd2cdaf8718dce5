package dev.rowgraph.internal.access;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Grouping;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Condition;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** The domain as one caller may use it. A restricted view serves one request, on one thread. */
@Spi
public final class View {
    public static final View UNRESTRICTED = new View(null, Long.MAX_VALUE, null);

    private final @Nullable Function<TypeModel, TypeRules> source;
    private final Map<TypeModel, TypeRules> known = new HashMap<>();
    private final long maxRows;
    private final @Nullable Duration timeout;
    private final Meter meter;
    private long rowsRead;

    /** @param maxRows the most objects in the result of a read, where a shared row counts each time */
    public View(@Nullable Function<TypeModel, TypeRules> source, long maxRows, @Nullable Duration timeout) {
        this(source, maxRows, timeout, Meter.NONE);
    }

    public View(
            @Nullable Function<TypeModel, TypeRules> source, long maxRows, @Nullable Duration timeout, Meter meter) {
        this.meter = meter;
        this.source = source;
        this.maxRows = maxRows;
        this.timeout = timeout;
    }

    public Meter meter() {
        return meter;
    }

    public long maxRows() {
        return maxRows;
    }

    /** The objects in the results of all reads so far. Only a view with a limit counts them. */
    public long rowsRead() {
        return rowsRead;
    }

    public void countRowsRead(long rows) {
        if (maxRows != Long.MAX_VALUE) {
            rowsRead += rows;
        }
    }

    /** Whether any type that has been touched has hidden attributes. */
    public boolean hidesAnything() {
        return known.values().stream().anyMatch(rules -> !rules.hidden().isEmpty());
    }

    /** For each statement. */
    public @Nullable Duration timeout() {
        return timeout;
    }

    public TypeRules rules(TypeModel type) {
        if (source == null) {
            return TypeRules.OPEN;
        }
        TypeRules rules = known.get(type);
        if (rules == null) {
            Grouping grouping = type.grouping();
            rules = grouping == null ? source.apply(type) : ofGroups(type, grouping, source.apply(type));
            known.put(type, rules);
        }
        return rules;
    }

    /** An aggregate of a hidden column is hidden. Groups by a hidden column do not exist, since it is their key. */
    private TypeRules ofGroups(TypeModel type, Grouping grouping, TypeRules own) {
        Set<Member> hidden = new HashSet<>(own.hidden());
        type.storedFields().stream()
                .filter(field -> !grouping.readBy(field).stream().allMatch(this::seesField))
                .forEach(hidden::add);
        return grouping.keys().values().stream().allMatch(this::seesField)
                ? new TypeRules(own.actions(), own.rows(), hidden, own.readOnly(), own.presets())
                : new TypeRules(Set.of(), Condition.anyOf(List.of()), hidden, own.readOnly(), own.presets());
    }

    /** Whether some rows of the type do not exist for the caller, or are made from such rows. */
    public boolean confines(TypeModel type) {
        Grouping grouping = type.grouping();
        return rules(type).rows() != null || (grouping != null && confines(grouping.source()));
    }

    public boolean allows(TypeModel type, Action action) {
        return rules(type).actions().contains(action) && (action == Action.READ || !type.readOnly());
    }

    /** Fails unless the caller may do this. */
    public void require(TypeModel type, Action action) {
        if (!rules(type).actions().contains(action)) {
            throw new ForbiddenException("You may not " + action.verb() + " rows of "
                    + (sees(type) ? type.name() : "a type that this would change") + ".");
        } else if (!allows(type, action)) {
            throw new InvalidDataAccessApiUsageException(type + " is read-only, so its rows cannot be written");
        }
    }

    public boolean sees(TypeModel type) {
        return allows(type, Action.READ);
    }

    public boolean sees(Member member) {
        return source == null
                || (member instanceof Link link ? link.listed() && seesLink(link) : seesField((Field) member));
    }

    /** A value that is made from a hidden one would give it away. */
    private boolean seesField(Field field) {
        TypeModel type = field.owner();
        if (rules(type).hidden().isEmpty() && !(field.origin() instanceof Origin.Derived)) {
            return true;
        } else if (rules(type).hidden().contains(field)) {
            return false;
        } else if (field.origin() instanceof Origin.Derived derived) {
            return derived.sources().stream().map(type::member).allMatch(this::seesSource);
        } else if (field.origin() instanceof Origin.Computed computed) {
            return computed.expression().attributes().stream().map(type::member).allMatch(this::sees);
        }
        return !field.isEmbedded() || field.partFields().stream().anyMatch(this::seesField);
    }

    // A derivation is free to read any attribute of a related row, and any part of an embedded record.
    private boolean seesSource(Member source) {
        return source instanceof Link link
                ? sees(link) && rules(link.targetModel()).hidden().isEmpty()
                : ((Field) source).leaves().stream().allMatch(this::seesField);
    }

    private boolean seesLink(Link link) {
        if (!sees(link.targetModel())
                || rules(link.owner()).hidden().contains(link)
                || rules(link.targetModel()).hidden().contains(link.opposite())) {
            return false;
        }
        return link.viaJunction() ? pairsAlike(link.entry()) && pairsAlike(link.exit()) : pairsAlike(link);
    }

    /** A link from a visible column to a hidden one would give the hidden value away. */
    private boolean pairsAlike(Link link) {
        for (int i = 0; i < link.sourceFields().size(); i++) {
            if (seesField(link.sourceFields().get(i))
                    != seesField(link.targetFields().get(i))) {
                return false;
            }
        }
        return true;
    }

    public boolean isReadOnly(Member member) {
        return rules(member.owner()).readOnly().contains(member);
    }
}
