package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.domain.AttributeOptions;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Origin;
import java.util.List;
import java.util.function.Function;

/** A declared derived attribute. */
final class DerivedSpec extends Spec<AttributeOptions> implements AttributeOptions {
    final List<Attribute<?>> sources;
    private final Function<Entity, ?> function;

    DerivedSpec(Attribute<?> attribute, List<Attribute<?>> sources, Function<Entity, ?> function) {
        super(attribute);
        this.sources = sources;
        this.function = requireNonNull(function, "function");
    }

    FieldDraft draft() {
        Origin origin = new Origin.Derived(sources.stream().map(Attribute::name).toList(), function::apply);
        FieldDraft field = new FieldDraft(name(), origin, handle.valueClass());
        field.caption = caption;
        return field;
    }
}
