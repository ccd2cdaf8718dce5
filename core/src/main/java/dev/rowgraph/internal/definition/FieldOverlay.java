package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.internal.model.Constraints;
import dev.rowgraph.internal.model.Conversion;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.type.SqlType;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays the declared attributes of one type over its columns. All are matched against the discovered names before any
 * is renamed, so that the order of declarations does not matter.
 */
final class FieldOverlay {
    private final Subject subject;
    private final TypeDraft type;
    private final Map<String, Spec<?>> specs;
    private final ZoneId zone;
    private final boolean described;
    private final Mismatches mismatches;
    private final List<Declaration> declarations = new ArrayList<>();
    private final Set<String> partNames = new TreeSet<>();

    /**
     * What the records around a column pass on to it.
     *
     * @param prefixes what its name may start with, the likeliest first
     */
    private record Surroundings(List<String> prefixes, List<Class<?>> records, boolean lazy, boolean readOnly) {
        static final Surroundings NONE = new Surroundings(List.of(""), List.of(), false, false);

        Surroundings inside(EmbeddedSpec spec) {
            Class<?> record = spec.handle.valueClass();
            Mismatch.unless(!records.contains(record), record.getSimpleName() + " contains itself.");
            String own = spec.prefix != null ? spec.prefix : localName(spec) + "_";
            Stream<String> longer = prefixes.stream().map(prefix -> prefix + own);
            return new Surroundings(
                    (spec.prefix != null ? longer : Stream.concat(longer, prefixes.stream())).toList(),
                    Stream.concat(records.stream(), Stream.of(record)).toList(),
                    lazy || spec.lazy,
                    readOnly || spec.readOnly);
        }
    }

    /** @param described whether the type is a server's, which has applied all that concerns SQL already */
    FieldOverlay(Subject subject, ZoneId zone, boolean described, Mismatches mismatches) {
        this.subject = subject;
        this.type = subject.type();
        this.specs = subject.definition().specs();
        this.zone = zone;
        this.described = described;
        this.mismatches = mismatches;
    }

    void apply() {
        for (Spec<?> spec : specs.values()) {
            Declaration declaration = new Declaration(spec.handle);
            if (!spec.name().contains(".")
                    && !(spec instanceof RelationSpec)
                    && declare(spec, Surroundings.NONE, declaration)) {
                declarations.add(declaration);
            }
        }
        specs.values().stream()
                .filter(spec -> spec.name().contains(".") && !partNames.contains(spec.name()))
                .forEach(spec -> mismatches.add(
                        spec.handle, "No embedded record has this part." + Suggestions.hint(spec.name(), partNames)));
        if (described) {
            Set<String> replaced = declarations.stream()
                    .flatMap(declaration -> declaration.added.stream())
                    .map(field -> field.name)
                    .collect(Collectors.toSet());
            type.fields.removeIf(field -> replaced.contains(field.name));
        }
        while (declarations.removeIf(this::clashes)) {
            // One that is left out gives its columns their discovered names back, which may clash in turn.
        }
        declarations.forEach(declaration -> declaration.applyTo(type));
        type.fields.removeIf(field -> subject.untyped().contains(field) && takerOf(field) == null);
    }

    private boolean clashes(Declaration declaration) {
        boolean clashes = type.fields.stream()
                .anyMatch(field -> field.name.equals(declaration.handle.name())
                        && takerOf(field) == null
                        && !subject.untyped().contains(field));
        if (clashes) {
            mismatches.add(declaration.handle, "Another column has this name. Rename one of them.");
        }
        return clashes;
    }

    private @Nullable Declaration takerOf(FieldDraft field) {
        return declarations.stream()
                .filter(declaration -> declaration.changes.containsKey(field))
                .findFirst()
                .orElse(null);
    }

    private boolean declare(Spec<?> spec, Surroundings around, Declaration into) {
        if (spec instanceof EmbeddedSpec embedded) {
            return declareRecord(embedded, around, into);
        } else if (spec instanceof ColumnSpec<?> column) {
            return mismatches.attempt(spec.handle, () -> declareColumn(column, around, into));
        }
        return into.added.add(
                spec instanceof DerivedSpec derived ? derived.draft() : ((TransientSpec<?>) spec).draft());
    }

    private boolean declareRecord(EmbeddedSpec spec, Surroundings around, Declaration into) {
        List<Boolean> partsFit = new ArrayList<>();
        boolean recordFits = mismatches.attempt(spec.handle, () -> {
            Surroundings inside = around.inside(spec);
            RecordShape shape = new RecordShape(spec.handle);
            Mismatch.unless(!shape.parts().isEmpty(), "Its record has no components.");
            FieldDraft field = new FieldDraft(spec.name(), shape.origin(), spec.handle.valueClass());
            field.caption = spec.caption;
            field.lazy = inside.lazy();
            into.added.add(field);
            shape.parts().forEach(part -> partsFit.add(declarePart(part, inside, into)));
        });
        return recordFits && !partsFit.contains(false);
    }

