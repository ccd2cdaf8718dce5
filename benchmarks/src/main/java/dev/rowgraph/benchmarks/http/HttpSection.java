package dev.rowgraph.benchmarks.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.benchmarks.Options;
import dev.rowgraph.benchmarks.Report;
import dev.rowgraph.benchmarks.Rounds;
import dev.rowgraph.benchmarks.Samples;
import dev.rowgraph.benchmarks.Section;
import dev.rowgraph.benchmarks.Table;
import dev.rowgraph.benchmarks.data.Music;
import dev.rowgraph.benchmarks.data.Servers;
import dev.rowgraph.benchmarks.peers.Verifier;
import dev.rowgraph.benchmarks.peers.Way;
import dev.rowgraph.benchmarks.peers.Workload;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Keeps a few connections busy with each route in turn, on PostgreSQL. */
public final class HttpSection implements Section {
    private static final double SECONDS = 10;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .changeDefaultPropertyInclusion(inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
            .build();

    /** @param paths those of the controller, of Rowgraph, and of Spring Data REST if it can do this */
    private record Route(
            String id,
            String caption,
            Workload workload,
            @Nullable Object body,
            List<String> paths) {}

    private static final List<Route> ROUTES = List.of(
            new Route(
                    "page",
                    "a page of 20 tracks",
                    Workload.FLAT,
                    null,
                    List.of(
                            "/controller/tracks?limit=20",
                            "/entities/track?limit=20",
                            "/rest/tracks/search/slice?size=20&sort=trackId")),
            new Route(
                    "paged-tree",
                    "paged tree",
                    Workload.PAGED_TREE,
                    null,
                    List.of("/controller/artists", "/entities/artist?limit=50&albums.limit=2&albums.tracks.limit=3")),
            new Route(
                    "insert-graph",
                    "insert a graph of 211 rows",
                    Workload.INSERT_GRAPH,
                    Workload.NEW_ARTIST,
                    List.of("/controller/artists", "/entities/artist", "/rest/artists")));

    @Override
    public String name() {
        return "http";
    }

    @Override
    public void run(Options options, Report report) {
        List<Route> routes = options.workloads(ROUTES, Route::id);
        Table table = new Table("request", "Rowgraph, requests/s", "÷ controller's", "÷ Spring Data REST's");
        try (Database database = TestDatabase.POSTGRESQL.create();
                HikariDataSource pool = Servers.pool(database)) {
            Music.create(database);
            try (ConfigurableApplicationContext application = ServedApplication.start(pool);
                    Clients clients = new Clients(
                            application.getEnvironment().getRequiredProperty("local.server.port", Integer.class))) {
                routes.forEach(route -> table.row(measure(route, database, clients, options)));
            }
        }
        report.add("http", table);
    }

    private static List<String> measure(Route route, Database database, Clients clients, Options options) {
        byte[] body = route.body() == null ? null : JSON.writeValueAsBytes(route.body());
        List<byte[]> requests = route.paths().stream()
                .map(path -> Connection.request(path, body))
                .toList();
        List<Way> ways = new ArrayList<>();
        for (int i = 0; i < requests.size(); i++) {
            byte[] request = requests.get(i);
            ways.add(Way.of(route.paths().get(i), () -> rows(JSON.readValue(clients.sendOnce(request), Object.class))));
        }
        Verifier verifier = new Verifier(database, route.workload(), ways.get(0));
        ways.forEach(way -> verifier.verify("HTTP", way));

        int each = body == null ? 25 : 3;
        Runnable tidy = body == null ? () -> {} : () -> Music.reset(database);
        List<Samples> times = Rounds.measure(
                        requests.stream()
                                .map(request -> new Rounds.Task(() -> clients.send(request, each), tidy))
                                .toList(),
                        options.time(SECONDS))
                .stream()
                .map(Rounds.Cost::nanos)
                .toList();
        Samples own = times.get(1);
        return List.of(
                route.caption(),
                Table.number(each * Clients.CONNECTIONS * 1e9 / own.median()),
                times.get(0).dividedBy(own).withSpread(),
                times.size() > 2 ? times.get(2).dividedBy(own).withSpread() : "cannot do it");
    }

    /** Takes the rows out of their envelopes, at every depth. */
    private static Object rows(Object json) {
        if (json instanceof List<?> list) {
            return list.stream().map(HttpSection::rows).toList();
        } else if (json instanceof Map<?, ?> object) {
            if (object.get("_embedded") instanceof Map<?, ?> embedded) {
                return rows(requireNonNull(embedded.values().iterator().next()));
            } else if (object.get("items") instanceof List<?> items) {
                return rows(items);
            }
            Map<Object, @Nullable Object> row = new HashMap<>();
            object.forEach((name, value) -> row.put(name, value == null ? null : rows(value)));
            return row;
        }
        return json;
    }
}
