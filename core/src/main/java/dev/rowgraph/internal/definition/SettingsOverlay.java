package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.EntityType;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.ColumnRole;
import dev.rowgraph.internal.model.Conversion;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.LabelPattern;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.ReferenceDraft;
import dev.rowgraph.internal.model.RelationDraft;
import dev.rowgraph.internal.model.SqlTemplate;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.type.SqlType;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays the properties of one type over its draft, in steps between which the definitions are laid. Names and readings
 * come first, so a definition meets them as if they had been discovered.
 */
final class SettingsOverlay {
    static final String PREFIX = "rowgraph.types.";

    private final String property;
    private final TypeSettings settings;
    private final TypeDraft type;
    private final Drafts drafts;
    private final Mismatches mismatches;

    /** Each fails if a definition has undone a setting. */
    private final Map<String, BooleanSupplier> stillHolds = new LinkedHashMap<>();

    private final Set<RelationDraft> namedByDefinitions = new HashSet<>();

    SettingsOverlay(String key, TypeSettings settings, TypeDraft type, Drafts drafts, Mismatches mismatches) {
        this.property = PREFIX + key + ".";
        this.settings = settings;
        this.type = type;
        this.drafts = drafts;
        this.mismatches = mismatches;
        type.configured = true;
    }

    private void attempt(String setting, Runnable step) {
        mismatches.attempt(property + setting, step);
    }

    private static void agree(boolean holds) {
        Mismatch.unless(holds, "An EntityDefinition says otherwise. Remove one of the two.");
    }

    void beforeDefinitions() {
        String name = settings.name();
        if (name != null && !name.equals(type.name)) {
            attempt("name", () -> {
                type.name = SettingNames.free(
                        name,
                        drafts.domain().types.stream().map(other -> other.name).toList());
                stillHolds.put("name", () -> type.name.equals(name));
            });
        }
        settings.attributes().forEach((key, attribute) -> {
            if (attribute.expression() == null) {
                attempt(
                        "attributes." + key,
                        () -> configure("attributes." + key, SettingNames.column(type, key), attribute));
            }
        });
    }

    private void configure(String setting, FieldDraft field, TypeSettings.AttributeSettings attribute) {
        String name = attribute.name() == null || attribute.name().equals(field.name)
                ? field.name
                : SettingNames.free(attribute.name(), Drafts.names(type.fields));
        if (attribute.as() != null) {
            Readings.apply(field, attribute.as());
            Conversion reading = field.conversion;
            stillHolds.put(setting + ".as", () -> field.conversion == reading);
        }
        if (attribute.name() != null) {
            field.name = name;
            stillHolds.put(setting + ".name", () -> field.name.equals(name));
        }
        if (attribute.filledByDatabase()) {
            field.filledByDatabase = true;
            type.table = type.table.reacting();
        }
    }

    /** Needs the attributes of the definitions. */
    void layAttributes(DraftSql sql) {
        stillHolds.forEach((setting, holds) -> attempt(setting, () -> agree(holds.getAsBoolean())));
        settings.attributes().forEach((key, attribute) -> {
            String expression = attribute.expression();
            if (expression != null) {
                attempt(
                        "attributes." + key,
                        () -> addExpression(
                                requireNonNullElse(attribute.name(), key), expression, attribute.as(), sql));
            }
        });
        if (!settings.key().isEmpty()) {
            attempt("key", this::setKey);
        }
        String version = settings.version();
        if (version != null) {
            attempt("version", () -> setVersion(SettingNames.column(type, version)));
        }
        settings.lazy()
                .forEach(name -> attempt("lazy", () -> {
                    FieldDraft field = selectable(name);
                    Mismatch.unless(!field.version, "'" + field.name + "' is a version, so it must be loaded.");
                    field.lazy = true;
                }));
        settings.searchable().forEach(name -> attempt("searchable", () -> selectable(name).searchable = true));
    }

    private FieldDraft selectable(String name) {
        FieldDraft field = SettingNames.field(type, name);
        Mismatch.unless(
                field.column() != null || field.origin instanceof Origin.Computed,
                "'" + field.name + "' is no column.");
        return field;
    }

    private void addExpression(String name, String expression, @Nullable ValueType given, DraftSql sql) {
        SettingNames.free(name, Drafts.names(type.fields));
        Mismatch.unless(
                given != ValueType.EMBEDDED && given != ValueType.ARRAY && given != ValueType.ENUM,
                "An expression cannot have this type.");
        SqlTemplate template = SqlTemplate.parse(expression);
        FieldDraft field =
                new FieldDraft(name, new Origin.Computed(template, SqlType.of(ValueType.TEXT)), String.class);
        String selected = sql.column(type, field);
        sql.check(selected, sql.table(type));
        ValueType valueType =
                given != null || sql.probe() == null ? given : sql.probe().typeOf(selected, sql.table(type));
        if (valueType == null) {
            throw new Mismatch(
                    "The database does not tell the type of its value. Say it with 'as', such as text, long or decimal.");
        }
        field.origin = new Origin.Computed(template, SqlType.of(valueType));
        field.valueClass = valueType.valueClass();
        type.fields.add(field);
    }

