package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.domain.EmbeddedOptions;
import org.jspecify.annotations.Nullable;

/** A declared embedded record. */
final class EmbeddedSpec extends Spec<EmbeddedOptions> implements EmbeddedOptions {
    @Nullable
    String prefix;

    boolean lazy;
    boolean readOnly;

    EmbeddedSpec(Column<?> record) {
        super(record);
        require(record.valueClass().isRecord(), "is no record");
    }

    @Override
    public EmbeddedOptions prefix(String given) {
        return set(() -> prefix = requireNonNull(given, "prefix"));
    }

    @Override
    public EmbeddedOptions lazy() {
        return set(() -> lazy = true);
    }

    @Override
    public EmbeddedOptions readOnly() {
        return set(() -> readOnly = true);
    }
}
