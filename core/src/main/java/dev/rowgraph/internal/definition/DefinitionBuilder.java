package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.AttributeOptions;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.EmbeddedOptions;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.domain.EntityValidator;
import dev.rowgraph.domain.ForeignKeyOptions;
import dev.rowgraph.domain.JunctionOptions;
import dev.rowgraph.domain.NamedCondition;
import dev.rowgraph.domain.RelationOptions;
import dev.rowgraph.domain.TransientOptions;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.query.Order;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects a definition, and refuses at once what is wrong whatever the schema. */
public final class DefinitionBuilder implements EntityDefinition.Builder {
    /** Names end up in URLs, filters and JSON. */
    private static final Pattern NAME = Pattern.compile("_*+[\\p{L}\\p{Nd}][\\p{L}\\p{M}\\p{Nd}_]*+");

    private final EntityType type;
    private final Map<String, Spec<?>> specs = new LinkedHashMap<>();
    private final Map<String, Definition.ConditionSpec> conditions = new LinkedHashMap<>();
    private final Map<String, List<SqlType>> exposed = new LinkedHashMap<>();
    private final List<EntityValidator> validators = new ArrayList<>();
    private @Nullable String table;
    private @Nullable String query;
    private @Nullable String caption;
    private @Nullable Function<Entity, String> label;
    private List<Column<?>> groupBy = List.of();
    private List<Column<?>> primaryKey = List.of();
    private List<OrderSpec> order = List.of();
    private boolean readOnly;
    private boolean optimisticLocking = true;

    public DefinitionBuilder(EntityType type) {
        requireName(type.name(), false);
        this.type = type;
    }

    static void requireName(String name, boolean path) {
        if (!(path ? Stream.of(name.split("\\.", -1)) : Stream.of(name)).allMatch(NAME.asMatchPredicate())) {
            throw new IllegalArgumentException("'" + name + "' cannot be a name: use letters, digits and _");
        }
    }

    /** The attributes, after checking that they are all of this type. */
    static <A extends Attribute<?>> List<A> allOf(EntityType owner, List<? extends A> attributes) {
        for (Attribute<?> attribute : attributes) {
            if (!attribute.type().equals(owner)) {
                throw new IllegalArgumentException(
                        attribute + " is used where an attribute of " + owner + " is needed");
            }
        }
        return List.copyOf(attributes);
    }

    private void require(boolean holds, String complaint) {
        if (!holds) {
            throw new IllegalArgumentException("The definition of " + type + " " + complaint);
        }
    }

    @Override
    public DefinitionBuilder table(String name) {
        table = requireNonNull(name, "name");
        return this;
    }

    @Override
    public DefinitionBuilder query(String sql) {
        query = requireNonNull(sql, "sql");
        return this;
    }

    @Override
    public DefinitionBuilder groupBy(Column<?>... sourceColumns) {
        require(sourceColumns.length > 0, "must group by at least one column");
        require(!sourceColumns[0].type().equals(type), "must group by the columns of another type");
        groupBy = allOf(sourceColumns[0].type(), List.of(sourceColumns));
        return this;
    }

    @Override
    public DefinitionBuilder primaryKey(Column<?>... columns) {
        require(columns.length > 0, "needs at least one column for its primary key");
        primaryKey = allOf(type, List.of(columns));
        return this;
    }

    @Override
    public DefinitionBuilder orderBy(Order... terms) {
        order = Stream.of(terms).map(OrderSpec.class::cast).toList();
        return this;
    }

    @Override
    public DefinitionBuilder readOnly() {
        readOnly = true;
        return this;
    }

    @Override
    public DefinitionBuilder caption(String text) {
        caption = requireNonNull(text, "caption");
        return this;
    }

    @Override
    public DefinitionBuilder label(Function<Entity, String> function) {
        label = requireNonNull(function, "label");
        return this;
    }

    @Override
    public DefinitionBuilder validator(EntityValidator validator) {
        validators.add(requireNonNull(validator, "validator"));
        return this;
    }

    @Override
    public DefinitionBuilder optimisticLocking(boolean enabled) {
        optimisticLocking = enabled;
        return this;
    }

    @Override
    public DefinitionBuilder condition(String name, List<? extends Column<?>> columns, NamedCondition sql) {
        requireName(name, false);
        var condition = new Definition.ConditionSpec(name, allOf(type, columns), requireNonNull(sql, "sql"));
        require(conditions.putIfAbsent(name, condition) == null, "declares the condition '" + name + "' twice");
        return this;
    }

