package dev.rowgraph.compatibility;

import static dev.rowgraph.compatibility.JsonComparison.DATA;
import static dev.rowgraph.compatibility.JsonComparison.DESCRIPTION;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class JsonComparisonTest {
    @Test
    void anObjectMayOnlyGainMembers() {
        assertThat(breaks(DATA, "{'a':[{'b':1}]}", "{'c':2,'a':[{'b':1,'d':3}]}"))
                .isEmpty();
        assertThat(breaks(DATA, "{'a':[{'b':null}]}", "{'a':[{}]}")).containsExactly("/a/0/b is gone, was null");
    }

    @Test
    void aValueKeepsItsTypeScaleAndDigits() {
        assertThat(breaks(DATA, "[1,1.50,9007199254740993]", "['1',1.5,9007199254740992]"))
                .hasSize(3);
    }

    @Test
    void rowsKeepTheirNumberAndOrder() {
        assertThat(breaks(DATA, "[1,2]", "[1,2,3]")).containsExactly(" was [1,2], now [1,2,3]");
        assertThat(breaks(DATA, "[1,2]", "[2,1]")).hasSize(2);
    }

    @Test
    void aDescriptionMayGainElementsButNotLoseOrReorderThem() {
        assertThat(breaks(DESCRIPTION, "[1,2,{'name':'a'}]", "[{'name':'b'},{'name':'a','x':1},1,3,2]"))
                .isEmpty();
        assertThat(breaks(DESCRIPTION, "[1,2]", "[2,1]")).containsExactly(" has lost or moved 2, now [2,1]");
        assertThat(breaks(DESCRIPTION, "[{'name':'a','x':1}]", "[{'name':'a','x':2}]"))
                .containsExactly("/a/x was 1, now 2");
    }

    @Test
    void aProblemMayChangeItsWordingAlone() {
        JsonNode released = problem(409, "{'code':'duplicate','detail':'Taken'}");
        assertThat(Exchanges.breaks("", released, problem(409, "{'code':'duplicate','detail':'In use'}")))
                .isEmpty();
        assertThat(Exchanges.breaks("", released, problem(409, "{'code':'conflict'}")))
                .containsExactly("body/code was \"duplicate\", now \"conflict\"", "body/detail is gone, was \"…\"");
        assertThat(Exchanges.breaks("", released, problem(400, "{}"))).containsExactly("status was 409, now 400");
    }

    private static JsonNode problem(int status, String body) {
        return Exchanges.withoutWording((ObjectNode) json("{'request':'GET /x','status':" + status
                + ",'headers':{'Content-Type':'application/problem+json'},'body':" + body + "}"));
    }

    private static List<String> breaks(JsonComparison comparison, String released, String current) {
        return comparison.breaks("", json(released), json(current));
    }

    private static JsonNode json(String text) {
        return JsonComparison.JSON.readTree(text.replace('\'', '"'));
    }
}
