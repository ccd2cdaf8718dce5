package dev.rowgraph;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.internal.definition.DefinitionBuilder;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.query.Condition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names a table or view, and makes the handles of its attributes.
 *
 * <pre>{@code
 * public interface Album {
 *     EntityType TYPE = EntityType.of("album");
 *     Column<Integer> ID = TYPE.column("albumId", Integer.class);
 *     TextColumn TITLE = TYPE.text("title");
 *     ToOne ARTIST = TYPE.toOne("artist");
 *     ToMany TRACKS = TYPE.toMany("tracks");
 * }
 * }</pre>
 *
 * <p>Handles are values that refer to nothing else. One that fits nothing in the domain fails on first use.
 *
 * @since 1.0
 */
public final class EntityType {
    private final String name;

    private EntityType(String name) {
        this.name = name;
    }

    /** The type of this name, such as {@code invoice_line}. */
    public static EntityType of(String name) {
        return new EntityType(requireNonNull(name, "name"));
    }

    public String name() {
        return name;
    }

    /** A column, or an embedded record. A part of an embedded record is named by its path: {@code address.city}. */
    public <T> Column<T> column(String name, Class<T> valueClass) {
        return new Column<>(this, name, valueClass);
    }

    /** A text column, which can also be matched against patterns. */
    public TextColumn text(String name) {
        return new TextColumn(this, name);
    }

    /** An array column. */
    @SuppressWarnings("unchecked")
    public <E> Column<List<E>> array(String name, Class<E> elementClass) {
        requireNonNull(elementClass, "elementClass");
        return new Column<>(this, name, (Class<List<E>>) (Class<?>) List.class);
    }

    public ToOne toOne(String name) {
        return new ToOne(this, name);
    }

    public ToMany toMany(String name) {
        return new ToMany(this, name);
    }

    /** A transient or derived attribute, which the database does not know and so cannot filter or sort by. */
    public <T> Attribute<T> attribute(String name, Class<T> valueClass) {
        return new Attribute<>(this, name, valueClass);
    }

    /** Starts a definition, which says what the database cannot know about this type. */
    public EntityDefinition.Builder define() {
        return new DefinitionBuilder(this);
    }

    /** The named condition that this type's definition registers, with these values. */
    public Condition condition(String name, @Nullable Object... values) {
        return new Conditions.Named(this, name, Conditions.listOf(values));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EntityType type && name.equals(type.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
