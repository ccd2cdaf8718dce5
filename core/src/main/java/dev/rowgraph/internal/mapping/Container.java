package dev.rowgraph.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Paged;
import dev.rowgraph.internal.entity.Members;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a property keeps its value or its related objects in. */
enum Container {
    NONE,
    OPTIONAL,
    LIST,
    MUTABLE_LIST,
    SET,
    PAGED;

    /** The container that a record component of this class is. */
    static Container of(Class<?> declared) {
        if (declared == List.class || declared == Collection.class || declared == Iterable.class) {
            return LIST;
        } else if (declared == Optional.class) {
            return OPTIONAL;
        }
        return declared == Set.class ? SET : declared == Paged.class ? PAGED : NONE;
    }

    boolean holdsMany() {
        return this != NONE && this != OPTIONAL;
    }

    @Nullable
    Object wrap(@Nullable Object value) {
        return this == OPTIONAL ? Optional.ofNullable(value) : value;
    }

    @Nullable
    Object unwrap(@Nullable Object held) {
        return this == OPTIONAL && held != null ? ((Optional<?>) held).orElse(null) : held;
    }

    Object collect(Object[] members, Members.Window window) {
        List<Object> list = Arrays.asList(members);
        return switch (this) {
            case MUTABLE_LIST -> new ArrayList<>(list);
            case SET -> Collections.unmodifiableSet(new LinkedHashSet<>(list));
            case PAGED ->
                Paged.of(list, window.offset(), window.limit(), window.hasMore())
                        .withTotal(window.total());
            default -> Collections.unmodifiableList(list);
        };
    }

    /** The related objects, whether there can be one or many. */
    Iterable<?> contents(@Nullable Object held) {
        Object content = unwrap(held);
        return content == null ? List.of() : holdsMany() ? (Iterable<?>) content : List.of(content);
    }

    /** What {@code held} becomes with these contents. */
    @Nullable
    Object refilled(@Nullable Object held, Object[] contents) {
        if (!holdsMany()) {
            return wrap(contents.length == 0 ? null : contents[0]);
        } else if (this == PAGED && ((Paged<?>) requireNonNull(held)).items().size() == contents.length) {
            Iterator<Object> next = Arrays.asList(contents).iterator();
            return ((Paged<?>) held).map(old -> next.next());
        }
        return collect(contents, Members.Window.WHOLE);
    }
}
