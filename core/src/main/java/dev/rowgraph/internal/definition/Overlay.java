package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.EntityType;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.TypeDraft;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lays definitions over a draft and properties over a draft in steps, between which discovery adds to it and names relations. A declaration that
 * does not fit is left out and reported, so the draft is always sound.
 */
public final class Overlay {
    private final Drafts drafts;
    private final DraftSql sql;
    private final boolean described;
    private final Mismatches mismatches = new Mismatches();
    private final RelationOverlay relations;
    private final List<Subject> subjects = new ArrayList<>();
    private final List<SettingsOverlay> configured = new ArrayList<>();
    private final Set<RelationSpec<?>> leftOut = new HashSet<>();

    private Overlay(DomainDraft draft, boolean discovery, @Nullable Probe probe, boolean described) {
        drafts = new Drafts(draft, discovery);
        sql = new DraftSql(probe);
        relations = new RelationOverlay(drafts);
        this.described = described;
    }

    /** Over a schema whose database can check the definitions' SQL. */
    public static Overlay onDatabase(DomainDraft draft, boolean discovery, Connection connection, Dialect dialect) {
        return new Overlay(draft, discovery, new Probe(connection, dialect), false);
    }

    /** Over a schema alone. The definitions' SQL is taken on trust. */
    public static Overlay onSchema(DomainDraft draft, boolean discovery) {
        return new Overlay(draft, discovery, null, false);
    }

    /**
     * Over a server's description, in which types, attributes and relations have their final names, and values their
     * wire types. What concerns SQL is passed over.
     */
    public static Overlay onDescription(DomainDraft draft, boolean discovery) {
        return new Overlay(draft, discovery, null, true);
    }

    /** Lays names, attributes and keys. */
    public void layTypes(Collection<EntityDefinition> given, Map<String, TypeSettings> settings) {
        Set<EntityType> defined = new HashSet<>();
        List<Definition> definitions = given.stream()
                .map(Definition.class::cast)
                .filter(definition -> mismatches.attempt(
                        definition.type(),
                        () -> Mismatch.unless(defined.add(definition.type()), "It has two definitions. Merge them.")))
                .toList();
        List<Definition> ofTables = definitions.stream()
                .filter(definition -> described || !definition.isDerivedTable())
                .toList();
        Map<String, TypeSettings> open = new TreeMap<>(settings);
        configure(open, key -> discoveredType(key, ofTables));
        TypeBinder.bind(drafts, ofTables, described, mismatches).forEach(this::layFields);
        // Groupings come last, since they may group a query's rows.
        definitions.stream()
                .filter(definition -> !described && definition.isDerivedTable())
                .sorted(Comparator.comparing(definition -> definition.query() == null))
                .forEach(definition -> mismatches.attempt(definition.type(), () -> addDerivedTable(definition)));
        configure(open, key -> SettingNames.findType(drafts.domain(), key));
        open.keySet()
                .forEach(key -> mismatches.attempt(
                        SettingsOverlay.PREFIX + key, () -> SettingNames.type(drafts.domain(), key)));
        configured.forEach(type -> type.layAttributes(sql));
    }

    /** Takes the settings whose types exist by now. All are found before any is renamed. */
    private void configure(Map<String, TypeSettings> open, Function<String, Optional<TypeDraft>> types) {
        List<SettingsOverlay> found = new ArrayList<>();
        for (String key : List.copyOf(open.keySet())) {
            types.apply(key)
                    .ifPresent(type -> found.add(
                            new SettingsOverlay(key, requireNonNull(open.remove(key)), type, drafts, mismatches)));
        }
        found.forEach(SettingsOverlay::beforeDefinitions);
        configured.addAll(found);
    }

    /** Properties may know a table by the name that a definition is about to give it. */
    private Optional<TypeDraft> discoveredType(String key, List<Definition> definitions) {
        String table = SettingNames.find(
                        key, definitions, definition -> definition.type().name())
                .map(Definition::table)
                .orElse(null);
        try {
            return table == null
                    ? SettingNames.findType(drafts.domain(), key)
                    : Optional.of(TypeBinder.ofTable(drafts.domain(), table));
        } catch (Mismatch reportedForTheDefinition) {
            return Optional.empty();
        }
    }

    /** @return the columns whose references properties have settled */
    public Set<FieldDraft> layForeignKeys() {
        if (!described) {
            declare(ForeignKeySpec.class, relations::foreignKey);
        }
        Set<FieldDraft> settled = new HashSet<>();
        configured.forEach(type -> settled.addAll(type.layReferences()));
        return settled;
    }

    public void layJunctions() {
        if (!described) {
            declare(JunctionSpec.class, relations::junction);
        }
        configured.forEach(SettingsOverlay::beforeNaming);
    }

    private void addDerivedTable(Definition definition) {
        Subject subject = new DerivedTables(drafts, sql, mismatches).draft(definition);
        layFields(subject);
        TypeDraft type = subject.type();
        type.table = DerivedTables.view(type.name, type.fields);
        if (type.table.columns().isEmpty()) {
            subjects.remove(subject);
            throw new Mismatch("It has no columns. Declare those of its query with column(…).");
        }
        drafts.domain().types.add(type);
    }

    private void layFields(Subject subject) {
        new FieldOverlay(subject, drafts.domain().timeZone, described, mismatches).apply();
        if (!described) {
            new TypeOverlay(subject, drafts, mismatches).checkColumns(sql);
        }
        subjects.add(subject);
    }

    private <S extends RelationSpec<?>> void declare(Class<S> kind, BiConsumer<TypeDraft, S> step) {
        for (Subject subject : subjects) {
            for (S spec : subject.definition().all(kind)) {
                if (!leftOut.contains(spec)
                        && !mismatches.attempt(spec.handle, () -> step.accept(subject.type(), spec))) {
                    leftOut.add(spec);
                }
            }
        }
    }

    /** @return every mismatch of all steps */
    public List<String> afterNaming() {
        configured.forEach(SettingsOverlay::renameRelations);
        List<TypeOverlay> types = subjects.stream()
                .map(subject -> new TypeOverlay(subject, drafts, mismatches))
                .toList();
        types.forEach(TypeOverlay::checkDerived);
        declare(ForeignKeySpec.class, relations::options);
        declare(JunctionSpec.class, relations::options);
        declare(RelationSpec.Existing.class, relations::options);
        if (!described) {
            // A server fills such columns itself.
            types.forEach(TypeOverlay::assignRoles);
        }
        types.forEach(TypeOverlay::finish);
        configured.forEach(SettingsOverlay::finish);
        return mismatches.list();
    }
}
