package dev.rowgraph.web.internal.csv;

import dev.rowgraph.web.internal.http.Limits;
import dev.rowgraph.web.internal.http.Problem;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The table in a file: its separator, its header below any title lines, and its rows. */
final class Sheet {

    private static final String SEPARATORS = ",;\t|";
    private static final Pattern SEPARATOR_HINT =
            Pattern.compile("\"?sep=([^\"\r\n])\"?[,;\t| ]*(?=[\r\n])", Pattern.CASE_INSENSITIVE);
    private static final int SAMPLE_LENGTH = 256 * 1024;
    private static final int LINES_WITH_HEADER = 50;

    private record Candidate(char separator, Line header, long knownNames) {}

    private final Upload upload;
    private final Charset charset;
    private final Limits limits;
    private final Candidate found;

    Sheet(Upload upload, Charset charset, HeaderNames names, Limits limits) throws IOException {
        this.upload = upload;
        this.charset = charset;
        this.limits = limits;
        String sample = sample();
        Matcher hint = SEPARATOR_HINT.matcher(sample);
        boolean hinted = hint.lookingAt();
        String text = hinted ? sample.substring(hint.end()) : sample;
        found = (hinted ? hint.group(1) : SEPARATORS)
                .chars()
                .boxed()
                .flatMap(separator -> candidates(text, (char) separator.intValue(), names).stream())
                .reduce((first, later) -> later.knownNames() > first.knownNames() ? later : first)
                .orElseThrow(() -> Mistakes.only(
                        1,
                        null,
                        "format",
                        "must be a header that names the columns, but the file is empty or has an unclosed quote"));
    }

    private String sample() throws IOException {
        char[] sample = new char[SAMPLE_LENGTH];
        return new String(sample, 0, Math.max(0, open().read(sample)));
    }

    private List<Candidate> candidates(String sample, char separator, HeaderNames names) {
        List<Candidate> candidates = new ArrayList<>();
        try {
            Lines.read(new StringReader(sample), separator, 0, limits, line -> {
                if (!line.isEmpty()) {
                    long known = line.cells().stream()
                            .filter(Objects::nonNull)
                            .distinct()
                            .filter(cell -> !names.meanings(cell).isEmpty())
                            .count();
                    candidates.add(new Candidate(separator, line, known));
                }
                return line.number() < LINES_WITH_HEADER;
            });
            return candidates;
        } catch (Problem notWithThisSeparator) {
            return candidates;
        }
    }

    private BufferedReader open() throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(upload.open(), charset), SAMPLE_LENGTH);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    char separator() {
        return found.separator();
    }

    Line header() {
        return found.header();
    }

    /** Reads the rows below the header that are not empty. */
    void forEachRow(Consumer<Line> action) {
        try {
            BufferedReader text = open();
            long above = header().number() - 1;
            for (long i = 0; i < above; i++) {
                text.readLine();
            }
            Lines.read(text, separator(), above, limits, line -> {
                if (line.number() > header().number() && !line.isEmpty()) {
                    action.accept(line);
                }
                return true;
            });
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
