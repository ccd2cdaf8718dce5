package dev.rowgraph.web.internal.csv;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether text that was decoded as Windows-1252 was written in it. Nearly any bytes can be decoded so, but those
 * of another encoding give words that no Western language has: Dvořák becomes Dvoøák. Statistical detectors need more
 * text than a few names, so this goes by the rules of spelling.
 */
final class WesternText {

    static final Charset CHARSET = Charset.forName("windows-1252");

    /** A run of letters and of characters beyond ASCII. */
    record Word(long line, String text) {}

    /** The accented letters of each language. One word does not draw on two of them. */
    private static final List<String> ALPHABETS = List.of(
            "àâæçéèêëîïôœùûüÿ", // French
            "äöüßé", // German
            "áéíóúüñ", // Spanish
            "áâãàçéêíóôõúü", // Portuguese
            "àçèéíïòóúüìù", // Catalan and Italian
            "áéíóúèëïöü", // Dutch
            "æøåéèêóòôü", // Danish and Norwegian
            "åäöéüšž", // Swedish and Finnish
            "äöüõšž", // Estonian
            "áéíóúýðþæö", // Icelandic
            "áíóúýðæø", // Faroese, which is told from Czech below
            "áéíóúäôšž"); // names from Central Europe that have the same bytes in both encodings

    /** Letters in places where their languages never have them, with what they are in other encodings. */
    private static final Pattern MISPLACED = anyOf(
            "è[aeoyí]|èi(?!x)|èu(?!$)|[ae]è|(?<!p)oè|èk", // č
            "ì(?!$)|[bpvmtdn]ì.|ù(?!$)|[^oiustgbnrcl]ù", // ě, ů
            "ò(?=[aeou])|eò$", // ň
            "^(?!.*ð)(?=.*ø).*[áíóúý]|[aeiou]ø[aiou]|^[pt]øe[^r]", // ř
            "iæ$|[aeou]æ(?![nrkgst])|æ[aou]$", // ć
            "ñ(?![aeiouáéíóúü])", // ń
            "œ(?![uidlsnt])|œl[aei]", // ś
            "[zjkw]ê(?!r|s$|$)|ê[bdgkz]", // ę
            "ã(?![oesb]|$)", // ă
            "õ$|^(?!.*õe)(?=.*õ).*(?:gy|sz|cs|zs|õr$|[áéíóú])", // ő
            "(?<![odmrl])û(?![tr]|ch|n[e]|n$)|û[^tlrcnmes]", // ű, ū
            "^ÿ|ÿ$|[^aeouh]ÿ", // ź, and ü of Mac Roman
            "[^aeiouyáéíóúäöüõr][šž](?:[^aeiouyáéíóúäöüõtkpl]|l[^aeiouáí]|$)", // ö of Mac Roman
            "^ð|ðð|[aeiou]þ$|[aeiou]á[aeiu]$|aáe", // đ, š, ş, and ß of DOS
            "[ae]à.|à[aeo]", // ą of Windows-1257
            "ç(?![aeiouàáâãéêíóôõúû]|$)|[ao]â|[^aeiouéqg]ï|î[aeiou]"); // ē, ā, ļ and ī of Windows-1257

    /** Signs in places where people do not put them, and capitals inside words. */
    private static final Pattern GARBLED = anyOf(
            "[ƒˆ˜¤¦¨¬¯¸]",
            "\\p{Ll}[\\p{Lu}&&[^A-Z]]|\\p{L}[\\p{Lu}&&[^A-Z]](?!ß)\\p{Ll}",
            "[\\p{Ll}&&[^a-zßµ]]\\p{Lu}{2}|^[\\p{Ll}&&[^a-zµ]]\\p{Lu}",
            "\\p{L}[‚„¡¿‹£¥¢§¶±¹¼½¾÷†‡‰]",
            "[£¥¢¶¹³¼¾†‡‰]\\p{L}|\\p{L}[”“›»«•©®™°²ºª]\\p{Ll}|^[ºª]\\p{Ll}{2}|^[€‚]\\p{Ll}{3,}$",
            "\\p{L}{2}[—–]\\p{Ll}$|\\P{L}\u00AD|^(?=.*[¹¼¾¶÷†‡‰])[^a-zA-Z]{4}",
            "\\p{L}{2}(?<![cdkm]m)³|\\p{L}{5}[ºª]",
            "[£¥¢§¶±¹¼½¾÷×†‡‰‹][\\p{L}&&[^a-zA-Zµ]]|[£¥¢§¶±¹¼½¾÷×†‡‰©®²³]{3}");