    private void setKey() {
        List<FieldDraft> key = settings.key().stream()
                .map(name -> SettingNames.column(type, name))
                .distinct()
                .toList();
        Mismatch.unless(
                type.primaryKey.isEmpty() || Set.copyOf(key).equals(Set.copyOf(type.primaryKey)),
                "Its key is " + Drafts.names(type.primaryKey) + " already.");
        drafts.domain().setKey(type, key);
    }

    private void setVersion(FieldDraft field) {
        TableColumn column = requireNonNull(field.column());
        Mismatch.unless(
                column.type().isWholeNumber() && !column.computed() && Number.class.isAssignableFrom(field.valueClass),
                "A version must be a whole number that can be written.");
        agree(type.fields.stream().noneMatch(other -> other.version && other != field)
                && !field.lazy
                && field.insertable
                && field.updatable
                && field.generator == null
                && field.defaultValue == null);
        field.version = true;
    }

    /**
     * Needs the keys of all types, and the foreign keys of the definitions.
     *
     * @return the columns whose references are settled, so that none is to be inferred
     */
    Set<FieldDraft> layReferences() {
        Set<FieldDraft> settled = new HashSet<>();
        settings.references()
                .forEach((name, target) -> attempt("references." + name, () -> {
                    FieldDraft column = SettingNames.column(type, name);
                    settled.add(column);
                    if (!target.isBlank()) {
                        refer(column, target.split("\\.", 2));
                    }
                }));
        return settled;
    }

    /** @param target a type, and perhaps its attribute */
    private void refer(FieldDraft column, String[] target) {
        TypeDraft parent = SettingNames.type(drafts.domain(), target[0]);
        List<FieldDraft> referenced = target.length == 1 ? List.of() : List.of(SettingNames.column(parent, target[1]));
        List<ReferenceDraft> existing = drafts.domain().references.stream()
                .filter(reference -> reference.columns.equals(List.of(column)))
                .toList();
        if (existing.stream()
                .noneMatch(reference -> reference.parent == parent
                        && (referenced.isEmpty() || reference.parentColumns.equals(referenced)))) {
            agree(existing.stream().noneMatch(reference -> reference.toOne.soft));
            drafts.domain()
                    .references
                    .add(RelationOverlay.soft(type, List.of(column), parent, referenced)
                            .optional());
        }
    }

    void beforeNaming() {
        drafts.relations(type).values().forEach(side -> namedByDefinitions.add(side.relation()));
    }

    void renameRelations() {
        Map<String, Drafts.Side> discovered = drafts.relations(type);
        settings.relations()
                .forEach((key, relation) -> attempt("relations." + key, () -> {
                    RelationDraft renamed = SettingNames.find(key, discovered.entrySet(), Map.Entry::getKey)
                            .orElseThrow(() -> new Mismatch(type.name + " has no relation '" + key + "'."
                                    + Suggestions.hint(key, discovered.keySet())))
                            .getValue()
                            .relation();
                    if (!relation.name().equals(renamed.name)) {
                        agree(!namedByDefinitions.contains(renamed));
                        renamed.name = SettingNames.free(
                                relation.name(),
                                Stream.concat(
                                                Drafts.names(type.fields).stream(),
                                                drafts.relations(type).keySet().stream())
                                        .toList());
                        renamed.longName = null;
                    }
                }));
    }

    /** Needs all that the definitions say. */
    void finish() {
        for (ColumnRole role : ColumnRole.values()) {
            String name = settings.attributeFor(role);
            if (name != null) {
                attempt(role.word(), () -> ColumnRoles.assign(type, SettingNames.column(type, name), role));
            }
        }
        String caption = settings.caption();
        if (caption != null) {
            attempt("caption", () -> {
                agree(type.caption == null || type.caption.equals(caption));
                type.caption = caption;
            });
        }
        String label = settings.label();
        if (label != null) {
            attempt("label", () -> setLabel(new LabelPattern(label)));
        }
        if (!settings.order().isEmpty()) {
            attempt("order", () -> {
                List<OrderSpec> order =
                        settings.order().stream().map(this::term).toList();
                agree(type.defaultOrder.isEmpty() || type.defaultOrder.equals(order));
                type.defaultOrder = order;
            });
        }
        Boolean writable = settings.writable();
        if (writable != null) {
            attempt("writable", () -> setWritable(writable));
        }
    }

    private void setLabel(LabelPattern given) {
        agree(type.label == null);
        Mismatch.unless(!given.attributes().isEmpty(), "It names no attribute. Write one as {name}.");
        type.labelPattern = new LabelPattern(given.filled(name -> "{" + selectable(name).name + "}"));
        type.label = type.labelPattern;
    }

    private OrderSpec term(String text) {
        boolean descending = text.startsWith("-");
        FieldDraft field = selectable(text.substring(descending ? 1 : 0));
        return new OrderSpec(List.of(), EntityType.of(type.name).column(field.name, field.valueClass), descending);
    }

    private void setWritable(boolean writable) {
        if (writable) {
            agree(!type.readOnly);
            Mismatch.unless(!type.table.is(Table.Trait.UNWRITABLE), "Rowgraph cannot write it on this database.");
            Mismatch.unless(
                    !type.table.view() || !type.primaryKey.isEmpty(),
                    "A view needs a key to be written. Set " + property + "key.");
        }
        type.readOnly = !writable;
        type.writableView = writable && type.table.view();
    }
}
