package dev.rowgraph.web.internal.gateway;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.schema.Privilege;
import dev.rowgraph.query.Condition;
import dev.rowgraph.web.Operation;
import dev.rowgraph.web.TypeAccess;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the rules for one type. */
final class RulesBuilder implements TypeAccess {
    private final TypeModel type;
    private final Set<Action> actions = EnumSet.noneOf(Action.class);
    private final Set<Member> hidden = new HashSet<>();
    private final Set<Member> readOnly = new HashSet<>();
    private final Map<Field, Object> presets = new HashMap<>();
    private @Nullable Condition rows;
    private boolean readDenied;

    RulesBuilder(TypeModel type, boolean readable, boolean writable) {
        this.type = type;
        Stream.of(Action.values())
                .filter(action -> action == Action.READ ? readable : writable)
                .forEach(actions::add);
    }

    /** Takes away what the database would refuse. An update or a delete has to find its rows, so it needs a read. */
    RulesBuilder withinGrants() {
        boolean readable = type.isGranted(Privilege.SELECT);
        actions.removeIf(action -> !type.isGranted(action.privilege()) || (!readable && action != Action.INSERT));
        for (Field field : type.storedFields()) {
            if ((readable || type.isInsertOnly())
                    && !field.isGranted(readable ? Privilege.SELECT : Privilege.INSERT)
                    && !type.inPrimaryKey(field)) {
                hidden.add(field);
            }
        }
        return this;
    }

    RulesBuilder copy() {
        RulesBuilder copy = new RulesBuilder(type, false, false);
        copy.actions.addAll(actions);
        copy.hidden.addAll(hidden);
        copy.readOnly.addAll(readOnly);
        return copy;
    }

    TypeRules build() {
        // A type that a policy hides has no rows either, so that no junction or foreign key can reach them.
        return readDenied
                ? new TypeRules(Set.of(), Condition.anyOf(List.of()), hidden, readOnly, presets)
                : new TypeRules(actions, rows, hidden, readOnly, presets);
    }

    @Override
    public EntityType type() {
        return type.type();
    }

    @Override
    public TypeInfo info() {
        return type;
    }

    @Override
    public RulesBuilder allowOnly(Operation... operations) {
        return deny(Stream.of(Operation.values())
                .filter(operation -> !List.of(operations).contains(operation))
                .toArray(Operation[]::new));
    }

    @Override
    public RulesBuilder deny(Operation... operations) {
        Stream.of(operations).forEach(operation -> actions.remove(Action.valueOf(operation.name())));
        readDenied |= List.of(operations).contains(Operation.READ);
        return this;
    }

    @Override
    public RulesBuilder where(Condition condition) {
        rows = rows == null ? requireNonNull(condition, "condition") : rows.and(condition);
        return this;
    }

    @Override
    public RulesBuilder hide(Attribute<?>... attributes) {
        Stream.of(attributes).map(type::member).forEach(this::hide);
        return this;
    }

    void hide(Member member) {
        if (member instanceof Field field && field.leaves().stream().anyMatch(type::inPrimaryKey)) {
            throw new IllegalArgumentException(member + " is part of the primary key, which cannot be hidden.");
        }
        hidden.add(member);
        if (member instanceof Field field) {
            field.partFields().forEach(this::hide);
        }
    }

    @Override
    public RulesBuilder readOnly(Column<?>... columns) {
        Stream.of(columns).map(type::member).forEach(this::makeReadOnly);
        return this;
    }

    void makeReadOnly(Member member) {
        if (member instanceof Link link && !link.owning()) {
            throw new IllegalArgumentException(
                    member + " has no column of its own. Make the foreign key or the junction read-only instead.");
        }
        readOnly.addAll(member instanceof Link link ? link.sourceFields() : ((Field) member).leaves());
    }

    @Override
    public <T> RulesBuilder preset(Column<T> column, T value) {
        Field field = type.field(column);
        Iterator<@Nullable Object> values =
                field.leafValues(field.accept(requireNonNull(value, "value"))).iterator();
        field.leaves().forEach(leaf -> presets.put(leaf, requireNonNull(values.next(), "a preset value")));
        return this;
    }
}
