package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.context.WebApplicationContext;

@OnEveryDatabase
class PlainValueTest {
    private static final String SCAN = "/entities/invoice/1/@value/scan";

    private final TestDatabase kind;

    PlainValueTest(TestDatabase kind) {
        this.kind = kind;
    }

    @Test
    void aValueIsWrittenAndReadInRanges() {
        try (Database database = kind.create()
                .run(
                        "create table invoice (id int primary key, scan {binary}, note varchar(5), secret varchar(5), fixed varchar(5)); insert into invoice (id, secret) values (1, 's')")) {
            Served.run(
                    Served.application(
                            database.dataSource(),
                            "rowgraph.rest.hidden=invoice.secret",
                            "rowgraph.rest.read-only=invoice.fixed"),
                    api -> {
                        MockMvcTester http = MockMvcTester.from((WebApplicationContext) api.context());
                        byte[] bytes = {0, -1, 2, 3};
                        assertThat(http.get().uri(SCAN)).hasStatus(404);
                        assertThat(http.put()
                                        .uri(SCAN)
                                        .contentType("application/pdf")
                                        .header("If-None-Match", "*")
                                        .content(bytes))
                                .hasStatus(204);
                        assertThat(http.put()
                                        .uri(SCAN)
                                        .contentType("application/x-www-form-urlencoded")
                                        .content("a=b"))
                                .hasStatus(415);
                        assertThat(http.put()
                                        .uri(SCAN)
                                        .contentType("application/pdf")
                                        .header("If-Match", "old")
                                        .content("x"))
                                .hasStatus(412);

                        MvcTestResult whole = http.get().uri(SCAN).exchange();
                        String tag = whole.getResponse().getHeader("ETag");
                        assertThat(whole)
                                .hasContentType("application/octet-stream")
                                .hasHeader("Content-Disposition", "attachment")
                                .body()
                                .isEqualTo(bytes);
                        assertThat(http.get().uri(SCAN).header("Range", "bytes=1-2"))
                                .hasStatus(206)
                                .hasHeader("Content-Range", "bytes 1-2/4")
                                .body()
                                .containsExactly(-1, 2);
                        assertThat(http.get().uri(SCAN).header("Range", "bytes=4-"))
                                .hasStatus(416);
                        assertThat(http.get()
                                        .uri(SCAN)
                                        .header("Range", "bytes=1-")
                                        .header("If-Range", "\"old\""))
                                .hasStatus(200);
                        assertThat(http.get().uri(SCAN).header("If-None-Match", tag))
                                .hasStatus(304);
                        assertThat(http.put()
                                        .uri(SCAN)
                                        .contentType("application/pdf")
                                        .header("If-Match", tag)
                                        .content("x"))
                                .hasStatus(204);

                        api.send(204, "PUT", "/invoice/1/@value/note", "Grüße");
                        assertThat((Object) api.get("/invoice/1"))
                                .isEqualTo(Served.json("{'id':1,'scan':'eA==','note':'Grüße','fixed':null}"));
                        assertThat(api.get("/openapi.json")
                                        .path("paths")
                                        .path("/entities/invoice/{key}/@value/{attribute}")
                                        .propertyNames())
                                .containsExactly("get", "put");
                        api.send(403, "PUT", "/invoice/1/@value/fixed", "x");
                        api.send(404, "GET", "/invoice/1/@value/secret", "");
                        api.send(404, "PUT", "/invoice/2/@value/note", "x");
                        api.send(405, "DELETE", "/invoice/1/@value/note", "");
                    });
        }
    }
}
