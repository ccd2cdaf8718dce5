package dev.rowgraph.codegen.internal;

import dev.rowgraph.internal.model.Names;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** Turns the names of types and attributes into Java identifiers. An underscore at an end mends what cannot be one. */
final class JavaNames {
    private static final Pattern WORD_START = Pattern.compile("(?<=.)(?=[\\p{Lu}\\p{Lt}])");
    private static final Pattern WINDOWS_DEVICE = Pattern.compile("con|prn|aux|nul|(com|lpt)[0-9]");
    private static final Set<String> OBJECT_METHODS =
            Set.of("clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");

    /** In lower case, since some file systems ignore case. */
    private final Set<String> taken = new HashSet<>();

    /** {@code invoice_line} gives {@code InvoiceLine}. */
    String claimClass(String typeName) {
        String name = Stream.of(typeName.split("_+", -1))
                .filter(word -> !word.isEmpty())
                .map(Names::capitalized)
                .collect(Collectors.joining());
        return claim(WINDOWS_DEVICE.matcher(name.toLowerCase(Locale.ROOT)).matches() ? name + "_" : name);
    }

    /** {@code unitPrice} gives {@code UNIT_PRICE}. */
    String claimConstant(String attributeName) {
        return claim(WORD_START.matcher(attributeName).replaceAll("_").toUpperCase(Locale.ROOT));
    }

    /** A record's component finds its attribute by this name, with or without the underscores. */
    static String component(String attributeName) {
        String name = identifier(attributeName);
        return SourceVersion.isKeyword(name) || OBJECT_METHODS.contains(name) ? name + "_" : name;
    }

    private String claim(String wanted) {
        String name = identifier(wanted);
        while (!taken.add(name.toLowerCase(Locale.ROOT))) {
            name += "_";
        }
        return name;
    }

    private static String identifier(String name) {
        String parts = name.replaceAll("\\P{javaJavaIdentifierPart}", "_");
        return Character.isJavaIdentifierStart(parts.codePointAt(0)) ? parts : "_" + parts;
    }
}