    @Override
    public DefinitionBuilder exposeCondition(String name, Class<?>... valueClasses) {
        List<SqlType> types = new ArrayList<>();
        for (Class<?> valueClass : valueClasses) {
            SqlType valueType = ColumnTypes.ofConditionValue(Conversions.boxed(valueClass));
            require(
                    valueType != null,
                    "cannot take a " + valueClass.getSimpleName() + " for '" + name + "' from a URL");
            types.add(requireNonNull(valueType));
        }
        exposed.put(name, List.copyOf(types));
        return this;
    }

    @Override
    public DefinitionBuilder column(Column<?> column) {
        return column(column, options -> {});
    }

    @Override
    public <T> DefinitionBuilder column(Column<T> column, Consumer<ColumnOptions<T>> options) {
        ColumnSpec<T> spec = new ColumnSpec<>(column);
        spec.configure(options);
        spec.checkCombination();
        return add(spec);
    }

    @Override
    public DefinitionBuilder embedded(Column<? extends Record> record) {
        return embedded(record, options -> {});
    }

    @Override
    public DefinitionBuilder embedded(Column<? extends Record> record, Consumer<EmbeddedOptions> options) {
        return add(new EmbeddedSpec(record), options);
    }

    @Override
    public DefinitionBuilder foreignKey(ToOne relation, List<? extends Column<?>> columns) {
        return foreignKey(relation, columns, options -> {});
    }

    @Override
    public DefinitionBuilder foreignKey(
            ToOne relation, List<? extends Column<?>> columns, Consumer<ForeignKeyOptions> options) {
        ForeignKeySpec spec = new ForeignKeySpec(relation, allOf(type, columns));
        spec.configure(options);
        spec.require(!spec.soft || spec.target != null, "is soft, so it must say what it references(…)");
        return add(spec);
    }

    @Override
    public DefinitionBuilder junction(Relation<?> relation, EntityType through, EntityType target) {
        return junction(relation, through, target, options -> {});
    }

    @Override
    public DefinitionBuilder junction(
            Relation<?> relation, EntityType through, EntityType target, Consumer<JunctionOptions> options) {
        return add(new JunctionSpec(relation, through, target), options);
    }

    @Override
    public DefinitionBuilder relation(Relation<?> relation, Consumer<RelationOptions> options) {
        return add(new RelationSpec.Existing(relation), options);
    }

    @Override
    public DefinitionBuilder transientAttribute(Attribute<?> attribute) {
        return transientAttribute(attribute, options -> {});
    }

    @Override
    public <T> DefinitionBuilder transientAttribute(Attribute<T> attribute, Consumer<TransientOptions<T>> options) {
        return add(new TransientSpec<>(plain(attribute)), options);
    }

    @Override
    public <T> DefinitionBuilder derived(
            Attribute<T> attribute,
            List<? extends Attribute<?>> sources,
            Function<Entity, ? extends @Nullable T> function) {
        return derived(attribute, sources, function, options -> {});
    }

    @Override
    public <T> DefinitionBuilder derived(
            Attribute<T> attribute,
            List<? extends Attribute<?>> sources,
            Function<Entity, ? extends @Nullable T> function,
            Consumer<AttributeOptions> options) {
        return add(new DerivedSpec(plain(attribute), allOf(type, sources), function), options);
    }

    private <T> Attribute<T> plain(Attribute<T> attribute) {
        require(
                attribute.getClass() == Attribute.class,
                "needs a handle from attribute(…) for '" + attribute.name() + "', which the database does not know");
        return attribute;
    }

    private <S> DefinitionBuilder add(Spec<S> spec, Consumer<S> options) {
        spec.configure(options);
        return add(spec);
    }

    private DefinitionBuilder add(Spec<?> spec) {
        requireName(allOf(type, List.of(spec.handle)).get(0).name(), spec.handle instanceof Column);
        require(specs.putIfAbsent(spec.name(), spec) == null, "declares '" + spec.name() + "' twice");
        return this;
    }

    @Override
    public EntityDefinition build() {
        Definition definition = new Definition(
                type,
                table,
                query,
                groupBy,
                primaryKey,
                order,
                readOnly,
                optimisticLocking,
                caption,
                label,
                List.copyOf(validators),
                List.copyOf(conditions.values()),
                Map.copyOf(exposed),
                Collections.unmodifiableMap(new LinkedHashMap<>(specs)));
        require(
                (table == null || !definition.isDerivedTable()) && (query == null || groupBy.isEmpty()),
                "can have only one of table, query and groupBy");
        require(definition.columns().stream().filter(spec -> spec.version).count() <= 1, "can have only one version");
        require(
                !groupBy.isEmpty() || definition.columns().stream().allMatch(spec -> spec.aggregate == null),
                "has an aggregate, so it needs groupBy(…)");
        for (String name : exposed.keySet()) {
            require(
                    conditions.containsKey(name),
                    "has no condition '" + name + "' to expose." + Suggestions.hint(name, conditions.keySet()));
        }
        return definition;
    }
}
