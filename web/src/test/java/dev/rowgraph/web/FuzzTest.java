package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.web.testing.Music;
import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Spoils good requests at random. None may give a 5xx, and none that is refused may change a row. */
class FuzzTest extends MusicTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 700);
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|[\\w@]+|\\W");
    private static final Pattern SERVER_TALK =
            Pattern.compile("Exception|\\bSQL|(?i:select .* from|syntax error)|\\bat dev\\.");

    private static final List<String> REQUESTS = """
            GET artist?filter=name=like=A*;albums=any="stars=ge=3,title=in=(a,b)"&sort=-name&limit=2&offset=1&count=true
            GET track?include=album.artist,playlists&playlists.limit=1&album.fields=title&q=dawn&sort=genre.name,-price
            GET track?filter=price=lt=1.5;lasting=where=(1,2);genre=null=false;seconds=out=(1,2)&fields=name
            GET specimen?filter=big==1,ratio=gt=1,flag==true,born=lt=2026-03-01,alarm==09:30,seen=ge=2026-03-01&sort=doc,numbers&limit=1
            GET specimen?filter=sent=lt=2026-03-01,bytes==AAH,doc==1,numbers=null=true,token=like=a&sort=bytes,-ratio
            GET employee/1?employeesByBoss.depth=2&employeesByBoss.filter=address.city==Oslo&include=badge
            GET edition/A~2F7,v1~2E2
            GET playlist/1/tracks?sort=name&after=CURSOR
            GET track?sort=name&after=CURSOR
            POST track/query {'filter':'id=gt=1','sort':['name'],'limit':2,'album':{'fields':'title'}}
            POST artist?include=albums {'name':'N','albums':[{'title':'T','tracks':[{'name':'A','price':1.5,'genre':{'@id':'g','code':'x','name':'X'}},{'name':'B','genre':{'@ref':'g'},'playlists':[{'id':1}]}]}]}
            POST artist?onConflict=name [{'name':'Aurora','country':'SE','albums':{'items':[{'id':4}]}}]
            POST specimen {'id':3,'big':1,'ratio':1.5,'flag':true,'born':'2026-03-01','alarm':'09:30','seen':'2026-03-01','sent':'2026-03-01','bytes':'AA==','doc':{'a':[1]},'numbers':[1,2]}
            POST employee {'@id':'a','name':'A','address':{'city':'X'},'badge':{'colour':'red'},'boss':{'name':'B','@new':true,'boss':{'@ref':'a'}}}
            POST playlist/2/tracks [{'id':3},{'name':'N','album':{'id':1}}]
            POST play {'listener':'cy','times':1}
            PUT edition/B,2 {'label':'B','copies':1}
            PUT track/1 {'id':1,'name':'N','seconds':1,'albumId':2,'album':{'id':2,'stars':1},'genre':null}
            PATCH album/1 {'@original':{'stars':5},'tracks':[{'id':2,'@unlink':true},{'id':3,'@delete':true},{'id':6,'name':'N'}]}
            PATCH playlist/1 {'version':0,'tracks':[{'id':1,'@unlink':true},{'id':2,'playlistTracks':[{'playlistId':2}]}]}
            PATCH employee/1 {'badge':{'employeeId':1,'colour':'red'},'address':null,'employeesByBoss':[{'id':4,'boss':{'id':1}}]}
            PATCH track?filter=album.stars==5 {'price':2,'genreCode':'amb'}
            DELETE artist/1?cascade=albums.tracks.playlists
            DELETE employee?filter=id=gt=2&cascade=badge
            POST  {'operations':[{'method':'POST','path':'/genre','body':{'@id':'g','code':'x'}},{'method':'PATCH','path':'/track/1','ifMatch':'*','body':{'genre':{'@ref':'g'}}}]}
            """.lines().toList();

    private static final List<String> WORDS =
            List.of(("0 1 2 -1 1.5 1e400 1e-400 1e999999999 2147483648 99999999999999999999 null true NaN "
                            + "Infinity id name bio doc bytes numbers token flag ratio address boss badge album albums tracks playlists version doubleSeconds "
                            + "@id @ref @new @delete @original items limit depth fields query play long_track receipt 0000-00-00 +999999999-12-31 "
                            + "-9999-01-01 24:00 ~00 ~FF * ö 😀")
                    .split(" "));
    private static final List<String> IN_A_URL = List.of(
            "%00",
            "%FF",
            "%27",
            "%22",
            "%25",
            "%ED%A0%80",
            "(",
            ")",
            ",",
            ";",
            "=",
            "&",
            ".",
            "~",
            "",
            "=like=",
            "=in=",
            "=any=",
            "=gt=");
    private static final List<String> IN_A_BODY = List.of(
            "null",
            "true",
            "0",
            "1",
            "-1",
            "1e400",
            "1e999999999",
            "0.001",
            "[]",
            "{}",
            "[[]]",
            "[null]",
            "[[1],2]",
            "[{}]",
            "{'id':1}",
            "[{'id':1}]",
            "{'@ref':'g'}",
            "''",
            "'\\u0000'",
            "'\\ud800'",
            "{'\\u0000':'\\ud800'}",
            "'" + "x".repeat(300) + "'");

    private final Random random = new Random(Long.getLong("fuzz.seed", 1));

    @Test
    void spoiledRequestsAreRefusedCleanly() {
        music.database().run("insert into specimen (id) values (1), (2)");
        String cursor = api.get("track?sort=name&limit=1").at("/next");
        List<String> contents = music.contents();
        Map<Integer, Integer> statuses = new TreeMap<>();
        List<String> faults = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            String[] parts =
                    pick(REQUESTS).replace("CURSOR", spoiledCursor(cursor)).split(" ", 3);
            boolean inBody = parts.length > 2 && (parts[1].isEmpty() || random.nextInt(5) > 0);
            String path = inBody ? parts[1] : spoil(parts[1], false);
            String body = parts.length < 3 ? "" : inBody ? spoil(parts[2], true) : parts[2];
            Reply reply = api.send(parts[0], path, body);
            statuses.merge(reply.status(), 1, Integer::sum);
            // The container itself refuses some paths, with a page of its own.
            boolean ours = !String.valueOf(reply.header("Content-Type")).startsWith("text/html");
            if (reply.status() >= 500
                    || (ours
                            && reply.status() >= 400
                            && SERVER_TALK.matcher(reply.text()).find())) {
                faults.add(reply + " for " + path + " " + body);
            } else if (!parts[0].equals("GET") && !music.contents().equals(contents)) {
                assertThat(reply.status())
                        .as("%s changed rows, for %s", reply, body)
                        .isLessThan(300);
                Music.on(kind).database().run("insert into specimen (id) values (1), (2)");
            }
        }
        assertThat(faults).isEmpty();
        assertThat(statuses).containsKeys(200, 201, 400, 404, 409, 422);
    }

    /** Mostly swaps a word or a value for another, since broken syntax never gets far. */
    private String spoil(String text, boolean json) {
        List<String> tokens = new ArrayList<>(
                TOKEN.matcher(text).results().map(MatchResult::group).toList());
        for (int edits = 1 + random.nextInt(2); edits > 0; ) {
            int at = random.nextInt(tokens.size());
            if (tokens.get(at).matches("['\\w@].*")) {
                boolean isValue =
                        json && at + 1 < tokens.size() && !tokens.get(at + 1).equals(":");
                tokens.set(
                        at,
                        isValue && random.nextBoolean()
                                ? pick(IN_A_BODY)
                                : json ? "'" + pick(WORDS) + "'" : pick(WORDS));
                edits--;
            } else if (random.nextInt(json ? 20 : 3) == 0) {
                tokens.set(at, pick(IN_A_URL));
                edits--;
            }
        }
        return String.join("", tokens);
    }

    private String spoiledCursor(String cursor) {
        String inner = new String(Base64.getUrlDecoder().decode(cursor), StandardCharsets.UTF_8);
        String spoiled = inner.replaceFirst(
                pick(List.of("Dawn", "1(?=\\W*$)", ",")),
                pick(random.nextBoolean() ? WORDS : List.of("{", "{1}", "NULL", "\0", "\"")));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(spoiled.getBytes(StandardCharsets.UTF_8));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
