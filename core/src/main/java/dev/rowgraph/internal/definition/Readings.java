package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Conversion;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.internal.type.JsonSyntax;
import dev.rowgraph.internal.type.SqlType;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a column as what it holds, where its type says less: bytes as text, text as JSON, a number as a boolean. */
public final class Readings {
    private static final Pattern PLAIN_BYTES = Pattern.compile("(?i)bytea|.*(binary|blob).*");
    private static final int UUID_BYTES = 16;

    private Readings() {}

    /** Reads every column of plain bytes as text. Geometries and the like stay as they are. */
    public static void binaryAsText(DomainDraft domain) {
        for (TypeDraft type : domain.types) {
            for (FieldDraft field : type.fields) {
                SqlType stored = requireNonNull(field.column()).type();
                if (stored.valueType() == ValueType.BINARY
                        && PLAIN_BYTES.matcher(stored.name()).matches()) {
                    apply(field, ValueType.TEXT);
                }
            }
        }
    }

    static void apply(FieldDraft field, ValueType wanted) {
        SqlType stored = requireNonNull(field.column()).type();
        Conversion conversion = wanted == stored.valueType() ? Conversion.NONE : conversion(stored, wanted);
        if (conversion == null) {
            throw new Mismatch("A column of the type " + stored.name() + " cannot be read as "
                    + wanted.name().toLowerCase(Locale.ROOT) + ".");
        }
        field.conversion = conversion;
        field.valueClass = wanted.valueClass();
        field.holdsJson = wanted == ValueType.JSON && stored.valueType() != ValueType.JSON;
    }

    private static @Nullable Conversion conversion(SqlType stored, ValueType wanted) {
        boolean bytes = stored.valueType() == ValueType.BINARY;
        boolean text = stored.isPlainText();
        return switch (wanted) {
            case TEXT -> bytes ? Conversion.UTF_8 : null;
            case JSON -> bytes || text ? json(bytes ? Conversion.UTF_8 : Conversion.NONE) : null;
            case UUID ->
                bytes
                        ? new Conversion(id -> bytes((UUID) id), each -> uuid((byte[]) each))
                        : text ? new Conversion(Object::toString, each -> uuid((String) each)) : null;
            case BOOLEAN ->
                stored.isWholeNumber()
                        ? truth(number(1, stored), number(0, stored))
                        : text && stored.size() == 1 ? truth("Y", "N") : null;
            default -> null;
        };
    }

    private static Conversion json(Conversion asText) {
        return new Conversion(
                json -> asText.forward().apply(validJson(json)),
                stored -> validJson(asText.backward().apply(stored)));
    }

    private static Object validJson(Object text) {
        if (!JsonSyntax.isValid((String) text)) {
            throw new BadValueException("is not JSON");
        }
        return text;
    }

    private static byte[] bytes(UUID id) {
        return ByteBuffer.allocate(UUID_BYTES)
                .putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits())
                .array();
    }

    private static UUID uuid(byte[] bytes) {
        if (bytes.length != UUID_BYTES) {
            throw new BadValueException("is not a UUID");
        }
        ByteBuffer halves = ByteBuffer.wrap(bytes);
        return new UUID(halves.getLong(), halves.getLong());
    }

    private static Object uuid(String text) {
        return Conversions.convert(text, UUID.class, ZoneOffset.UTC);
    }

    private static Object number(int value, SqlType type) {
        return Conversions.convert(value, type.valueType().valueClass(), ZoneOffset.UTC);
    }

    /** Only the two values that are written are read, since a filter would find no other. */
    private static Conversion truth(Object yes, Object no) {
        return new Conversion(truth -> (Boolean) truth ? yes : no, stored -> {
            if (!stored.equals(yes) && !stored.equals(no)) {
                throw new BadValueException("is neither " + yes + " nor " + no);
            }
            return stored.equals(yes);
        });
    }
}