    private boolean declarePart(Column<?> part, Surroundings around, Declaration into) {
        partNames.add(part.name());
        Spec<?> spec = specs.get(part.name());
        if (spec == null) {
            spec = part.valueClass().isRecord() ? new EmbeddedSpec(part) : new ColumnSpec<>(part);
        } else if (spec.handle.valueClass() != part.valueClass()) {
            mismatches.add(
                    part,
                    "Its component is of class " + part.valueClass().getSimpleName() + ", but its handle says "
                            + spec.handle.valueClass().getSimpleName() + ".");
            return false;
        }
        return declare(spec, around, into);
    }

    private void declareColumn(ColumnSpec<?> spec, Surroundings around, Declaration into) {
        if (spec.expression != null && !described) {
            Mismatch.unless(around.records().isEmpty(), "A part of an embedded record cannot be an expression.");
            SqlType sqlType = ColumnTypes.of(spec);
            FieldDraft field = new FieldDraft(spec.name(), new Origin.Computed(spec.expression, sqlType), Object.class);
            configure(field, spec, around, ColumnTypes.conversion(spec, sqlType, zone));
            into.added.add(field);
            return;
        }
        FieldDraft field = described ? Drafts.field(type, spec.name()) : find(spec, around);
        Declaration taker = into.changes.containsKey(field) ? into : takerOf(field);
        if (taker != null) {
            throw new Mismatch("Its column " + columnName(field) + " is taken by '" + taker.handle.name() + "'.");
        }
        boolean untyped = subject.untyped().contains(field);
        SqlType sqlType = untyped ? ColumnTypes.of(spec) : sqlType(field);
        Conversion conversion = conversion(spec, field, sqlType, untyped);
        Mismatch.unless(
                !spec.version || (sqlType.isWholeNumber() && Number.class.isAssignableFrom(spec.handle.valueClass())),
                "A version must be a whole number.");
        Mismatch.unless(
                described
                        || !requireNonNull(field.column()).computed()
                        || (spec.generator == null && spec.defaultValue == null && !spec.version),
                "The database computes its column, so nothing else can fill it.");
        into.changes.put(field, () -> {
            if (untyped) {
                field.origin = new Origin.Stored(DerivedTables.column(columnName(field), sqlType, true));
            }
            configure(field, spec, around, conversion);
        });
    }

    private Conversion conversion(ColumnSpec<?> spec, FieldDraft field, SqlType sqlType, boolean untyped) {
        Class<?> valueClass = spec.handle.valueClass();
        if (described && ColumnTypes.convertible(valueClass, sqlType)) {
            // The server has run the converter, since such a class has a form of its own on the wire.
            return ColumnTypes.common(valueClass, sqlType, zone, "handle");
        }
        // A column that is grouped by brings its converter along.
        return !untyped && spec.converter == null && valueClass == field.valueClass
                ? field.conversion
                : ColumnTypes.conversion(spec, sqlType, zone);
    }

    private static SqlType sqlType(FieldDraft field) {
        if (field.origin instanceof Origin.Computed computed) {
            return computed.type();
        }
        Mismatch.unless(field.column() != null, "It is no column.");
        return requireNonNull(field.column()).type();
    }

    private void configure(FieldDraft field, ColumnSpec<?> spec, Surroundings around, Conversion conversion) {
        field.name = spec.name();
        field.valueClass = spec.handle.valueClass();
        field.holdsJson &= field.conversion == conversion;
        field.conversion = conversion;
        field.caption = spec.caption != null ? spec.caption : field.caption;
        field.constraints = spec.constraints().equals(Constraints.NONE) ? field.constraints : spec.constraints();
        field.generator = spec.generator != null ? spec.generator : field.generator;
        field.defaultValue = spec.defaultValue != null ? spec.defaultValue : field.defaultValue;
        field.version |= spec.version;
        field.insertable &= spec.insertable && !around.readOnly();
        field.updatable &= spec.updatable && !around.readOnly();
        field.lazy |= spec.lazy || around.lazy();
        field.searchable |= spec.searchable;
    }

    private FieldDraft find(ColumnSpec<?> spec, Surroundings around) {
        String source = subject.definition().isDerivedTable() ? "Its query" : "The table " + type.table.name();
        if (spec.columnName != null) {
            String name = spec.columnName;
            List<String> names =
                    type.fields.stream().map(FieldOverlay::columnName).toList();
            return Drafts.spelled(name, type.fields, FieldOverlay::columnName)
                    .orElseThrow(() ->
                            new Mismatch(source + " has no column '" + name + "'." + Suggestions.hint(name, names)));
        }
        List<String> wanted = around.records().isEmpty()
                ? List.of(spec.name())
                : around.prefixes().stream()
                        .map(prefix -> Names.attribute(prefix + localName(spec)))
                        .toList();
        return wanted.stream()
                .flatMap(name -> Drafts.spelled(name, type.fields, field -> field.name).stream())
                .findFirst()
                .orElseThrow(() -> new Mismatch(source + " has no column for '" + wanted.get(0) + "'."
                        + Suggestions.hint(wanted.get(0), Drafts.names(type.fields))));
    }

    private static String localName(Spec<?> spec) {
        return spec.name().substring(spec.name().lastIndexOf('.') + 1);
    }

    private static String columnName(FieldDraft field) {
        return requireNonNull(field.column()).name();
    }
}
