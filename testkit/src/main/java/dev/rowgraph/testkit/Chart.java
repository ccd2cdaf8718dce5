package dev.rowgraph.testkit;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A line chart over the course of a load test, in SVG. */
record Chart(String title, List<LoadReport.Interval> timeline, List<Series> series) {
    private static final int LEFT = 60;
    private static final int RIGHT = 780;
    private static final int TOP = 34;
    private static final int BOTTOM = 220;
    private static final int LEGEND_WIDTH = 120;

    record Series(String name, String color, ToDoubleFunction<LoadReport.Interval> value) {}

    String html() {
        if (timeline.isEmpty()) {
            return "";
        }
        double last = seconds(timeline.get(timeline.size() - 1));
        double highest = series.stream()
                .flatMapToDouble(each -> timeline.stream().mapToDouble(each.value()))
                .max()
                .orElseThrow();
        BigDecimal step = step(highest);
        int steps = Math.max(1, (int) Math.ceil(highest / step.doubleValue()));
        double top = steps * step.doubleValue();

        StringBuilder svg = new StringBuilder(
                "<h2>" + title + "</h2>\n<svg viewBox=\"0 0 800 245\" role=\"img\" aria-label=\"" + title + "\">\n");
        for (int i = 0; i <= steps; i++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(i));
            double y = y(value.doubleValue() / top);
            svg.append(String.format(Locale.ROOT, "<path d=\"M%d %.1fH%d\" stroke=\"#8884\"/>", LEFT, y, RIGHT))
                    .append(text(LEFT - 8, y + 4, "end", value.toPlainString()));
        }
        for (BigDecimal time = BigDecimal.ZERO; time.doubleValue() <= last; time = time.add(step(last))) {
            svg.append(text(x(time.doubleValue() / last), BOTTOM + 18, "middle", time.toPlainString() + " s"));
        }
        for (int i = 0; i < series.size(); i++) {
            Series each = series.get(i);
            List<String> points = timeline.stream()
                    .map(interval -> String.format(
                            Locale.ROOT,
                            "%.1f,%.1f",
                            x(seconds(interval) / last),
                            y(each.value().applyAsDouble(interval) / top)))
                    .toList();
            int legend = LEFT + i * LEGEND_WIDTH;
            // The first point comes twice, so that a single one shows as a dot.
            svg.append(
                            "<g fill=\"none\" stroke-width=\"2.5\" stroke-linecap=\"round\" stroke-linejoin=\"round\" stroke=\""
                                    + each.color() + "\">")
                    .append("<polyline points=\"" + points.get(0) + " " + String.join(" ", points) + "\"/>")
                    .append("<path d=\"M" + legend + " 14h16\"/></g>")
                    .append(text(legend + 22, 18, "start", each.name()));
        }
        return svg.append("</svg>\n").toString();
    }

    /** A round distance between ticks that gives at most six of them. */
    private static BigDecimal step(double highest) {
        double least = highest > 0 ? highest / 6 : 1;
        int exponent = (int) Math.floor(Math.log10(least));
        return IntStream.of(1, 2, 5, 10)
                .mapToObj(digit -> BigDecimal.valueOf(digit, -exponent))
                .filter(step -> step.doubleValue() >= least)
                .findFirst()
                .orElseThrow();
    }

    private static double seconds(LoadReport.Interval interval) {
        return Measured.millis(interval.end()) / 1000;
    }

    private static double x(double share) {
        return LEFT + share * (RIGHT - LEFT);
    }

    private static double y(double share) {
        return BOTTOM - share * (BOTTOM - TOP);
    }

    private static String text(double x, double y, String anchor, String content) {
        return String.format(
                Locale.ROOT, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, content);
    }
}
