package dev.rowgraph.web.internal.csv;

import dev.rowgraph.web.internal.http.Charsets;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides how a file is encoded, from all of its bytes. */
final class Encoding {

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final String REMEDY =
            "Save the file as UTF-8, or name its encoding, as in Content-Type: text/csv; charset=windows-1251.";

    private Encoding() {}

    static Charset of(Upload upload, @Nullable Charset declared) throws IOException {
        byte[] start = upload.open().readNBytes(4);
        if (List.of("504b0304", "d0cf11e0").contains(HexFormat.of().formatHex(start))) {
            throw Mistakes.only(1, null, "format", "is the start of a workbook or an archive. Save the sheet as CSV.");
        }
        Charset evident = Charsets.evident(start);
        Charset charset = evident != null ? evident : declared != null ? declared : StandardCharsets.UTF_8;
        Scan scan = new Scan(upload, charset, false);
        if (scan.bad == 0) {
            return charset;
        } else if (evident != null || declared != null || scan.beyondAscii >= scan.bad) {
            throw Mistakes.only(
                    scan.firstBadLine,
                    null,
                    "encoding",
                    "is not " + charset.name()
                            + (evident == null && declared == null ? ", although other lines are. " : ". ") + REMEDY);
        }
        Scan western = new Scan(upload, WINDOWS_1252, true);
        if (western.bad > 0) {
            throw Mistakes.only(
                    western.firstBadLine,
                    null,
                    "encoding",
                    "is neither UTF-8 nor likely to be Windows-1252. " + REMEDY);
        }
        return WINDOWS_1252;
    }
}