    /** Greek, Cyrillic, Hebrew, Arabic and Asian words have no ASCII letter, or long runs without one. So have a few Western ones. */
    private static final Pattern OTHER_SCRIPT =
            Pattern.compile("^(?![äöüßæøå]+$|çà$|þ[áóúæý]ð?$|[áæ]ð$)(?:[^a-z]{2,}$|.*[^a-z]{4})");

    /** ð, þ and ý are ğ, ş and ı in Turkish, and š and ž in the Baltic. They need some word that is surely Icelandic. */
    private static final Pattern ICELANDIC_LETTER = Pattern.compile("[ðþý]");

    private static final Pattern ICELANDIC_WORD =
            Pattern.compile("[ðþ].*[áéíóúæø]|[áéíóúæø].*[ðþ]|ður$|.ið$|rð|^(?:að|með|við|það)$|^þor|dóttir$");

    /** How the accented letters and the punctuation of UTF-8 begin, when they are read as Windows-1252. */
    private static final Pattern UTF_8_START = Pattern.compile("[ÂÃÄÅâ]");

    private static final Pattern BETWEEN_LETTERS = Pattern.compile("[\\P{L}ºªµ]+");
    private static final int LONGEST_WORD = 60;
    private static final int MOST_REMEMBERED = 20_000;

    /** A long Western text has a few foreign names and typing errors. */
    private static final int WORDS_FOR_EACH_ODD_ONE = 100;

    private final StringBuilder word = new StringBuilder();
    private final Set<String> seen = new HashSet<>();
    private boolean beyondAscii;
    private long wordLine;
    private long words;
    private long oddWords;
    private boolean icelandic;
    private @Nullable Word firstOdd;
    private @Nullable Word firstOfOtherScript;
    private @Nullable Word firstWithIcelandicLetter;
    private @Nullable Word firstInUtf8;

    private static Pattern anyOf(String... patterns) {
        return Pattern.compile(String.join("|", patterns));
    }

    /** Takes the text's next character. The last must be a line break. */
    void take(char c, long line) {
        boolean inWord = c > Byte.MAX_VALUE || Character.isLetter(c);
        if (!inWord || word.length() == LONGEST_WORD) {
            if (beyondAscii) {
                judge(new Word(wordLine, word.toString()));
            }
            word.setLength(0);
            beyondAscii = false;
        }
        if (inWord) {
            word.append(c);
            wordLine = line;
            beyondAscii |= c > Byte.MAX_VALUE;
        }
    }

    private void judge(Word next) {
        String text = next.text();
        if (seen.size() < MOST_REMEMBERED ? !seen.add(text) : seen.contains(text)) {
            return;
        }
        if (firstInUtf8 == null && isUtf8(text)) {
            firstInUtf8 = next;
        }
        boolean odd = GARBLED.matcher(text).find();
        for (String letters : BETWEEN_LETTERS.split(text.toLowerCase(Locale.ROOT), -1)) {
            odd |= !fitsAnAlphabet(letters) || MISPLACED.matcher(letters).find();
            if (OTHER_SCRIPT.matcher(letters).find()) {
                odd = true;
                firstOfOtherScript = firstOfOtherScript == null && letters.length() > 3 ? next : firstOfOtherScript;
            }
            icelandic |= !odd && ICELANDIC_WORD.matcher(letters).find();
            if (firstWithIcelandicLetter == null
                    && ICELANDIC_LETTER.matcher(letters).find()) {
                firstWithIcelandicLetter = next;
            }
        }
        words++;
        if (odd && oddWords++ == 0) {
            firstOdd = next;
        }
    }

    private static boolean isUtf8(String text) {
        return UTF_8_START.matcher(text).find()
                && !new String(text.getBytes(CHARSET), StandardCharsets.UTF_8).contains("\uFFFD")
                && !text.contains("\uFFFD");
    }

    private static boolean fitsAnAlphabet(String letters) {
        return ALPHABETS.stream()
                .anyMatch(alphabet -> letters.chars().allMatch(c -> c <= Byte.MAX_VALUE || alphabet.indexOf(c) >= 0));
    }

    /** A word that is written in UTF-8; null if there is none. */
    @Nullable
    Word wordInUtf8() {
        return firstInUtf8;
    }

    /** A word that speaks against Windows-1252; null if the text as a whole looks Western. */
    @Nullable
    Word objection() {
        return Stream.of(
                        oddWords * WORDS_FOR_EACH_ODD_ONE > words ? firstOdd : null,
                        firstOfOtherScript,
                        icelandic ? null : firstWithIcelandicLetter)
                .flatMap(Stream::ofNullable)
                .findFirst()
                .orElse(null);
    }
}
