package dev.rowgraph.compatibility;

import static dev.rowgraph.compatibility.JsonComparison.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Records and replays HTTP exchanges. A request is one line: {@code METHOD target | Header: value | body}.
 *
 * <p>In a script, the method {@code PAGES} follows a list's cursors to its end, {@code {etag}} is the last answer's
 * tag, {@code {filler}} is 3,000 letters, and in a CSV body {@code \n} ends a line. The recording holds the requests as
 * they were sent, so a replay sends the release's own cursors and tags.
 */
final class Exchanges {
    private static final List<String> HEADERS = List.of(
            "Content-Type",
            "Content-Disposition",
            "Location",
            "ETag",
            "Retry-After",
            "Preference-Applied",
            "Accept-Patch");
    private static final Pattern HEADER = Pattern.compile("[A-Z][A-Za-z-]+: .*");
    private static final Pattern ILLEGAL_IN_URL = Pattern.compile("[^\\p{Alnum}/?&=,;.*()'~!:@%_-]");
    private static final Pattern DESCRIBES = Pattern.compile("GET (/entities/?|/entities/openapi.json|/actuator/\\S*)");

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String origin;

    Exchanges(ApplicationContext application) {
        origin = "http://127.0.0.1:" + application.getEnvironment().getProperty("local.server.port");
    }

    List<JsonNode> record(List<String> script) throws IOException, InterruptedException {
        List<JsonNode> exchanges = new ArrayList<>();
        String etag = "";
        for (String line : script) {
            String first =
                    line.replaceFirst("^PAGES", "GET").replace("{etag}", etag).replace("{filler}", "x".repeat(3000));
            String request = first;
            while (request != null) {
                ObjectNode exchange = send(request);
                etag = exchange.at("/headers/ETag").asString(etag);
                String next = exchange.at("/body/next").asString("");
                exchanges.add(withoutWording(exchange));
                request = line.startsWith("PAGES") && !next.isEmpty() ? first + "&after=" + next : null;
            }
        }
        return exchanges;
    }

    List<String> replay(List<JsonNode> exchanges) throws IOException, InterruptedException {
        List<String> breaks = new ArrayList<>();
        for (int i = 0; i < exchanges.size(); i++) {
            String request = exchanges.get(i).get("request").asString();
            String label = "line " + (i + 1) + ", " + request.split(" \\| ", 2)[0] + ": ";
            breaks.addAll(breaks(label, exchanges.get(i), withoutWording(send(request))));
        }
        return breaks;
    }

    static List<String> breaks(String label, JsonNode released, JsonNode current) {
        if (!released.get("status").equals(current.get("status"))) {
            return List.of(label + "status was " + released.get("status") + ", now " + current.get("status"));
        }
        JsonComparison bodies =
                DESCRIBES.matcher(released.get("request").asString()).matches()
                        ? JsonComparison.DESCRIPTION
                        : JsonComparison.DATA;
        List<String> breaks = new ArrayList<>(
                JsonComparison.DESCRIPTION.breaks(label + "headers", released.get("headers"), current.get("headers")));
        if (released.has("body")) {
            breaks.addAll(bodies.breaks(label + "body", released.get("body"), current.path("body")));
        }
        return breaks;
    }

    private ObjectNode send(String line) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(request(line), BodyHandlers.ofString(UTF_8));
        ObjectNode exchange = JSON.createObjectNode().put("request", line).put("status", response.statusCode());
        ObjectNode headers = exchange.putObject("headers");
        for (String name : HEADERS) {
            response.headers().firstValue(name).ifPresent(value -> headers.put(name, value.replace(origin, "")));
        }
        response.headers()
                .firstValue("Allow")
                .ifPresent(methods -> Stream.of(methods.split(", *")).sorted().forEach(headers.putArray("Allow")::add));
        String type = headers.path("Content-Type").asString("");
        String body = response.body().replace(origin, "");
        if (type.contains("json") && !body.isEmpty()) {
            exchange.set("body", JSON.readTree(body));
        } else if (!type.contains("html")) {
            exchange.put("body", body);
        }
        return exchange;
    }

    private HttpRequest request(String line) {
        List<String> parts = List.of(line.split(" \\| ", -1));
        String[] start = parts.get(0).split(" ", 2);
        String target = ILLEGAL_IN_URL
                .matcher(start[1])
                .replaceAll(found -> URLEncoder.encode(found.group(), UTF_8).replace("+", "%20"));
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(origin + target)).method(start[0], BodyPublishers.noBody());
        for (String part : parts.subList(1, parts.size())) {
            if (HEADER.matcher(part).matches()) {
                String[] header = part.split(": ", 2);
                request.header(header[0], header[1]);
            } else {
                request.method(
                        start[0],
                        BodyPublishers.ofString(line.contains("text/csv") ? part.replace("\\n", "\n") : part));
                if (!line.contains("Content-Type: ")) {
                    request.header("Content-Type", "application/json");
                }
            }
        }
        return request.build();
    }

    /** Takes out what is not promised: English texts, the form of a new cursor, and Spring Boot's own answers. */
    static JsonNode withoutWording(ObjectNode exchange) {
        if (!(exchange.path("body") instanceof ObjectNode body)) {
            return exchange;
        }
        if (exchange.at("/headers/Content-Type").asString("").contains("problem")) {
            blank(body, "title");
            blank(body, "detail");
            body.path("errors").forEach(error -> blank(error, "detail"));
        } else if (body.has("timestamp") && body.has("error")) {
            exchange.remove("body");
        } else if (body.has("openapi")) {
            blank(body.path("info"), "version");
            dropProse(body);
        } else if (body.has("hasMore")) {
            blank(body, "next");
        }
        return exchange;
    }

    private static void blank(JsonNode holder, String member) {
        if (holder.path(member).isString()) {
            ((ObjectNode) holder).put(member, "…");
        }
    }

    private static void dropProse(JsonNode node) {
        for (String member : List.of("description", "summary")) {
            if (node.path(member).isString()) {
                ((ObjectNode) node).remove(member);
            }
        }
        node.forEach(Exchanges::dropProse);
    }
}
