package dev.rowgraph.internal.type;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The letters that differ only in case and accents. */
public final class Accents {

    /** Letters with a stroke, which Unicode does not take apart, each before its plain letter. */
    private static final String STROKED = "øołlđdħhıi";

    /** The Latin, Greek and Cyrillic letters lie below this. */
    private static final int END_OF_LETTERS = 0x2000;

    /** A class of the accents that are written after their letter. */
    private static final String MARKS = "[\u0300-\u036f]";

    private static final Map<Integer, String> VARIANTS = IntStream.range(0, END_OF_LETTERS)
            .filter(Character::isLetter)
            .boxed()
            .collect(Collectors.groupingBy(Accents::plain, Collectors.mapping(Character::toString, joining())));

    private Accents() {}

    private static int plain(int letter) {
        String parts = Normalizer.normalize(Character.toString(letter), Normalizer.Form.NFD)
                .replaceAll(MARKS, "");
        int base = Character.toLowerCase(parts.codePointCount(0, parts.length()) == 1 ? parts.codePointAt(0) : letter);
        int stroked = STROKED.indexOf(base);
        return stroked >= 0 && stroked % 2 == 0 ? STROKED.charAt(stroked + 1) : base;
    }

    /** For each character of the word, all that count as the same. */
    public static List<String> variants(String word) {
        return Normalizer.normalize(word, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(each -> VARIANTS.getOrDefault(plain(each), Character.toString(each)))
                .toList();
    }

    /** A regular expression for the word, in the syntax that Java, POSIX and PCRE share. */
    public static String regex(String word) {
        return variants(word).stream()
                .map(same -> Character.isLetter(same.codePointAt(0))
                        ? "[" + same + "]" + MARKS + "*"
                        : same.matches("\\p{Punct}") ? "\\" + same : same)
                .collect(joining());
    }
}
