package dev.rowgraph.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.ToOne;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.TypeInfo;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The row in an editor, with what it was and what is wrong with it. It notifies nobody. */
final class Draft {
    private static final String REQUIRED = "rowgraph.required";

    private final TypeInfo type;
    private final Map<Attribute<?>, Violation> unreadable = new LinkedHashMap<>();
    /** The edits that are not stored, to be made again on a row that the store gives. */
    private final Map<Attribute<?>, Runnable> recentEdits = new LinkedHashMap<>();

    private List<Violation> refusals = List.of();
    private Entity row;
    private Entity baseline;

    Draft(TypeInfo type, Entity initial) {
        this.type = type;
        row = initial.copy();
        baseline = initial.copy();
    }

    Entity row() {
        return row;
    }

    void load(Entity entity) {
        unreadable.clear();
        recentEdits.clear();
        rebase(entity);
    }

    /** Takes the row that the store gave, and keeps what was typed in the meantime. */
    void rebase(Entity entity) {
        row = entity.copy();
        baseline = entity.copy();
        if (row.exists()) {
            baseline.revert();
        }
        refusals = List.of();
        recentEdits.values().forEach(Runnable::run);
    }

    void revert() {
        load(baseline);
    }

    /** What forgets the edits made so far, once they are stored, and leaves those that come after. */
    Runnable editsSoFar() {
        List<Runnable> sent = List.copyOf(recentEdits.values());
        return () -> recentEdits.values().removeAll(sent);
    }

    <T> void edit(Attribute<T> attribute, @Nullable T value) {
        Runnable edit = () -> put(row, attribute, value);
        edit.run();
        recentEdits.remove(attribute);
        recentEdits.put(attribute, edit);
        unreadable.remove(attribute);
        refusals = List.of();
    }

    /** Gives a new row a value that is not the user's edit. */
    <T> void preset(Attribute<T> attribute, @Nullable T value) {
        put(row, attribute, value);
        put(baseline, attribute, value);
    }

    private <T> void put(Entity target, Attribute<T> attribute, @Nullable T value) {
        if (value == null && !target.exists() && onlyDefaultCanFill(attribute)) {
            target.remove(attribute);
        } else {
            target.set(attribute, value);
        }
    }

    private boolean onlyDefaultCanFill(Attribute<?> attribute) {
        return attribute instanceof Column
                && type.attribute(attribute).hasDefault()
                && !type.attribute(attribute).nullable();
    }

    void reject(Attribute<?> attribute, String message) {
        unreadable.put(attribute, Violation.of(attribute, "rowgraph.type", message));
    }

    boolean rejected(Attribute<?> attribute) {
        return unreadable.containsKey(attribute);
    }

    void refuse(List<Violation> violations) {
        refusals = violations;
    }

    boolean modified(Attribute<?> attribute) {
        if (rejected(attribute)) {
            return true;
        } else if (row.exists()) {
            return row.modified(attribute)
                    || (attribute instanceof Column && row.contains(attribute) && !baseline.contains(attribute));
        }
        return !(row.isNull(attribute) && baseline.isNull(attribute)) && !row.equalValues(baseline, List.of(attribute));
    }

    boolean modified() {
        return !unreadable.isEmpty()
                || (row.exists() && row.modified())
                || type.attributes().stream()
                        .map(AttributeInfo::attribute)
                        .anyMatch(attribute -> attribute instanceof Column
                                && (!row.exists() || !baseline.contains(attribute))
                                && modified(attribute))
                || (!row.exists() && Rows.references(type).stream().anyMatch(this::modified));
    }

    /** @param linked the attributes that a master will fill */
    List<Violation> violations(Set<Attribute<?>> linked) {
        List<Violation> violations = new ArrayList<>(unreadable.values());
        type.validate(row).stream()
                .filter(violation -> violation
                        .attribute()
                        .filter(attribute -> rejected(attribute) || linked.contains(attribute))
                        .isEmpty())
                .forEach(violations::add);
        return violations;
    }

    /** The violations, then what else the store refused the last write for. */
    List<Violation> allViolations(Set<Attribute<?>> linked) {
        List<Violation> violations = violations(linked);
        refusals.stream()
                .filter(refusal -> violations.stream()
                        .noneMatch(known -> known.attribute().equals(refusal.attribute())
                                && known.code().equals(refusal.code())))
                .forEach(violations::add);
        return List.copyOf(violations);
    }

    /** A missing value is left to the store, where a write listener may still fill it in. */
    static boolean stopsWrite(Violation violation) {
        return !violation.code().equals(REQUIRED);
    }

    /** Whether a violation belongs at this attribute's field. A reference and its columns share theirs. */
    boolean concerns(Violation violation, Attribute<?> attribute) {
        return violation
                .attribute()
                .filter(named -> named.equals(attribute) || covers(named, attribute) || covers(attribute, named))
                .isPresent();
    }

    private boolean covers(Attribute<?> whole, Attribute<?> part) {
        return whole instanceof ToOne reference
                ? type.relation(reference).owning()
                        && type.relation(reference).columns().containsKey(part)
                : part.name().startsWith(whole.name() + ".");
    }
}
