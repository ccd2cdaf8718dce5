package dev.rowgraph.internal.write;

import dev.rowgraph.Violation;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.Flaw;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the row and the attribute that the database refused, which its error does not say. */
final class Blame {

    private static final Pattern PLAIN_TEXT = Pattern.compile("(?i)char|text|clob");

    private Blame() {}

    /** @param suspects the rows that the failed statements may have written */
    static Violation place(Violation refusal, String driversMessage, List<Node> suspects) {
        if (refusal.code().equals("rowgraph.unstorable") && refusal.attribute().isEmpty()) {
            for (Node node : suspects) {
                for (Field field : node.type().storedFields()) {
                    if (isQuoted(node, field, driversMessage)) {
                        return Flaw.of(
                                        "unstorable",
                                        "is no valid " + field.sqlType().name())
                                .on(field.handle())
                                .at(node.row, node.place.pointer());
                    }
                }
            }
        }
        return suspects.size() == 1
                ? refusal.at(suspects.get(0).row, suspects.get(0).place.pointer())
                : refusal;
    }

    /** A type that Rowgraph knows only as text is parsed by the database, which quotes what it cannot read. */
    private static boolean isQuoted(Node node, Field field, String driversMessage) {
        return node.row.value(field) instanceof String text
                && (node.fate == Node.Fate.INSERT || node.changes(field))
                && driversMessage.contains('"' + text + '"')
                && !PLAIN_TEXT.matcher(field.sqlType().name()).find();
    }
}
