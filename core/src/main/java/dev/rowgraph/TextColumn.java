package dev.rowgraph;

import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.query.Condition;

/**
 * A column of text, which can be matched against patterns.
 *
 * @since 1.0
 */
public final class TextColumn extends Column<String> {
    TextColumn(EntityType type, String name) {
        super(type, name, String.class);
    }

    /**
     * Matches with regard to case, on every database. {@code %} is any text, {@code _} is any one character, and a
     * backslash makes the next character stand for itself.
     */
    public Condition like(String pattern) {
        return new Conditions.Like(this, new LikePattern(pattern), false);
    }

    public Condition likeIgnoreCase(String pattern) {
        return new Conditions.Like(this, new LikePattern(pattern), true);
    }

    public Condition notLike(String pattern) {
        return Condition.not(like(pattern));
    }

    public Condition notLikeIgnoreCase(String pattern) {
        return Condition.not(likeIgnoreCase(pattern));
    }

    /** The text has no wildcards, so it may come from a user. */
    public Condition startsWith(String text) {
        return like(escape(text) + "%");
    }

    /**
     * The text has no wildcards, so it may come from a user.
     *
     * @since 1.1
     */
    public Condition endsWith(String text) {
        return like("%" + escape(text));
    }

    /** The text has no wildcards, so it may come from a user. */
    public Condition contains(String text) {
        return like("%" + escape(text) + "%");
    }

    /** The text has no wildcards, so it may come from a user. */
    public Condition containsIgnoreCase(String text) {
        return likeIgnoreCase("%" + escape(text) + "%");
    }

    /** The pattern that matches exactly this text. */
    public static String escape(String text) {
        return LikePattern.escape(text);
    }
}
