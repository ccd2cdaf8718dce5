package dev.rowgraph.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.rowgraph.testsupport.TestDatabase;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class RunnerTest {
    @Test
    void optionsNarrowASection() {
        Options options = Options.parse("peers", "--databases=h2", "--time=0.5");

        assertThat(options.databases(TestDatabase.POSTGRESQL, TestDatabase.H2)).containsExactly(TestDatabase.H2);
        assertThat(options.time(4)).isEqualTo(Duration.ofSeconds(2));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> options.databases(TestDatabase.SQLITE))
                .withMessageContaining("[sqlite]");
    }

    @Test
    void aPartialRunIsNotPublished() {
        assertThatIllegalArgumentException().isThrownBy(() -> Options.parse("--publish", "--entries=jooq"));
        assertThatIllegalArgumentException().isThrownBy(() -> Options.parse("--publish", "--time=0.1"));
    }

    @Test
    void ratiosAreTakenRoundByRound() {
        Samples baseline = new Samples(new double[] {1, 10, 100, 1, 1});
        Samples other = new Samples(new double[] {1, 20, 300, 4, 5});

        assertThat(other.dividedBy(baseline).withSpread()).isEqualTo("3.00 ±1.00");
    }

    @Test
    void aTableReplacesOnlyItsOwnPlaceInThePage() {
        Report report = new Report();
        report.add("b", new Table("new"));

        assertThat(report.merge("<!-- a -->\nkept\n<!-- end -->\n<!-- b -->\nold\n<!-- end -->\ntext"))
                .isEqualTo("<!-- a -->\nkept\n<!-- end -->\n<!-- b -->\n\n| new |\n| --- |\n\n<!-- end -->\ntext");
        assertThatIllegalStateException().isThrownBy(() -> report.merge("text"));
    }
}
