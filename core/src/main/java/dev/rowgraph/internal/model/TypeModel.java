package dev.rowgraph.internal.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.EntityValidator;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.internal.schema.Grants;
import dev.rowgraph.internal.schema.Privilege;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.UniqueKey;
import dev.rowgraph.internal.type.Conversions;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** An entity type. It does not change once the domain is assembled. */
@Spi
public final class TypeModel implements TypeInfo {
    private final TypeDraft draft;
    private final EntityType handle;
    private final ZoneId zone;
    private final Map<String, Member> members = new LinkedHashMap<>();
    private final List<Field> fields = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Link> owningLinks = new ArrayList<>();
    private final List<Link> inverseLinks = new ArrayList<>();
    private final List<Field> storedFields;
    private final List<Field> eagerFields;
    private final List<Field> key;
    private final Map<String, List<Field>> uniqueKeys = new LinkedHashMap<>();
    private final @Nullable Field version;
    private final List<Field> managedFields;
    private final @Nullable DeletionMark deletionMark;

    // Set once, while the domain is assembled.
    private @Nullable Grouping grouping;
    private boolean amongSoftDeletes;
    private Map<String, TypeModel> siblings = Map.of();

    TypeModel(TypeDraft draft, ZoneId zone) {
        this.draft = draft;
        this.zone = zone;
        handle = EntityType.of(draft.name);
        for (FieldDraft fieldDraft : draft.fields) {
            Field field = new Field(this, fields.size(), fieldDraft);
            fields.add(field);
            members.put(field.name(), field);
        }
        storedFields = fields.stream().filter(Field::isStored).toList();
        key = draft.primaryKey.isEmpty() ? storedFields : fieldsOf(draft.primaryKey);
        eagerFields = fields.stream()
                .filter(field -> field.isSelectable()
                        && (!field.lazy() || draft.primaryKey.contains(draft.fields.get(field.slot()))))
                .toList();
        version = fields.stream().filter(Field::isVersion).findFirst().orElse(null);
        managedFields = fields.stream().filter(field -> field.role() != null).toList();
        deletionMark = managedFields.stream()
                .filter(field -> field.role() == ColumnRole.SOFT_DELETE)
                .findFirst()
                .map(DeletionMark::new)
                .orElse(null);
        if (hasPrimaryKey()) {
            UniqueKey primaryKey = draft.table.primaryKey();
            uniqueKeys.put(primaryKey == null ? "" : primaryKey.name(), key);
        }
        for (UniqueKey unique : draft.table.uniqueKeys()) {
            List<FieldDraft> columns = draft.fieldsOf(unique.columns());
            if (columns != null) {
                uniqueKeys.put(unique.name(), fieldsOf(columns));
            }
        }
    }

    List<Field> fieldsOf(Collection<FieldDraft> drafts) {
        return drafts.stream().map(field -> field(field.name)).toList();
    }

    void belongsTo(Map<String, TypeModel> domain) {
        siblings = domain;
    }

    /** A type of the same domain. */
    public TypeModel sibling(EntityType type) {
        TypeModel sibling = siblings.get(type.name());
        if (sibling == null) {
            throw new InvalidDataAccessApiUsageException(
                    "There is no type '" + type + "'." + Suggestions.hint(type.name(), siblings.keySet()));
        }
        return sibling;
    }

    void groups(Grouping given) {
        grouping = given;
    }

    /** Null unless its rows are the groups of another type's. */
    public @Nullable Grouping grouping() {
        return grouping;
    }

    Link add(Link link) {
        if (link.listed()) {
            links.add(link);
            members.put(link.name(), link);
        }
        (link.owning() ? owningLinks : inverseLinks).add(link);
        return link;
    }

    public String name() {
        return handle.name();
    }

    public Table table() {
        return draft.table;
    }

    /** Whether SQL names the table with its schema. */
    public boolean qualified() {
        return draft.qualified;
    }

    /** The query that stands in for a table, or null. */
    public @Nullable String query() {
        return draft.query;
    }

    /** Whether a table or a view of the database backs it, and not a query or a grouping. */
    public boolean isTable() {
        return draft.query == null && draft.grouping == null;
    }

    public ZoneId zone() {
        return zone;
    }

    public int slots() {
        return fields.size() + links.size();
    }

    /** Every field by slot, the parts of embedded records too. */
    public List<Field> fields() {
        return fields;
    }

    /** The table's columns. */
    public List<Field> storedFields() {
        return storedFields;
    }

    /** What a select loads unless it names its attributes. */
    public List<Field> eagerFields() {
        return eagerFields;
    }

    /** The links that users can name. */
    public List<Link> links() {
        return links;
    }

    /** Every foreign key of this type, listed or not. */
    public List<Link> owningLinks() {
        return owningLinks;
    }

    /** Every foreign key to this type, listed or not. */
    public List<Link> inverseLinks() {
        return inverseLinks.stream().filter(link -> !link.viaJunction()).toList();
    }

    public boolean hasPrimaryKey() {
        return !draft.primaryKey.isEmpty();
    }

    /** The primary key, or else all columns. */
    public List<Field> key() {
        return key;
    }

    public boolean inPrimaryKey(Field field) {
        return hasPrimaryKey() && key.contains(field);
    }

    /** By the name of their constraint; the primary key comes first. */
    public Map<String, List<Field>> uniqueKeys() {
        return uniqueKeys;
    }

    /** Whether no two rows have the same values in these fields. */
    public boolean isUnique(Collection<Field> candidate) {
        for (List<Field> unique : uniqueKeys.values()) {
            if (candidate.containsAll(unique)) {
                return true;
            }
        }
        return false;
    }

