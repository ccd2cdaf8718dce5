package dev.rowgraph.internal.model;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.Spi;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns SQL names into the names of types and attributes. These end up in URLs and code, so the rules never change. */
@Spi
public final class Names {
    private static final Set<String> PLURAL_WITH_ES = Set.of("status", "bus", "bonus", "campus", "census", "virus");
    private static final Map<String, String> IRREGULAR_PLURALS =
            Map.of("child", "children", "children", "children", "person", "people", "people", "people");
    private static final Pattern SIBILANT_END = Pattern.compile(".*(ss|x|z|ch|sh)");
    private static final Pattern CONSONANT_Y_END = Pattern.compile(".*[b-df-hj-np-tv-z]y");
    private static final Pattern NO_PLURAL =
            Pattern.compile(".*(ss|us|is|series|species|news|alias)(?<!menus|skus|apis|wikis)|.?s");
    private static final Pattern PLURAL_OF_IE = Pattern.compile("(mov|cook|[ptl]|calor)ies");
    private static final Pattern PLURAL_IN_ES =
            Pattern.compile(".*(ss|x|zz|(?<!ca)ch|sh|status|bus|bonus|campus|census|virus|alias)es");
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{M}\\p{Nd}]+");

    private Names() {}

    /** The name's words in lower case, split at separators and at changes of case. */
    public static List<String> words(String name) {
        List<String> words = new ArrayList<>();
        SEPARATORS
                .splitAsStream(name)
                .filter(run -> !run.isEmpty())
                .forEach(run -> splitAtCase(run.codePoints().toArray(), words));
        return words;
    }

    private static void splitAtCase(int[] run, List<String> words) {
        int start = 0;
        int lastLetter = 0;
        for (int i = 0; i < run.length; i++) {
            boolean lowerFollows = i + 1 < run.length && Character.isLowerCase(run[i + 1]);
            if (Character.isUpperCase(run[i])
                    && (Character.isLowerCase(lastLetter) || (Character.isUpperCase(lastLetter) && lowerFollows))) {
                words.add(new String(run, start, i - start).toLowerCase(Locale.ROOT));
                start = i;
            }
            lastLetter = Character.isLetter(run[i]) ? run[i] : lastLetter;
        }
        words.add(new String(run, start, run.length - start).toLowerCase(Locale.ROOT));
    }

    public static String type(String sqlName) {
        List<String> words = words(sqlName);
        return words.isEmpty() ? "table" : String.join("_", words);
    }

    public static String attribute(String sqlName) {
        List<String> words = words(sqlName);
        return words.isEmpty() ? "column" : camel(words);
    }

    public static String camel(List<String> words) {
        return words.get(0) + words.stream().skip(1).map(Names::capitalized).collect(joining());
    }

    public static String capitalized(String word) {
        int first = word.codePointAt(0);
        return Character.toString(Character.toTitleCase(first)) + word.substring(Character.charCount(first));
    }

    /** The name in words: {@code unitPrice} gives "Unit price". */
    public static String caption(String name) {
        List<String> words = words(name);
        return words.isEmpty() ? name : capitalized(String.join(" ", words));
    }

    /** The words in camel case, with the last one in the plural. */
    public static String plural(List<String> words) {
        List<String> plural = new ArrayList<>(words);
        plural.add(plural(plural.remove(plural.size() - 1)));
        return camel(plural);
    }

    private static String plural(String word) {
        if (PLURAL_WITH_ES.contains(word) || SIBILANT_END.matcher(word).matches()) {
            return word + "es";
        } else if (CONSONANT_Y_END.matcher(word).matches()) {
            return word.substring(0, word.length() - 1) + "ies";
        }
        return IRREGULAR_PLURALS.getOrDefault(word, word.endsWith("s") ? word : word + "s");
    }

    /** The words, with the last one in the singular. */
    public static List<String> singular(List<String> words) {
        List<String> singular = new ArrayList<>(words);
        singular.add(singular(singular.remove(singular.size() - 1)));
        return singular;
    }

    private static String singular(String word) {
        if (word.equals("children") || word.equals("people")) {
            return word.equals("people") ? "person" : "child";
        } else if (!word.endsWith("s") || NO_PLURAL.matcher(word).matches()) {
            return word;
        } else if (word.endsWith("ies") && !PLURAL_OF_IE.matcher(word).matches()) {
            return word.substring(0, word.length() - 3) + "y";
        }
        return word.substring(0, word.length() - (PLURAL_IN_ES.matcher(word).matches() ? 2 : 1));
    }

    /** Adds the name to those taken, with the lowest suffix from 2 if it is taken already. */
    public static String claim(String name, Set<String> taken) {
        String free = name;
        for (int suffix = 2; !taken.add(free); suffix++) {
            free = name + suffix;
        }
        return free;
    }
}
