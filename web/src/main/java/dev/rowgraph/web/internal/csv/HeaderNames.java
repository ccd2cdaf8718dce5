package dev.rowgraph.web.internal.csv;

import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The attributes that a header can name: by name, column name or caption, in any case and spacing. */
final class HeaderNames {

    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final CallerSchema schema;
    private final TypeModel type;
    private final List<Field> fields;
    private final Map<String, List<Field>> loosely = new HashMap<>();

    HeaderNames(Caller caller, TypeModel type) {
        schema = caller.schema();
        this.type = type;
        fields = caller.schema().fields(type).stream()
                .filter(field -> !field.isEmbedded())
                .toList();
        Stream.<Function<Field, String>>of(Field::name, HeaderNames::columnName, Field::caption)
                .forEach(naming -> fields.stream()
                        .collect(Collectors.groupingBy(naming.andThen(HeaderNames::fold)))
                        .forEach(loosely::putIfAbsent));
    }

    private static String columnName(Field field) {
        return field.isStored() ? field.column().name() : field.name();
    }

    /** The name without case, spaces and punctuation. */
    static String fold(String name) {
        return NO_LETTER
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    /** Empty for an unknown header, and several for an ambiguous one. */
    List<Field> meanings(String header) {
        return Stream.<Function<Field, String>>of(Field::name, HeaderNames::columnName)
                .flatMap(naming ->
                        fields.stream().filter(field -> naming.apply(field).equals(header.strip())))
                .findFirst()
                .map(List::of)
                .orElseGet(() -> loosely.getOrDefault(fold(header), List.of()));
    }

    /** Null unless the header names an attribute of a parent. */
    @Nullable
    ParentColumn ofParent(String header) {
        return ParentColumn.named(schema, type, header.strip());
    }

    /** Null, with a violation, unless these columns can name a parent. */
    @Nullable
    NamedParent parent(Link link, List<CellReader> readers, Line header, FileViolations violations) {
        return NamedParent.of(schema, link, readers, header, violations);
    }

    boolean isKnown(String header) {
        return loosely.containsKey(fold(header)) || ofParent(header) != null;
    }

    List<String> all() {
        return fields.stream().map(Field::name).toList();
    }
}
