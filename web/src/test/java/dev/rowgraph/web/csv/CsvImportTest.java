package dev.rowgraph.web.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.Reply;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CsvImportTest extends CsvTest {

    CsvImportTest(TestDatabase kind) {
        super(kind);
    }

    private static String lines(String header, int count, IntFunction<String> line) {
        return IntStream.range(2, count + 2).mapToObj(line).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    @Test
    void errorsNameTheirLineAndTheFilesOwnHeader() {
        Reply reply =
                upload("product", "Stock list\n\nName,Unit price,Note\nTea,cheap,\"two\nlines\"\n,1,\nMate,1.2345,\n");

        assertThat(places(reply.problem(422, "invalid", "must be a number, but is 'cheap'", "is required")))
                .containsExactly("4:Unit price", "6:Name", "7:Unit price");
    }

    @Test
    void aBrokenShapeIsRefused() {
        assertThat(places(
                        upload("product", "nmae,stock,Stock\nTea,1,1").problem(422, "invalid", "Did you mean 'name'")))
                .containsExactly("1:nmae", "1:Stock");
        assertThat(places(upload("product", "name,stock\nTea,1,2\nMate\nChai,3").expect(422)))
                .containsExactly("2:", "3:");
        assertThat(places(upload("product", "name,stock\nTea,1\n\"Mate,2\nChai,3\n")
                        .problem(422, "invalid", "quote")))
                .containsExactly("3:");
        assertThat(places(upload("product", "name,stock\nTea,1\n\"Ma\"te,2\n").problem(422, "invalid", "quote")))
                .containsExactly("3:");
        upload("product", "").problem(422, "invalid", "empty");
        upload("product", "name\n").is("{'count': 0}");
    }

    @Test
    void theFirstHundredErrorsAreListed() {
        Reply reply =
                upload("product", lines("name,stock", 3000, line -> "p" + line + "," + (line % 20 == 0 ? "x" : "1")));

        assertThat(places(reply.problem(422, "invalid", "first 100")))
                .hasSize(100)
                .startsWith("20:stock")
                .endsWith("2000:stock");
    }

    @Test
    void theDatabasesRefusalIsTracedToItsLine() {
        assertThat(places(upload("product", lines("name", 1500, line -> "p" + (line == 1234 || line == 9 ? 5 : line)))
                        .problem(409, "duplicate")))
                .containsExactly("9:name", "1234:name");
        assertThat(places(upload(
                                "product",
                                lines("name,shelf code", 1500, line -> "p" + line + "," + (line == 1400 ? "Z" : "A")))
                        .problem(409, "missing-reference")))
                .containsExactly("1400:shelf code");
        assertThat(places(upload("product", lines("name,stock", 50, line -> "p" + line + "," + (line == 33 ? -1 : 1)))
                        .expect(422)))
                .singleElement()
                .asString()
                .startsWith("33:");
        assertThat(places(upload("node", "id\n1\n1").problem(409, "duplicate"))).containsExactly("3:id");
    }

    @Test
    void statementsGrowWithChunksAndNotWithRows() {
        String file = lines("name,stock", 2500, line -> "p" + line + "," + (line % 2 == 0 ? "" : "1"));

        assertThat(database.record(() -> upload("product", file).is("{'count': 2500}"))
                        .statements())
                .hasSizeLessThan(15);
    }

    @Test
    void onConflictUpserts() {
        upload("product", "name,note,stock\nTea,green,1").expect(201);

        upload("product?onConflict=name", "name,stock\nTea,2\nMate,3\nMate,4").is("{'count': 3}");

        assertThat(api.get("product?sort=name").pluck("stock")).containsExactly("4", "2");
        assertThat(api.get("product?sort=name").pluck("note")).containsExactly("null", "green");
    }

    @Test
    void aParentMayComeAfterItsChildren() {
        upload("node", "id,parentId\n1,2\n2,3\n3,\n4,4\n5,6\n6,5\n7,5").is("{'count': 7}");
        assertThat(api.get("node").pluck("parentId")).containsExactly("2", "3", "null", "4", "6", "5", "5");

        int last = 10_500;
        upload("node", lines("id,parentId", last - 1, line -> (line + 10) + "," + (line == last ? 1 : last + 10)))
                .is("{'count': 10499}");
    }

    @Test
    void aMissingParentIsBlamedOnTheRowThatNamesIt() {
        assertThat(places(upload("node", "id,parentId\n1,2\n2,99\n3,").problem(409, "missing-reference")))
                .containsExactly("3:parentId");
    }

    @Test
    void theSizeIsCountedWhileTheFileIsRead() {
        Api.over(store)
                .limit(Limit.MAX_IMPORT_SIZE, 1000)
                .limit(Limit.MAX_BODY_SIZE, 100)
                .limit(Limit.MAX_ROWS, 5)
                .serve();
        byte[] large = lines("name", 500, line -> "p" + line).getBytes(StandardCharsets.UTF_8);

        api.send("POST", "product", "text/csv", large).problem(413, "limit-exceeded", "max-import-size");
        api.with("Content-Type", "text/csv")
                .send("POST", "product", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))
                .problem(413, "limit-exceeded", "max-import-size");
        assertThat(upload("product", "name\n" + "x".repeat(500)).text()).contains("max-body-size");
        upload("product", lines("name", 100, line -> "p" + line)).is("{'count': 100}");
    }

    @Test
    void mangledFilesNeverCauseAServerError() {
        Random random = new Random(8);
        byte[] clean = "name;unitPrice;made;sold;stock\n\"a;b\";1.234,5;31.01.2026;1/31/2026 9:05 PM;3\nc;2;;;\n"
                .getBytes(StandardCharsets.UTF_8);
        byte[] noise = "\"\n\r;,.-/: 09eE\0é".getBytes(StandardCharsets.UTF_8);
        for (int round = 0; round < 150; round++) {
            byte[] file = clean.clone();
            random.ints(1 + random.nextInt(4), 0, file.length)
                    .forEach(at -> file[at] = noise[random.nextInt(noise.length)]);

            Reply reply = api.send("POST", "product", "text/csv", file);

            assertThat(reply.status()).as("%s", reply).isIn(201, 409, 422);
            assertThat(database.jdbc().update("delete from product"))
                    .isEqualTo(reply.json().path("count").asInt(0));
        }
    }
}
