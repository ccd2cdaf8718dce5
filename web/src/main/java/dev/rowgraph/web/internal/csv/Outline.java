package dev.rowgraph.web.internal.csv;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.web.internal.csv.Labels.Total;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What one line shows, taken alone, of being a total, a footer or a header.
 *
 * @param amounts the cells with a number that one could add up
 * @param words the other cells that are filled
 * @param label the first word, or the one that labels a total; empty if there is none
 * @param unlabelled whether there are only amounts, and the first column, where a label would be, is empty
 * @param header whether each cell names another attribute
 * @param rule whether each cell is a stroke of dashes or equals signs
 */
record Outline(
        BitSet amounts, BitSet words, String label, Total total, boolean unlabelled, boolean header, boolean rule) {

    /** Whether one word is all that the line holds. */
    boolean isLoneWord() {
        return words.cardinality() == 1 && amounts.isEmpty();
    }

    /** Whether an import could take the line for no row, depending on the lines around it. */
    boolean isSuspect() {
        return header
                || rule
                || unlabelled
                || total != Total.NO
                || (isLoneWord() && (Labels.isCounter(label) || Labels.isRemark(label)));
    }

    /** Outlines the lines under one header. */
    static final class Maker {

        private final List<@Nullable Field> columns;
        private final HeaderNames names;
        private int named;
        private final BitSet keys = new BitSet();
        private final BitSet addable = new BitSet();

        /** @param columns null for one that has no header */
        Maker(List<@Nullable Field> columns, HeaderNames names) {
            this.names = names;
            this.columns = columns;
            for (int i = 0; i < columns.size(); i++) {
                Field field = columns.get(i);
                if (field != null) {
                    named++;
                    keys.set(i, field.owner().hasPrimaryKey() && field.owner().inPrimaryKey(field));
                    addable.set(i, !keys.get(i) && !isReference(field) && (isNumeric(field) || isText(field)));
                }
            }
        }

        private static boolean isReference(Field field) {
            return field.owner().owningLinks().stream()
                    .anyMatch(link -> link.sourceFields().contains(field));
        }

        private static boolean isNumeric(Field field) {
            return Number.class.isAssignableFrom(field.valueType().valueClass());
        }

        private static boolean isText(Field field) {
            return field.valueType() == ValueType.TEXT;
        }

        /** @param cells gives a cell without spaces around it, and the empty string for null */
        Outline of(IntFunction<String> cells) {
            BitSet amounts = new BitSet();
            BitSet words = new BitSet();
            String label = "";
            Total total = Total.NO;
            boolean hasOwnKey = false;
            for (int i = 0; i < columns.size(); i++) {
                String cell = cells.apply(i);
                if (cell.isEmpty()) {
                    continue;
                }
                boolean digits = isMostlyDigits(cell);
                (digits && addable.get(i) ? amounts : words).set(i);
                Total says = digits ? Total.NO : Labels.total(cell);
                hasOwnKey |= keys.get(i) && says == Total.NO;
                if (says.compareTo(total) > 0 || (label.isEmpty() && words.get(i))) {
                    total = says;
                    label = cell;
                }
            }
            Field first = columns.isEmpty() ? null : columns.get(0);
            boolean unlabelled = words.isEmpty()
                    && !amounts.isEmpty()
                    && !amounts.get(0)
                    && (first == null || keys.get(0) || !isNumeric(first));
            return new Outline(
                    amounts,
                    words,
                    label,
                    hasOwnKey && total == Total.AMONG_WORDS ? Total.NO : total,
                    unlabelled,
                    words.cardinality() == named
                            && amounts.isEmpty()
                            && words.stream().allMatch(i -> names.isKnown(cells.apply(i)))
                            && words.stream().mapToObj(cells).distinct().count() == named,
                    words.cardinality() >= named
                            && amounts.isEmpty()
                            && words.stream().allMatch(i -> Labels.isRule(cells.apply(i))));
        }

        private static boolean isMostlyDigits(String cell) {
            boolean digit = false;
            for (int i = 0; i < cell.length(); i++) {
                if (Character.isLetter(cell.charAt(i))) {
                    return false;
                }
                digit |= Character.isDigit(cell.charAt(i));
            }
            return digit;
        }
    }
}
