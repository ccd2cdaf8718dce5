package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.query.Condition;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.core.exc.JacksonIOException;

class AccessTest extends MusicTest {
    private static final EntityType TRACK = EntityType.of("track");

    private Api restricting(String type, Consumer<TypeAccess> rule) {
        return setUp().policy((caller, access) -> {
                    if (access.type().name().equals(type)) {
                        rule.accept(access);
                    }
                })
                .serve();
    }

    @Test
    void nothingIsOpenUnlessNamed() {
        Api closed = setUp().expose().writable().serve();
        closed.get("").has("/types", "[]");
        assertThat(closed.get("artist").problem(404, "not-found").text()).doesNotContain("Did you mean");
        setUp().expose("artist")
                .writable()
                .serve()
                .post("artist", "{'name': 'N'}")
                .problem(405, "method-not-allowed");
    }

    @Test
    void aNameThatMatchesNothingStopsTheStart() {
        assertThatThrownBy(setUp().expose("artst", "album")
                        .writable("track")
                        .hidden("employee.pasword", "album.id", "password")
                        .readOnly("*.nothing")::gateway)
                .hasMessageContainingAll(
                        "'artst'", "'artist'", "writable names track", "'password'", "primary key", "*.nothing");
    }

    @Test
    void aPutSparesWhatIsHiddenOrReadOnly() {
        Api limited = setUp().hidden("*.password", "employee.address.street")
                .readOnly("employee.bossId")
                .serve();
        limited.put("employee/1", "{'name': 'A'}").is("{'id': 1, 'name': 'A', 'bossId': null, 'address': null}");
        limited.put("employee/3", "{'name': 'C', 'address': {'city': 'Voss'}}")
                .has("/bossId", "2")
                .has("/address", "{'city': 'Voss'}");
        assertThat(music.column("select concat(password, address_street) from employee where id = 1"))
                .containsExactly("hunter2High St");
        changesNothing(() -> {
            limited.put("employee/3", limited.get("employee/3").text()).ok();
            limited.patch("employee/3", "{'boss': {'id': 1}}").problem(403, "forbidden");
            limited.patch("employee/1", "{'employeesByBoss': [{'id': 3}]}").problem(403, "forbidden");
            limited.patch("employee/2", "{'employeesByBoss': [{'id': 3, '@unlink': true}]}")
                    .problem(403, "forbidden");
        });
    }

    @Test
    void aTypeThatIsNotWritableCanBeReferredToOrSentBack() {
        Api limited = setUp().writable("album").serve();
        limited.put(
                        "album/1",
                        limited.get("album/1?include=artist,tracks").text().replace("First", "Last"))
                .has("/title", "'Last Light'");
        limited.post("artist/3/albums", "{'title': 'T'}").expect(201);
        changesNothing(() -> Stream.of(
                        limited.patch("album/1", "{'artist': {'id': 1, 'name': 'N'}}"),
                        limited.patch("album/1", "{'tracks': [{'id': 6}]}"),
                        limited.patch("album/1", "{'tracks': [{'name': 'N'}]}"),
                        limited.patch("album/1", "{'tracks': [{'id': 2, '@delete': true}]}"),
                        limited.delete("album/2?cascade=tracks"))
                .forEach(reply -> reply.problem(403, "forbidden")));
    }

    @Test
    void aForeignKeyToAnUnexposedTypeIsAnOrdinaryAttribute() {
        Api limited = setUp().expose("album").writable("album").serve();
        limited.patch("album/1", "{'artistId': 2}").has("/artistId", "2");
        limited.patch("album/1", "{'artistId': 77}").problem(409, "missing-reference", "artistId");
        limited.get("album?include=artist").problem(400, "bad-request");
        assertThat(limited.delete("album/1").problem(409, "still-referenced").text())
                .doesNotContain("track");
    }

    @Test
    void aJunctionRelationChangesOnlyIfTheJunctionIsWritable() {
        Api ends = setUp().expose("playlist", "track")
                .writable("playlist", "track")
                .serve();
        assertThat(ends.get("playlist/1/tracks").pluck("id")).containsExactly("1", "5");
        changesNothing(() -> {
            ends.put("playlist/1", ends.get("playlist/1?include=tracks").text()).ok();
            ends.patch("playlist/1", "{'tracks': [{'id': 2}]}").problem(403, "forbidden");
            ends.patch("playlist/1", "{'tracks': [{'id': 1, '@unlink': true}]}").problem(403, "forbidden");
            ends.post("playlist/1/tracks", "{'id': 2}").problem(405, "method-not-allowed");
        });
        setUp().expose("playlist", "track")
                .writable("playlist_track")
                .serve()
                .post("playlist/1/tracks", "{'id': 2}")
                .expect(201);
    }

