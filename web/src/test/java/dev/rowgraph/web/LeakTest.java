package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.OnH2AndPostgres;
import dev.rowgraph.web.testing.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * Two databases differ only in what Ann may not know. If each request gets the same answer from both, byte for byte,
 * then no order, total, page slot, cursor, tag, error or hint can have told her anything.
 */
@OnH2AndPostgres
class LeakTest {
    private static final List<String> TYPES =
            List.of("category", "project", "brief", "task", "label", "task_label", "note");
    private static final Pattern SECRET = Pattern.compile("(?i)secret\\w*|bob");

    private final Tenants crowded;
    private final Tenants quiet;

    LeakTest(TestDatabase kind) {
        crowded = new Tenants(kind, true);
        quiet = new Tenants(kind, false);
    }

    @AfterEach
    void close() {
        crowded.close();
        quiet.close();
    }

    @Test
    void noReadLeaks() {
        List<String> paths =
                new ArrayList<>(List.of("", "openapi.json", "project?q=memo1", "project?sort=tenant&limit=1"));
        Api ann = quiet.asAnn();
        for (JsonNode type : ann.get("").json().get("types")) {
            String name = type.get("name").asString();
            List<String> attributes = type.get("attributes").findValuesAsString("name");
            paths.addAll(List.of(
                    name + "?count=true",
                    name + "?limit=1",
                    name + "?offset=1&limit=1",
                    name + "?format=csv",
                    name + "?q=secret&count=true"));
            attributes.forEach(attribute -> paths.add(name + "?limit=1&sort=" + attribute));
            attributes.forEach(attribute -> paths.add(name + "?compute=n:count()&count=true&groupBy=" + attribute));
            List<String> keys = type.get("key").size() == 1
                    ? List.of("1", "5", "11", "12", "21", "23", "ash", "tan")
                    : List.of("23,tan");
            keys.forEach(key -> paths.add(name + "/" + key));
            for (JsonNode relation : type.get("relations")) {
                String to = relation.get("name").asString();
                paths.addAll(List.of(
                        name + "?include=" + to,
                        name + "?compute=n:count(" + to + "),x:max(" + to + ".tenant)&sort=-n&limit=1",
                        name + "?compute=n:count(" + to + ",'tenant!=ann')",
                        name + "?compute=x:" + to + ".tenant&filter=x=null=false",
                        name + "?compute=n:count()&groupBy=" + to + "&include=" + to,
                        name + "?compute=n:count()&groupBy=" + to + ".tenant",
                        name + "?" + to + ".compute=n:count()",
                        name + "?" + to + ".groupBy=tenant&" + to + ".count=true",
                        name + "?filter=" + to + "=null=true",
                        name + "?filter=" + to + ".tenant==bob",
                        name + "?filter=" + to + "=none='tenant!=ann'",
                        name + "?limit=1&sort=-" + to + ".tenant",
                        name + "?" + to + ".depth=3",
                        name + "?" + to + ".limit=1&" + to + ".count=true",
                        name + "?" + to + ".offset=1"));
                keys.forEach(key -> paths.add(name + "/" + key + "/" + to));
            }
        }
        for (String type : TYPES) {
            for (String name : List.of(
                    "secretBudget",
                    "secretBudge",
                    "secretMem",
                    "secretRank",
                    "secretTwice",
                    "secretRich",
                    "secretCategory",
                    "secretWeigh",
                    "vault",
                    "tasksBySecretCategor")) {
                paths.addAll(List.of(
                        type + "?fields=" + name,
                        type + "?compute=x:sum(" + name + ")",
                        type + "?compute=" + name + ":1&limit=1",
                        type + "?groupBy=" + name,
                        type + "?sort=" + name,
                        type + "?include=" + name,
                        type + "?filter=" + name + "==1"));
            }
        }
        paths.addAll(List.of(
                "secret_vault",
                "secret_vaul",
                "project?filter=secretOver=where=(1)",
                "project?filter=secretOve=where=(1)",
                "project/11/vault",
                "category?compute=x:sum(tasks.project.secretBudget)",
                "category?compute=n:count(tasks.labels),x:max(tasks.project.name)",
                "task?sort=project.name",
                "task?sort=project.name&limit=2",
                "task?filter=project.name=like=*1"));
        List<String> answers = paths.stream().map(path -> told(ann.get(path))).toList();
        Api crowdedAnn = crowded.asAnn();
        assertAll(IntStream.range(0, paths.size())
                .mapToObj(i -> () -> compare(paths.get(i), told(crowdedAnn.get(paths.get(i))), answers.get(i))));
        assertThat(answers).filteredOn(answer -> answer.startsWith("200")).hasSizeGreaterThan(100);
    }

