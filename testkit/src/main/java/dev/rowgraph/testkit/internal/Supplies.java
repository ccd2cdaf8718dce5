package dev.rowgraph.testkit.internal;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values that the user has supplied. */
public record Supplies(Domain domain, Map<Member, Supplier<?>> sources) {
    public Supplies(Domain domain) {
        this(domain, Map.of());
    }

    public Supplies with(Attribute<?> attribute, Supplier<?> source) {
        Member member = ((TypeModel) domain.type(attribute.type())).member(attribute);
        if (member instanceof Field field ? field.isComputed() : !((Link) member).owning()) {
            throw new IllegalArgumentException(attribute + " is not written with its row, so it cannot be supplied");
        }
        Map<Member, Supplier<?>> more = new LinkedHashMap<>(sources);
        more.put(member, requireNonNull(source, "values"));
        return new Supplies(domain, more);
    }

    /** Sets what is supplied for the row's type, as far as the filter lets it. */
    void applyTo(Row row, Predicate<Member> wanted) {
        sources.forEach((member, source) -> {
            if (member.owner() == row.model() && wanted.test(member)) {
                set(row, member, source.get());
            }
        });
    }

    /** Whether the column's value is supplied, itself or within a record. */
    boolean cover(Field column) {
        return sources.keySet().stream()
                .anyMatch(member ->
                        member instanceof Field field && field.leaves().contains(column));
    }

    @SuppressWarnings("unchecked")
    static void set(Row row, Member member, @Nullable Object value) {
        row.set((Attribute<Object>) member.handle(), value);
    }
}
