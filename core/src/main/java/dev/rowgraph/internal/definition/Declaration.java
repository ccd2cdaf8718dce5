package dev.rowgraph.internal.definition;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.TypeDraft;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One attribute that has been found to fit, with the columns that it takes and the fields that it adds. */
final class Declaration {
    /** What it does to each column that it takes. */
    final Map<FieldDraft, Runnable> changes = new LinkedHashMap<>();

    final List<FieldDraft> added = new ArrayList<>();
    final Attribute<?> handle;

    Declaration(Attribute<?> handle) {
        this.handle = handle;
    }

    void applyTo(TypeDraft type) {
        changes.values().forEach(Runnable::run);
        // An embedded record is listed where its first column was.
        int place =
                changes.keySet().stream().mapToInt(type.fields::indexOf).min().orElse(type.fields.size());
        type.fields.addAll(place, added);
    }
}
