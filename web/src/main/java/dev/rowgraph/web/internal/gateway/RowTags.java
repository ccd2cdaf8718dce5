package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;

/** A row's tag is a hash, in quotes, of its visible columns that are not lazy. */
public final class RowTags {
    private static final int TAG_BYTES = 16;
    private static final int PIECE = 8192;

    private RowTags() {}

    public static String of(Caller caller, Row row) {
        MessageDigest digest = sha256();
        for (Field field : row.model().eagerFields()) {
            if (caller.view.sees(field)) {
                Object value = row.value(field);
                String text = value == null ? "-" : field.format(value);
                add(digest, value == null ? "" : text.length() + ":");
                add(digest, text);
            }
        }
        return '"'
                + Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.copyOf(digest.digest(), TAG_BYTES))
                + '"';
    }

    /** In pieces, so that a long value is not copied whole. */
    private static void add(MessageDigest digest, String text) {
        int start = 0;
        while (start < text.length()) {
            int end = start + Math.min(PIECE, text.length() - start);
            end -= end < text.length() && Character.isHighSurrogate(text.charAt(end - 1)) ? 1 : 0;
            digest.update(text.substring(start, end).getBytes(StandardCharsets.UTF_8));
            start = end;
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Whether all that the shape shows of a row stays the same as long as the tag does. */
    public static boolean cover(Shape shape) {
        return shape.includes().isEmpty()
                && shape.fields().stream().allMatch(field -> field.isEmbedded() || covers(field));
    }

    private static boolean covers(Member member) {
        if (!(member instanceof Field field) || field.isAdHoc()) {
            return false;
        } else if (field.origin() instanceof Origin.Derived derived) {
            return derived.sources().stream().map(field.owner()::member).allMatch(RowTags::covers);
        }
        return field.leaves().stream().noneMatch(Field::lazy);
    }
}
