package dev.rowgraph.web.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;

/** Gives each test a fresh record shop, served in full. */
@OnH2AndPostgres
public abstract class MusicTest {
    @Parameter
    protected TestDatabase kind;

    protected Music music;
    protected Api api;

    static Stream<TestDatabase> databases() {
        return Stream.of(TestDatabase.H2, TestDatabase.POSTGRESQL).filter(TestDatabase.selected()::contains);
    }

    @BeforeEach
    protected void serveMusic() {
        music = Music.on(kind);
        api = setUp().serve();
    }

    protected ApiSetup setUp() {
        return Api.over(music.store());
    }

    /** Checks that the requests leave every table as it was. */
    protected void changesNothing(Runnable requests) {
        List<String> before = music.contents();
        requests.run();
        assertThat(music.contents()).isEqualTo(before);
    }
}
