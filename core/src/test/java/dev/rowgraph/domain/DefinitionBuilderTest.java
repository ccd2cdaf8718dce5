package dev.rowgraph.domain;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.rowgraph.domain.Shop.Customer;
import dev.rowgraph.domain.Shop.Invoice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is wrong whatever the schema is refused where it is written. */
class DefinitionBuilderTest {
    private static Arguments refused(String complaint, UnaryOperator<EntityDefinition.Builder> mistake) {
        return Arguments.of(complaint, mistake);
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                refused("an attribute of invoice is needed", it -> it.column(Customer.NAME)),
                refused("declares 'total' twice", it -> it.column(Invoice.TOTAL).column(Invoice.TOTAL)),
                refused("cannot be a name", it -> it.column(Invoice.TYPE.text("a,b"))),
                refused(
                        "only one of table, query and groupBy",
                        it -> it.table("a").query("b")),
                refused(
                        "only one version",
                        it -> it.column(Invoice.ID, ColumnOptions::version)
                                .column(Invoice.TOTAL, ColumnOptions::version)),
                refused("needs groupBy", it -> it.column(Invoice.TOTAL, total -> total.aggregate("count(*)"))),
                refused(
                        "only one of name, expression",
                        it -> it.column(Invoice.TOTAL, total -> total.name("a").expression("1"))),
                refused("cannot range from 2 to 1", it -> it.column(Invoice.TOTAL, total -> total.range(2, 1))),
                refused(
                        "has a default value that",
                        it -> it.column(
                                Invoice.TOTAL, total -> total.range(1, null).defaultValue(0))),
                refused("has no length", it -> it.column(Invoice.TOTAL, total -> total.length(1, 2))),
                refused(
                        "must say what it references",
                        it -> it.foreignKey(Invoice.CUSTOMER, List.of(Invoice.TOTAL), ForeignKeyOptions::soft)),
                refused("needs a handle from attribute", it -> it.transientAttribute(Invoice.TOTAL)),
                refused("no condition 'big' to expose", it -> it.exposeCondition("big")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void refuses(String complaint, UnaryOperator<EntityDefinition.Builder> mistake) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> mistake.apply(Invoice.TYPE.define()).build())
                .withMessageContaining(complaint);
    }

    @Test
    void optionsCannotChangeADefinitionLater() {
        List<ColumnOptions<Integer>> escaped = new ArrayList<>();
        Invoice.TYPE.define().column(Invoice.TOTAL, escaped::add).build();

        assertThatIllegalStateException().isThrownBy(() -> escaped.get(0).lazy());
    }
}