    /** As {@link #isUnique}, but only by keys that are {@linkplain UniqueKey#strict strict}. */
    public boolean isStrictlyUnique(Collection<Field> candidate) {
        for (Map.Entry<String, List<Field>> unique : uniqueKeys.entrySet()) {
            if (candidate.containsAll(unique.getValue()) && draft.table.isStrict(unique.getKey())) {
                return true;
            }
        }
        return false;
    }

    public @Nullable Field version() {
        return version;
    }

    /** The columns that have a {@linkplain Field#role role}. */
    public List<Field> managedFields() {
        return managedFields;
    }

    /** Null unless the type has soft delete. */
    public @Nullable DeletionMark deletionMark() {
        return deletionMark;
    }

    /** Whether any type of its domain has soft delete. */
    public boolean amongSoftDeletes() {
        return amongSoftDeletes;
    }

    void amongSoftDeletes(boolean among) {
        amongSoftDeletes = among;
    }

    public boolean optimisticLocking() {
        return draft.optimisticLocking;
    }

    public List<OrderSpec> defaultOrder() {
        return draft.defaultOrder;
    }

    /** Null unless a definition declares one. */
    public @Nullable Function<Entity, String> label() {
        return draft.label;
    }

    public List<EntityValidator> validators() {
        return draft.validators;
    }

    public Map<String, RegisteredCondition> conditions() {
        return draft.conditions;
    }

    public @Nullable Member findMember(String name) {
        return members.get(name);
    }

    public Member member(String name) {
        Member member = members.get(name);
        if (member == null) {
            throw new InvalidDataAccessApiUsageException(
                    name() + " has no attribute '" + name + "'." + Suggestions.hint(name, members.keySet()));
        }
        return member;
    }

    public Field field(String name) {
        return (Field) member(name);
    }

    /** What the handle names, after checking that it is of this type and fits in kind and class. */
    public Member member(Attribute<?> attribute) {
        if (!attribute.type().equals(handle)) {
            throw new InvalidDataAccessApiUsageException(
                    attribute + " is used where an attribute of " + name() + " is needed");
        }
        Member member = member(attribute.name());
        Class<?> actual = member.handle().valueClass();
        if (member instanceof Link
                ? attribute.getClass() != member.handle().getClass()
                : attribute instanceof Relation
                        || (attribute.valueClass() != actual && !Conversions.exists(actual, attribute.valueClass()))) {
            throw new InvalidDataAccessApiUsageException(
                    attribute + " is " + describe(member.handle()) + ", but its handle says " + describe(attribute));
        }
        return member;
    }

    private static String describe(Attribute<?> attribute) {
        return attribute instanceof ToOne
                ? "a to-one"
                : attribute instanceof ToMany
                        ? "a to-many"
                        : "of class " + attribute.valueClass().getSimpleName();
    }

    public Field field(Attribute<?> attribute) {
        if (member(attribute) instanceof Field field) {
            return field;
        }
        throw new InvalidDataAccessApiUsageException(attribute + " is a relation, which is not allowed here");
    }

    public Link link(Relation<?> relation) {
        return (Link) member(relation);
    }

    @Override
    public EntityType type() {
        return handle;
    }

    @Override
    public String caption() {
        return draft.caption != null ? draft.caption : Names.caption(name());
    }

    @Override
    public Optional<String> comment() {
        return Optional.ofNullable(draft.table.comment());
    }

    @Override
    public boolean readOnly() {
        return draft.readOnly || draft.table.is(Table.Trait.UNWRITABLE) || (draft.table.view() && !draft.writableView);
    }

    /** Whether the database lets its user do this with at least one column. Rows can be read only with their key. */
    public boolean isGranted(Privilege privilege) {
        return draft.grants == Grants.ALL
                || (draft.grants.onTable().contains(privilege)
                        && (privilege != Privilege.SELECT
                                || !hasPrimaryKey()
                                || key.stream().allMatch(field -> field.isGranted(privilege))));
    }

    /** Whether the database takes new rows from its user, but lets none be read. */
    public boolean isInsertOnly() {
        return !isGranted(Privilege.SELECT) && isGranted(Privilege.INSERT);
    }

    Grants grants() {
        return draft.grants;
    }

    /** Whether a write may lock its rows, which takes the right to update them. */
    public boolean isLockable() {
        return !readOnly() && isGranted(Privilege.UPDATE);
    }

    public @Nullable LabelPattern labelPattern() {
        return draft.labelPattern;
    }

    @Override
    public List<Column<?>> primaryKey() {
        return hasPrimaryKey()
                ? key.stream().<Column<?>>map(Field::columnHandle).toList()
                : List.of();
    }

    @Override
    public List<AttributeInfo> attributes() {
        return fields.stream()
                .filter(field -> !field.isPart())
                .map(AttributeInfo.class::cast)
                .toList();
    }

    @Override
    public List<RelationInfo> relations() {
        return List.copyOf(links);
    }

    @Override
    public AttributeInfo attribute(Attribute<?> attribute) {
        return field(attribute);
    }

    @Override
    public RelationInfo relation(Relation<?> relation) {
        return link(relation);
    }

    @Override
    public List<Violation> validate(Entity entity) {
        if (!entity.type().equals(handle)) {
            throw new InvalidDataAccessApiUsageException(
                    "An entity of " + entity.type() + " cannot be validated as " + name());
        }
        FieldValues row = (FieldValues) entity;
        boolean inserting = !entity.exists();
        return RowRules.check(this, row, inserting, field -> inserting || row.awaitsWrite(field), row::awaitsParent)
                .stream()
                .map(violation -> violation.at(entity, ""))
                .toList();
    }

    @Override
    public String toString() {
        return name();
    }
}