    @Test
    void aPolicyTakesOperationsAway() {
        Api appendOnly = restricting("genre", access -> access.allowOnly(Operation.READ, Operation.INSERT));
        appendOnly.put("genre/pop", "{}").expect(201);
        changesNothing(() -> Stream.of(
                        appendOnly.put("genre/amb", "{}"),
                        appendOnly.delete("genre/pop"),
                        appendOnly.delete("genre?filter=code==pop"),
                        appendOnly.patch("genre?filter=code==pop", "{'name': 'N'}"),
                        appendOnly.post("genre?onConflict=code", "{'code': 'amb', 'name': 'N'}"),
                        appendOnly.batch("{'method': 'DELETE', 'path': '/genre/pop'}"))
                .forEach(reply -> reply.problem(403, "forbidden")));
        Api blind = restricting("genre", access -> access.deny(Operation.READ));
        blind.post("genre", "{'code': 'ska'}").problem(404, "not-found");
        blind.patch("track/1", "{'genreCode': 'rock'}").problem(409, "missing-reference");
    }

    @Test
    void aWriteMustLeaveItsRowsInsideTheCondition() {
        Condition byAurora = TRACK.toOne("album")
                .any(EntityType.of("album").column("artistId", Integer.class).equalTo(1));
        Api aurora = restricting("track", access -> access.where(byAurora));
        assertThat(aurora.get("genre/rock/tracks").pluck("id")).containsExactly("2");
        aurora.patch("track/1", "{'albumId': 2}").ok();
        changesNothing(() -> Stream.of(
                        aurora.patch("track/1", "{'albumId': 4}"),
                        aurora.post("track", "{'name': 'N'}"),
                        aurora.patch("track?filter=id==1", "{'albumId': null}"),
                        aurora.post("album/4/tracks", "{'name': 'N'}"),
                        aurora.patch("album/1", "{'tracks': [{'id': 2, '@unlink': true}]}"))
                .forEach(reply -> reply.problem(403, "forbidden")));
    }

    @Test
    void aPresetFillsNewRowsEvenWhereItIsHidden() {
        TextColumn genre = TRACK.text("genreCode");
        Api rock =
                restricting("track", access -> access.confineTo(genre, "rock").hide(genre));
        assertThat(rock.post("album", "{'title': 'T', 'artistId': 1, 'tracks': [{'name': 'N'}]}")
                        .ok()
                        .text())
                .doesNotContain("genre");
        rock.put("track/2", "{'name': 'N'}").ok();
        assertThat(music.column("select genre_code from track where name = 'N'"))
                .containsExactly("rock", "rock");
    }

    @Test
    void aPolicyMayChooseItsOwnStatusAndItsFailureStaysInTheLog() {
        restricting("artist", access -> {
                    throw new ResponseStatusException(HttpStatus.FORBIDDEN, "Not on Sundays");
                })
                .get("artist")
                .problem(403, "forbidden", "Not on Sundays");
        Reply failed = restricting("artist", access -> {
                    throw new IllegalStateException("expected by this test");
                })
                .get("artist");
        assertThat(failed.problem(500, "internal-error").text()).doesNotContain("expected by");
    }

    @Test
    void aChosenStatusKeepsItsHeadersAndHasItsOwnTitle() {
        ErrorResponseException tooMany = new ErrorResponseException(HttpStatus.TOO_MANY_REQUESTS);
        tooMany.getHeaders().set("Retry-After", "60");

        Reply refused = restricting("artist", access -> {
                    throw tooMany;
                })
                .get("artist");

        assertThat(refused.problem(429, "forbidden", "Too Many Requests").header("Retry-After"))
                .isEqualTo("60");
    }

    @Test
    void theApplicationsOwnInputFailureIsNotTakenForAClientThatHungUp() {
        restricting("artist", access -> {
                    throw JacksonIOException.construct(new IOException("expected by this test"));
                })
                .post("artist", "{'name': 'Nova'}")
                .problem(500, "internal-error");
    }
}
