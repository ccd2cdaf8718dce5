package dev.rowgraph.web.internal.csv;

import dev.rowgraph.web.internal.csv.WesternText.Word;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Charsets;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides how a file is encoded, from all of its bytes. */
final class Encoding {

    /** The first bytes of a zip archive, as .xlsx and .ods are, and of an .xls file. */
    private static final List<String> WORKBOOKS = List.of("504b0304", "d0cf11e0");

    private static final String REMEDY =
            "Save the file as UTF-8, or name its encoding, as in Content-Type: text/csv; charset=windows-1250.";

    private Encoding() {}

    static Charset of(Upload upload, @Nullable Charset declared) throws IOException {
        byte[] start = upload.open().readNBytes(4);
        if (WORKBOOKS.contains(HexFormat.of().formatHex(start))) {
            throw FileViolations.only(
                    1, null, "format", "is the start of a workbook or an archive. Save the sheet as CSV.");
        }
        Charset evident = Charsets.evident(start);
        Charset charset = evident != null ? evident : declared != null ? declared : StandardCharsets.UTF_8;
        // Files that are labelled Latin-1 mean € and curly quotes where it has control characters.
        if (charset.equals(StandardCharsets.ISO_8859_1) && new Scan(upload, WesternText.CHARSET, null).bad == 0) {
            return WesternText.CHARSET;
        }
        Scan scan = new Scan(upload, charset, null);
        if (scan.bad == 0) {
            return charset;
        }
        String isNot = "is not " + charset.name() + ". ";
        if (evident != null) {
            throw FileViolations.only(scan.firstBadLine, null, "encoding", isNot + "Save the whole file as UTF-8.");
        } else if (declared != null) {
            throw askForCharset(scan.firstBadLine, isNot);
        }
        requireWestern(upload, scan);
        return WesternText.CHARSET;
    }

    private static void requireWestern(Upload upload, Scan asUtf8) throws IOException {
        WesternText text = new WesternText();
        Scan asWestern = new Scan(upload, WesternText.CHARSET, text);
        Word objection = text.objection();
        Word inUtf8 = text.wordInUtf8();
        if (asUtf8.beyondAscii > asUtf8.bad || (inUtf8 != null && (objection == null || objection.equals(inUtf8)))) {
            throw askForCharset(asUtf8.firstBadLine, "is not UTF-8, although other lines are. ");
        } else if (objection != null) {
            throw askForCharset(
                    objection.line(),
                    "is neither UTF-8 nor likely to be Windows-1252, in which it would have "
                            + ApiException.quote(objection.text()) + ". ");
        } else if (asWestern.bad > 0) {
            throw askForCharset(asWestern.firstBadLine, "is neither UTF-8 nor Windows-1252. ");
        }
    }

    private static ApiException askForCharset(long line, String cause) {
        FileViolations violations = new FileViolations();
        violations.add(line, null, "encoding", cause + REMEDY).put("parameter", "charset");
        return violations.toException();
    }
}