    /** Each line is the status that Ann gets, the method, the path and the body, which is CSV if bars part its lines.
     * Bob has task 1, project 1 and label ash. */
    @Test
    void noWriteLeaksOrReachesBeyondItsCaller() {
        String writes = """
                404 PATCH task/1 {'title': 'x'}
                404 PUT task/1 {'title': 'x'}
                404 DELETE task/1
                404 DELETE project/1?cascade=tasks
                404 POST project/1/tasks {'title': 'x'}
                409 POST task {'title': 'x', 'projectId': 1}
                409 POST task {'title': 'x', 'project': {'id': 1}}
                409 POST task {'title': 'x', 'project': {'id': 1, 'name': 'Guess'}}
                409 POST task {'title': 'x', 'labels': [{'code': 'ash'}]}
                409 POST task_label {'taskId': 21, 'labelCode': 'ash'}
                409 POST task/21/labels {'code': 'ash'}
                409 POST project/11/tasks {'id': 1}
                409 PATCH task/21 {'projectId': 1}
                409 PATCH task/21 {'parent': {'id': 1, 'title': 'x'}}
                409 PATCH task?filter=id==21 {'projectId': 1}
                409 PATCH project/11 {'tasks': [{'id': 1, 'title': 'x'}]}
                409 PATCH project/12 {'tasks': [{'id': 1, '@delete': true}]}
                409 PATCH project/12 {'tasks': [{'id': 1, '@unlink': true}]}
                409 PATCH task/23 {'labels': [{'code': 'tan', '@unlink': true}]}
                409 PATCH task/23 {'labels': [{'code': 'elm', '@unlink': true}]}
                409 PATCH project/11 {'@original': {'name': 'x'}}
                409 POST task {'title': 'x', 'project': {'id': 11, 'name': 'Guess'}}
                409 POST project {'name': 'Apple'}
                409 DELETE project/11
                409 POST  {'operations': [{'method': 'POST', 'path': '/task', 'body': {'title': 'x', 'parentId': 1}}]}
                404 POST  {'operations': [{'method': 'DELETE', 'path': '/task/1'}]}
                403 POST task {'title': 'x', 'tenant': 'bob'}
                403 PATCH task/21 {'tenant': 'bob'}
                403 PATCH task?filter=id==21 {'tenant': 'bob'}
                403 PATCH project/11 {'tasks': [{'title': 'x', 'tenant': 'bob'}]}
                403 PATCH project/11 {'code': 'x'}
                403 PATCH project?filter=id==11 {'code': 'x'}
                403 POST project {'name': 'x', 'code': 'x'}
                403 PATCH task/21 {'category': {'id': 1, 'name': 'x'}}
                403 POST task {'title': 'x', 'category': {'id': 3, 'name': 'x'}}
                405 PATCH category/1 {'name': 'x'}
                422 PATCH project/11 {'name': 'forbidden'}
                422 PATCH project/11 {'secretBudget': 1}
                422 PATCH project/11 {'secretBudge': 1, 'secretRich': true, 'vault': {'id': 1}}
                422 PATCH project/11 {'@original': {'secretBudget': 1, 'secretMem': 1}}
                400 POST project?onConflict=secretMemo {'name': 'x'}
                400 POST project?onConflict=code {'name': 'x'}
                400 DELETE project/11?cascade=vault
                200 PATCH project/12 {'brief': null}
                200 PATCH task?filter=title=like=* {'title': 'x'}
                200 PATCH task?filter=project.tenant==bob {'title': 'x'}
                200 PATCH note?filter=stars==1 {'body': 'z'}
                200 PUT project/11?include=tasks {'name': 'x'}
                200 PUT task/23 {'title': 'x', 'projectId': 5, 'project': null}
                200 PATCH task/21 {'category': {'id': 2, 'name': 'Idea'}, 'labels': [{'code': 'tan'}]}
                200 DELETE note?filter=stars==1
                200 DELETE brief?filter=projectId=gt=0
                200 DELETE task?filter=id=lt=23&cascade=labels,tasksByParent
                201 POST project?onConflict=name [{'name': 'A secret'}, {'name': 'Apple', 'vaultId': null}]
                201 POST project {'name': 'x', 'brief': {'body': 'x'}, 'tasks': [{'title': 'x', 'labels': [{'code': 'red'}]}]}
                201 POST category/1/tasks?include=category.tasks {'title': 'x'}
                201 POST label code,name|sky,Sky
                201 POST project?onConflict=name name|A secret|Apple
                403 POST task title,tenant|x,bob
                403 POST project name,code|x,x
                409 POST task title,projectId|x,1
                422 POST project name,secret_budget|x,1
                422 POST project name,secretBudge|x,1
                201 POST note {'body': 'x'}
                204 DELETE project/11?cascade=tasks.labels""";
        List<Map<String, Object>> before = crowded.beyondAnn();
        assertAll(writes.lines().map(line -> () -> {
            String[] parts = line.split(" ", 4);
            List<String> answers = new ArrayList<>();
            for (Tenants world : List.of(crowded, quiet)) {
                world.reset();
                String body = parts.length > 3 ? parts[3] : "";
                Reply reply = world.asAnn()
                        .with("Content-Type", body.contains("|") ? "text/csv" : "application/json")
                        .send(parts[1], parts[2], body.replace('|', '\n'));
                answers.add(told(reply.expect(Integer.parseInt(parts[0]))));
            }
            compare(line, answers.get(0), answers.get(1));
            assertThat(crowded.beyondAnn()).as(line).isEqualTo(before);
        }));
    }

