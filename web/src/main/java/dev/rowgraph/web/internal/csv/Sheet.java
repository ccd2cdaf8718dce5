package dev.rowgraph.web.internal.csv;

import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table in a file: its separator, its header, and the lines above and below that. */
final class Sheet {

    private static final String SEPARATORS = ",;\t|";
    private static final Pattern SEPARATOR_HINT =
            Pattern.compile("\"?sep=([^\"\r\n])\"?[,;\t| ]*(?=[\r\n])", Pattern.CASE_INSENSITIVE);
    private static final int SAMPLE_LENGTH = 256 * 1024;
    private static final int LINES_WITH_HEADER = 50;

    /** A line near the start, as one separator splits it, with the number of its cells that name an attribute. */
    record Candidate(char separator, Line line, long knownNames) {}

    private final Upload upload;
    private final Charset charset;
    private final Limits limits;
    private final List<Candidate> candidates = new ArrayList<>();
    private final Candidate header;
    private final boolean startsLikeExport;

    /** @param headerLine null to take the first of the lines that name the most attributes */
    Sheet(Upload upload, Charset charset, HeaderNames names, @Nullable Integer headerLine, Limits limits)
            throws IOException {
        this.upload = upload;
        this.charset = charset;
        this.limits = limits;
        String sample = sample();
        Matcher hint = SEPARATOR_HINT.matcher(sample);
        boolean hinted = hint.lookingAt();
        String text = hinted ? sample.substring(hint.end()) : sample;
        for (char separator : (hinted ? hint.group(1) : SEPARATORS).toCharArray()) {
            addCandidates(text, separator, names, headerLine);
        }
        int firstEnd = sample.indexOf("\r\n");
        boolean exportHeader = firstEnd > 0
                && (headerLine == null || headerLine == 1)
                && Stream.of(sample.substring(0, firstEnd).split(",", -1))
                        .allMatch(name -> names.all().contains(name) || names.ofParent(name) != null);
        header = candidates.stream()
                .filter(candidate -> !exportHeader || isOutsideQuotes(candidate))
                .reduce((best, next) -> next.knownNames() > best.knownNames() ? next : best)
                .orElseThrow(() -> FileViolations.only(
                        headerLine == null ? 1 : headerLine,
                        null,
                        "format",
                        "must be a header that names the columns, but "
                                + (headerLine == null
                                        ? "the file is empty or has an unclosed quote"
                                        : "is empty, within quotes, or too far down")));
        startsLikeExport = exportHeader && header().number() == 1;
    }

    /** Under another separator than the comma, part of an exported text of several lines could pass for a header. */
    private boolean isOutsideQuotes(Candidate candidate) {
        return candidate.separator() == ','
                || candidates.stream()
                        .anyMatch(other -> other.separator() == ','
                                && other.line().number() == candidate.line().number()
                                && other.line().quoted().isEmpty())
                || candidates.stream().noneMatch(other -> other.separator() == ',');
    }

    private String sample() throws IOException {
        char[] sample = new char[SAMPLE_LENGTH];
        return new String(sample, 0, Math.max(0, open().read(sample)));
    }

    private void addCandidates(String sample, char separator, HeaderNames names, @Nullable Integer headerLine) {
        try {
            Lines.read(new StringReader(sample), separator, 0, limits, line -> {
                if (!line.isEmpty() && (headerLine == null || line.number() == headerLine)) {
                    long known = line.filled().stream()
                            .distinct()
                            .filter(cell -> !names.meanings(cell).isEmpty() || names.ofParent(cell) != null)
                            .count();
                    candidates.add(new Candidate(separator, line, known));
                }
                return line.number() < (headerLine == null ? LINES_WITH_HEADER : headerLine);
            });
        } catch (ApiException notWithThisSeparator) {
            // The lines before the one that this separator cannot split are still candidates.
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
        return header.separator();
    }

    Line header() {
        return header.line();
    }

    /** Whether the first line is just as an export writes it: exact attribute names, commas, and CRLF. */
    boolean startsLikeExport() {
        return startsLikeExport;
    }

    /** The lines above the header that are not empty, once for each separator. None if the request named the header. */
    List<Candidate> above() {
        return candidates.stream()
                .filter(candidate -> candidate.line().number() < header().number())
                .toList();
    }

    /** Reads the lines below the header, empty ones too. */
    void forEachLine(Consumer<Line> action) {
        try {
            BufferedReader text = open();
            long above = header().number() - 1;
            for (long i = 0; i < above; i++) {
                text.readLine();
            }
            Lines.read(text, separator(), above, limits, line -> {
                if (line.number() > header().number()) {
                    action.accept(line);
                }
                return true;
            });
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
