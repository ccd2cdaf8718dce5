package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.domain.TransientOptions;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Origin;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A declared transient attribute. */
final class TransientSpec<T> extends Spec<TransientOptions<T>> implements TransientOptions<T> {
    private @Nullable Supplier<? extends T> defaultValue;
    private boolean modifies = true;

    TransientSpec(Attribute<T> attribute) {
        super(attribute);
    }

    FieldDraft draft() {
        FieldDraft field = new FieldDraft(name(), new Origin.Transient(modifies), handle.valueClass());
        field.defaultValue = defaultValue;
        field.caption = caption;
        return field;
    }

    @Override
    public TransientOptions<T> defaultValue(T value) {
        requireNonNull(value, "value");
        return defaultFrom(() -> value);
    }

    @Override
    public TransientOptions<T> defaultFrom(Supplier<? extends T> supplier) {
        return set(() -> defaultValue = requireNonNull(supplier, "supplier"));
    }

    @Override
    public TransientOptions<T> modifies(boolean given) {
        return set(() -> modifies = given);
    }
}
