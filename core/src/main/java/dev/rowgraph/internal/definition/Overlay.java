package dev.rowgraph.internal.definition;

import dev.rowgraph.EntityType;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.TypeDraft;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Lays definitions over a draft in two steps, between which the remaining relations get their names. A declaration that
 * does not fit is left out and reported, so the draft is always sound.
 */
public final class Overlay {
    private final Drafts drafts;
    private final DraftSql sql;
    private final boolean described;
    private final Problems problems = new Problems();
    private final RelationOverlay relations;
    private final List<Subject> subjects = new ArrayList<>();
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

    public void beforeNaming(Collection<EntityDefinition> given) {
        Set<EntityType> defined = new HashSet<>();
        List<Definition> definitions = given.stream()
                .map(Definition.class::cast)
                .filter(definition -> problems.attempt(
                        definition.type(),
                        () -> Mismatch.unless(defined.add(definition.type()), "It has two definitions. Merge them.")))
                .toList();
        List<Definition> ofTables = definitions.stream()
                .filter(definition -> described || !definition.isDerivedTable())
                .toList();
        TypeBinder.bind(drafts, ofTables, described, problems).forEach(this::layFields);
        // Groupings come last, since they may group a query's rows.
        definitions.stream()
                .filter(definition -> !described && definition.isDerivedTable())
                .sorted(Comparator.comparing(definition -> definition.query() == null))
                .forEach(definition -> problems.attempt(definition.type(), () -> addDerivedTable(definition)));
        if (!described) {
            declare(ForeignKeySpec.class, relations::foreignKey);
            declare(JunctionSpec.class, relations::junction);
        }
    }

    private void addDerivedTable(Definition definition) {
        Subject subject = new DerivedTables(drafts, sql, problems).draft(definition);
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
        new FieldOverlay(subject, drafts.domain().timeZone, described, problems).apply();
        if (!described) {
            new TypeOverlay(subject, drafts, problems).checkColumns(sql);
        }
        subjects.add(subject);
    }

    private <S extends RelationSpec<?>> void declare(Class<S> kind, BiConsumer<TypeDraft, S> step) {
        for (Subject subject : subjects) {
            for (S spec : subject.definition().all(kind)) {
                if (!leftOut.contains(spec)
                        && !problems.attempt(spec.handle, () -> step.accept(subject.type(), spec))) {
                    leftOut.add(spec);
                }
            }
        }
    }

    /** @return every mismatch of both steps */
    public List<String> afterNaming() {
        List<TypeOverlay> types = subjects.stream()
                .map(subject -> new TypeOverlay(subject, drafts, problems))
                .toList();
        types.forEach(TypeOverlay::checkDerived);
        declare(ForeignKeySpec.class, relations::options);
        declare(JunctionSpec.class, relations::options);
        declare(RelationSpec.Existing.class, relations::options);
        types.forEach(TypeOverlay::finish);
        return problems.list();
    }
}
