package dev.rowgraph.web.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.EntityType;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.Reply;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CsvExportTest extends CsvTest {

    CsvExportTest(TestDatabase kind) {
        super(kind);
    }

    @Test
    void tellsNullFromEmptyAndDisarmsFormulas() {
        api.send("POST", "oddity", "application/json", """
                [{"id": -1, "words": "=1+1"}, {"id": 2, "words": ""}, {"id": 3}, {"id": 4, "words": "''@x"},
                 {"id": 5, "words": "a;=b"}, {"id": 6, "words": " é \\"q\\"\\n"}, {"id": 7, "words": "'tis"}]
                """.getBytes(StandardCharsets.UTF_8))
                .expect(201);

        assertThat(export("oddity?fields=words"))
                .isEqualTo(
                        "id,words\r\n-1,'=1+1\r\n2,\"\"\r\n3,\r\n4,'''@x\r\n5,\"a;=b\"\r\n6,\" é \"\"q\"\"\n\"\r\n7,'tis\r\n");
    }

    @Test
    void streamsEveryMatchPastTheLimitsOfAPage() {
        upload(
                        "node",
                        IntStream.rangeClosed(1, 2500)
                                .mapToObj(id -> id + "\n")
                                .collect(Collectors.joining("", "id\n", "")))
                .is("{'count': 2500}");
        Api.over(store).limit(Limit.MAX_ROWS, 50).serve();

        assertThat(export("node?filter=id=gt=100").lines()).hasSize(2401);
        assertThat(export("node?limit=1500").lines()).hasSize(1501);
        assertThat(export("node?sort=-id&offset=1&limit=2&fields=id")).isEqualTo("id\r\n2499\r\n2498\r\n");
    }

    @Test
    void isChosenByAcceptOrByFormat() {
        upload("product", "name,shelfCode\nTea,A\nMate,B").expect(201);

        Reply reply = api.get("shelf?format=csv&bom=true");
        assertThat(reply.text()).isEqualTo("\uFEFFcode\r\nA\r\nB\r\n");
        assertThat(reply.header("Content-Type")).isEqualToIgnoringCase("text/csv;charset=UTF-8");
        assertThat(reply.header("Content-Disposition")).isEqualTo("attachment; filename=\"shelf.csv\"");
        assertThat(api.with("Accept", "*/*, text/csv").get("shelf").text()).startsWith("code");
        assertThat(api.with("Accept", "text/csv;q=0.5, application/json")
                        .get("shelf")
                        .pluck("code"))
                .hasSize(2);
        assertThat(api.with("Accept", "text/csv").get("shelf?format=json").pluck("code"))
                .hasSize(2);
        assertThat(export("shelf/A/products")).contains("Tea").doesNotContain("Mate");
        assertThat(api.post("shelf/query", "{'format': 'csv', 'filter': 'code==B'}")
                        .text())
                .isEqualTo("code\r\nB\r\n");
        assertThat(api.send("HEAD", "shelf?format=csv").expect(200).header("Content-Type"))
                .startsWith("text/csv");
        api.get("shelf/Z/products?format=csv").problem(404, "not-found");
        api.get("shelf?format=csv&include=products").problem(400, "bad-request", "include");
        api.get("shelf?format=xml").problem(400, "bad-request", "json or csv");
    }

    @Test
    void randomRowsComeBackUnchanged() {
        Random random = new Random(20260301);
        List<String> pieces = List.of(
                "", " ", "'", "\"", ",", ";", "|", "\t", "\r", "\n", "\r\n", "=", "-", "+", "@", "#", "é", "e\u0301",
                "😀", "null", "1,5", "{", "\\", "\uFEFF");
        Supplier<String> text = () -> random.ints(random.nextInt(4), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
        Map<String, Supplier<Object>> makers = new TreeMap<>(Map.of(
                "words", text::get,
                "ratio",
                        () -> List.<Object>of(random.nextGaussian() * 1e20, 1.234, "-Infinity", "NaN")
                                .get(random.nextInt(4)),
                "token", () -> new UUID(random.nextLong(), random.nextLong()).toString(),
                "seen",
                        () -> LocalDateTime.of(2026, 1, 2, 0, 0)
                                .plusSeconds(random.nextInt(1 << 24))
                                .toString(),
                "bytes",
                        () -> Base64.getEncoder()
                                .encodeToString(
                                        Arrays.copyOf(new byte[] {-8, (byte) random.nextInt()}, random.nextInt(3))),
                "doc", () -> List.of(-1, text.get(), Map.of("a", text.get())).get(random.nextInt(3)),
                "tags", () -> Arrays.asList(text.get(), null, text.get()).subList(0, random.nextInt(4)),
                "amount", () -> BigDecimal.valueOf(random.nextInt(20_000) - 10_000, 3)));
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int id = 0; id < 400; id++) {
            Map<String, Object> row = new HashMap<>(Map.of("id", id));
            makers.forEach((name, maker) -> row.put(name, random.nextInt(5) == 0 ? null : maker.get()));
            rows.add(row);
        }
        api.send("POST", "oddity", "application/json", Reply.JSON.writeValueAsBytes(rows))
                .expect(201);
        String before = api.get("oddity?limit=1000").text();
        String csv = export("oddity");
        database.run("delete from oddity");

        upload("oddity", csv).is("{'count': 400}");

        assertThat(api.get("oddity?limit=1000").text()).isEqualTo(before);
    }

    @Test
    void accessRulesHoldBothWays() {
        upload("product", "name,note,shelfCode\nTea,secret,A\nMate,secret,B").expect(201);
        EntityType product = EntityType.of("product");
        Api.over(store)
                .hidden("product.note")
                .readOnly("product.active")
                .writable("product")
                .policy((caller, access) -> {
                    if (access.type().equals(product)) {
                        access.confineTo(product.text("shelfCode"), "A");
                    }
                })
                .serve();

        assertThat(export("product")).contains("Tea").doesNotContain("Mate", "note", "secret");
        assertThat(upload("product", "name,notes\nChai,x")
                        .problem(422, "invalid", "no attribute")
                        .text())
                .doesNotContain("'note'");
        upload("product", "name,note\nChai,x").problem(422, "invalid", "no attribute");
        assertThat(upload("product", "name,shelfCode\nChai,B").status()).isIn(403, 422);
        assertThat(upload("product", "name,active\nChai,yes").status()).isIn(403, 422);
        upload("product?onConflict=name", "name,stock\nMate,1").problem(409, "duplicate");
        upload("shelf", "code\nC").problem(405, "method-not-allowed");
        upload("product", "name\nChai").expect(201);
        assertThat(api.get("product?sort=name").pluck("name")).containsExactly("Chai", "Tea");
    }
}