    @Test
    void aTakenKeyOrAReferenceRevealsOnlyThat() {
        List<Map<String, Object>> before = crowded.beyondAnn();
        Api ann = crowded.asAnn();
        for (Reply reply : List.of(
                ann.post("label", "{'code': 'ash'}"),
                ann.put("label/ash", "{'name': 'x'}"),
                ann.post("label?onConflict=code", "{'code': 'ash', 'name': 'x'}"),
                ann.post("task?onConflict=id", "{'id': 1, 'title': 'x'}"),
                ann.patch("task/21", "{'labels': [{'code': 'ash', 'name': 'x'}]}"),
                ann.patch("project/12", "{'brief': {'body': 'x'}}"))) {
            assertThat(reply.problem(409, "duplicate").text()).doesNotContainPattern(SECRET);
        }
        assertThat(ann.delete("project/12?cascade=tasks,brief")
                        .problem(409, "still-referenced")
                        .text())
                .doesNotContainPattern(SECRET);
        assertThat(crowded.beyondAnn()).isEqualTo(before);
    }

    private static String told(Reply reply) {
        return reply.status() + " " + reply.header("ETag") + " " + reply.text();
    }

    private static void compare(String request, String answer, String inTheOtherWorld) {
        assertThat(answer).as(request).isEqualTo(inTheOtherWorld).doesNotStartWith("5");
        List<String> asked = Pattern.compile("\\w+")
                .matcher(request)
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(SECRET.matcher(answer).results().map(MatchResult::group))
                .as("%s gave %s", request, answer)
                .allMatch(word -> asked.contains(word) || asked.contains("tasksBy" + word));
    }
}
