package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Gateway;
import dev.rowgraph.web.internal.gateway.Input;
import dev.rowgraph.web.internal.gateway.Insert;
import dev.rowgraph.web.internal.gateway.OperationKind;
import dev.rowgraph.web.internal.gateway.ReadPage;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.rest.http.Route;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.testing.MusicTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Uses the gateway as a protocol other than REST would. */
class GatewayTest extends MusicTest {
    private static Insert insertArtist(Caller caller, String name) {
        TypeModel artist = caller.type("artist");
        return new Insert(
                artist,
                null,
                () -> {
                    Row row = new Row(artist);
                    row.put(caller.field(artist, "name", "the input"), name);
                    return Input.of(List.of(row));
                },
                null);
    }

    @Test
    void operationsRunUnderTheCallersRules() {
        EntityType artist = EntityType.of("artist");
        Gateway gateway = setUp().policy((principal, access) -> {
                    if (access.type().equals(artist)) {
                        access.confineTo(artist.text("country"), principal.getName());
                    }
                })
                .gateway();

        gateway.serve(() -> "IS", caller -> {
            caller.run(insertArtist(caller, "Nova"));
            ReadPage<Paged<Entity>> all = new ReadPage<>(
                    new Resource(caller.type(artist), null, null), Select.from(artist), RowSink::entities);
            assertThat(caller.run(all).items())
                    .extracting(row -> row.get(artist.text("name")))
                    .containsExactly("Basalt", "Nova");
        });
    }

    @Test
    void aFailureUndoesTheTransactionAndHasACodeAndMembers() {
        changesNothing(() -> assertThatThrownBy(() -> setUp().gateway()
                        .serve(
                                null,
                                caller -> caller.transaction(() -> {
                                    caller.run(insertArtist(caller, "Nova"));
                                    return caller.run(insertArtist(caller, "Aurora"));
                                })))
                .isInstanceOfSatisfying(ApiException.class, failure -> {
                    assertThat(failure.code()).isEqualTo(ErrorCode.DUPLICATE);
                    assertThat(failure.members())
                            .isEqualTo(Map.of("entityType", "artist", "attributes", List.of("name")));
                }));
    }

    @Test
    void aWriteIsUndoneIfItsAnswerFails() {
        changesNothing(() -> assertThatThrownBy(() -> setUp().gateway()
                        .serve(
                                null,
                                caller -> caller.run(insertArtist(caller, "Nova"), written -> {
                                    throw new IllegalStateException("no answer");
                                })))
                .hasMessage("no answer"));
    }

    @Test
    void aProblemNamesTheLimitInAMember() {
        setUp().limit(Limit.MAX_ROWS, 2)
                .serve()
                .get("track")
                .problem(400, "limit-exceeded", "\"limit\":\"rowgraph.rest.max-rows\"");
    }

    @Test
    void theManualListsEveryRoute() throws IOException {
        String manual = Files.readString(Path.of("..", "docs", "http.md"));

        assertThat(Stream.of(OperationKind.Scope.values()).flatMap(Route::in))
                .hasSizeGreaterThan(OperationKind.values().length)
                .allSatisfy(route -> {
                    String path = switch (route.kind().scope()) {
                        case DOMAIN -> "";
                        case TYPE -> "/{type}";
                        case ROW -> "/{type}/{key}";
                        case VALUE -> "/{type}/{key}/@value/{attribute}";
                        case TO_ONE, TO_MANY -> "/{type}/{key}/{relation}";
                    };
                    assertThat(manual.replace("?filter=…", ""))
                            .contains("| `" + route.method() + " /entities" + path
                                    + (route.suffix().isEmpty() ? "" : "/" + route.suffix()) + "` |");
                });
    }
}
