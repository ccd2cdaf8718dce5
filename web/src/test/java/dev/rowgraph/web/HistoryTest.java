package dev.rowgraph.web;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.Reply;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import tools.jackson.databind.JsonNode;

@OnEveryDatabase
class HistoryTest {
    @SuppressWarnings("NullAway.Init")
    private static Notes notes;

    private final TestDatabase kind;
    private final Api api;

    HistoryTest(TestDatabase kind) {
        this.kind = kind;
        notes.database.run(
                "delete from pin; delete from remark; delete from note; delete from folder; delete from rowgraph_change; delete from rowgraph_feed");
        api = notes.forOwners().serve();
    }

    @BeforeParameterizedClassInvocation
    static void create(TestDatabase kind) {
        notes = new Notes(kind);
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void drop() {
        notes.close();
    }

    private static List<String> summary(Reply page) {
        return page.ok()
                .json()
                .path("items")
                .valueStream()
                .map(change -> change.path("operation").asString() + " "
                        + change.path("type").asString() + " " + change.at("/key/id"))
                .toList();
    }

    @Test
    void aRowsHistoryHoldsWhatChangedAndNothingHidden() {
        api.as("ann")
                .post("folder", "{'id': 1, 'owner': 'ann', 'notes': [{'id': 1, 'body': 'one', 'price': 1.5}]}")
                .ok();
        notes.store.update(Update.where(Notes.NOTE, Notes.BODY.equalTo("one")).set(Notes.NOTE.text("secret"), "hush"));
        api.patch("note?filter=id==1", "{'body': 'two'}").ok();
        api.batch(
                        "{'method': 'PATCH', 'path': '/note/1', 'body': {'body': 'never'}}",
                        "{'method': 'DELETE', 'path': '/note/0'}")
                .expect(404);
        api.delete("note/1").ok();
        api.post("note/1/@restore", "").ok();

        Reply history = api.get("note/1/@history");
        assertThat(history.pluck("operation")).containsExactly("insert", "delete", "update", "insert");
        history.has("/items/2/before", "{'body': 'one'}")
                .has("/items/2/after", "{'body': 'two'}")
                .has("/items/2/by", "null")
                .has("/items/3/by", "'ann'")
                .has("/items/3/key", "{'id': 1}")
                .has("/items/1/before/body", "'two'");
        assertThat(history.text()).doesNotContain("secret", "hush", "never");
        assertThat(api.get("note/1/@history?after="
                                + api.get("note/1/@history?limit=3").at("/next"))
                        .has("/hasMore", "false")
                        .pluck("cursor"))
                .containsExactly(history.at("/items/3/cursor"));
        assertThat(api.get("@changes?limit=2").pluck("transaction")).containsOnly(history.at("/items/3/transaction"));

        api.as("bob").get("note/1/@history").expect(404);
        api.get("remark/1/@history").expect(404);
        api.get("@changes?types=remark").problem(400, "bad-request", "no history");
        api.get("@changes?after=x").expect(400);
    }

    @Test
    void aCallerSeesTheChangesOfItsOwnRows() {
        api.post("folder", "[{'id': 1, 'owner': 'ann'}, {'id': 2, 'owner': 'bob'}, {'id': 3}]")
                .ok();
        api.post(
                        "note",
                        "[{'id': 1, 'folderId': 1}, {'id': 2, 'folderId': 1, 'body': 'private'}, {'id': 3}, {'id': 4, 'folderId': 1, 'body': 'open'}]")
                .ok();
        api.patch("note/1", "{'folderId': 2, 'body': 'elsewhere'}").ok();
        api.delete("note/4").ok();
        api.delete("folder/3").ok();
        notes.database.run("delete from note where id = 4");

        Reply ann = api.as("ann").get("@changes");
        assertThat(summary(ann))
                .containsExactly("insert folder 1", "insert note 1", "insert note 4", "delete note 1", "delete note 4");
        assertThat(ann.text()).doesNotContain("elsewhere", "private");
        assertThat(summary(api.as("bob").get("@changes?types=note").has("/items/0/after/body", "'elsewhere'")))
                .containsExactly("insert note 1");
        assertThat(ann.at("/next")).isEqualTo(api.get("@changes?after=now").at("/next"));
    }

    @Test
    void aChangeThatCommitsLateIsNotPassedOver() {
        kind.assume(Capability.CONCURRENT_WRITERS);
        String next = notes.store.transaction(() -> {
            notes.store.insert(notes.note(1, "slow"));
            api.post("note", "{'id': 2}").ok();
            Reply meanwhile = api.get("@changes");
            assertThat(summary(meanwhile)).containsExactly("insert note 2");
            return meanwhile.at("/next");
        });
        assertThat(summary(api.get("@changes?after=" + next))).containsExactly("insert note 1");
    }

    @Test
    void replayingTheFeedOfConcurrentInstancesGivesTheTable() {
        kind.assume(Capability.CONCURRENT_WRITERS);
        kind.assume(Capability.ROW_LOCKS);
        DefaultEntityStore other = notes.instance();
        notes.store.insertAll(
                IntStream.range(0, 4).mapToObj(id -> notes.note(id, "first")).toList());
        ExecutorService threads = Executors.newCachedThreadPool();
        CompletableFuture<?>[] writers = IntStream.range(0, 4)
                .mapToObj(seed ->
                        CompletableFuture.runAsync(() -> write(seed % 2 == 0 ? notes.store : other, seed), threads))
                .toArray(CompletableFuture[]::new);
        threads.shutdown();

        Map<String, String> replayed = new TreeMap<>();
        int changes = 0;
        String next = "0";
        for (boolean more = true; more; ) {
            boolean writing = !CompletableFuture.allOf(writers).isDone();
            Reply page = api.get("@changes?limit=7&after=" + next);
            for (JsonNode change : page.ok().json().path("items")) {
                assertThat(replayed.put(
                                change.at("/key/id").toString(),
                                change.at("/after/body").asString()))
                        .isEqualTo(change.at("/before/body").stringValue(null));
                changes++;
            }
            next = page.at("/next");
            more = writing || page.json().path("hasMore").asBoolean();
        }
        CompletableFuture.allOf(writers).join();
        assertThat(changes).isEqualTo(4 + 4 * 12);
        assertThat(replayed.values()).containsExactlyElementsOf(api.get("note").pluck("body"));
    }

    /** Of 16 transactions, every fourth is rolled back. Each is followed by a reader that competes for the numbering. */
    private static void write(DefaultEntityStore store, int seed) {
        Random random = new Random(seed);
        for (int i = 0; i < 16; i++) {
            Update update = Update.where(
                            Notes.NOTE, Notes.NOTE.column("id", Integer.class).equalTo(random.nextInt(4)))
                    .set(Notes.BODY, seed + "-" + i);
            boolean fails = i % 4 == 0;
            Runnable transaction = () -> store.repeatableTransaction(() -> {
                store.update(update);
                LockSupport.parkNanos(random.nextInt(5_000_000));
                if (fails) {
                    throw new IllegalStateException("rolled back");
                }
                return true;
            });
            if (fails) {
                assertThatThrownBy(transaction::run).hasMessage("rolled back");
            } else {
                transaction.run();
            }
            requireNonNull(store.history()).catchUp(null);
        }
    }

    @Test
    void aCursorFromBeforeWhatIsKeptHasExpired() {
        api.post("note", "[{'id': 1}, {'id': 2}, {'id': 3}]").ok();
        List<String> cursors = api.get("@changes").pluck("cursor");
        notes.database.run("update rowgraph_change set changed_at = 5 where feed_position <= " + cursors.get(1));
        requireNonNull(notes.store.history()).prune(Instant.ofEpochMilli(6));

        api.get("@changes?after=" + cursors.get(0)).problem(410, "cursor-expired");
        api.get("@changes?after=99").problem(410, "cursor-expired");
        assertThat(summary(api.get("@changes?after=" + cursors.get(1))))
                .isEqualTo(summary(api.get("@changes")))
                .containsExactly("insert note 3");
        assertThat(notes.database.jdbc().queryForObject("select count(*) from rowgraph_change", Integer.class))
                .isOne();
    }

    /** Users' databases hold rows like these, so neither side of this test ever changes. */
    @Test
    void theStoredFormStaysAsItIs() {
        api.post("note", "{'id': 1, 'body': 'null \\\"é😀\\n', 'price': 1.5}").ok();
        api.patch("note/1", "{'price': null}").ok();
        String row = """
                {"id":"1","folder_id":null,"also_in":null,"body":"null \\"é\\ud83d\\ude00\\u000a","secret":null,"price":"1.50","removed":null}""";
        assertThat(notes.database
                        .jdbc()
                        .query(
                                "select type_name, row_key, operation, old_values, new_values from rowgraph_change order by id",
                                (found, index) -> String.join(
                                                " ",
                                                found.getString(1),
                                                found.getString(2),
                                                found.getString(3),
                                                found.getString(4),
                                                found.getString(5))
                                        .toLowerCase(Locale.ROOT)))
                .containsExactly("note [\"1\"] insert null " + row, "note [\"1\"] update " + row + " {\"price\":null}");
        assertThat(api.get("note/1/@history").at("/items/1/after/body")).isEqualTo("null \"é😀\n");
    }
}
