package dev.rowgraph.testkit;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.Attribute;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.testkit.internal.Rollback;
import dev.rowgraph.testkit.internal.RoundTrip;
import dev.rowgraph.testkit.internal.RowMaker;
import dev.rowgraph.testkit.internal.Supplies;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;

/**
 * Tests that each type can be written and read. It inserts a {@linkplain RandomRows random row}, reads it with all its
 * attributes and relations, updates it, deletes it, and rolls back. Of a read-only type it reads the first rows.
 *
 * <pre>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; everyType() {
 *     return DomainTester.of(store).with(Label.COLOR, "#aabbcc").tests();
 * }
 * </pre>
 *
 * <p>Instances are immutable. A run is repeatable: the seed is 0 unless another is given.
 *
 * @since 1.0
 */
public final class DomainTester {
    private final JdbcEntityStore store;
    private final Supplies supplies;
    private final Set<EntityType> skipped;
    private final long seed;

    private DomainTester(JdbcEntityStore store, Supplies supplies, Set<EntityType> skipped, long seed) {
        this.store = store;
        this.supplies = supplies;
        this.skipped = skipped;
        this.seed = seed;
    }

    public static DomainTester of(JdbcEntityStore store) {
        return new DomainTester(store, new Supplies(store.domain()), Set.of(), 0);
    }

    /** Gives a column, an embedded record, a transient attribute or a to-one this value, in every row that is made. */
    public <T> DomainTester with(Attribute<T> attribute, @Nullable T value) {
        return withEach(attribute, () -> value);
    }

    /** As {@link #with}, asked anew for each insert and update, inside the test's transaction. */
    public <T> DomainTester withEach(Attribute<T> attribute, Supplier<? extends @Nullable T> values) {
        return new DomainTester(store, supplies.with(attribute, values), skipped, seed);
    }

    /** Leaves these types out of {@link #tests()} and {@link #testAll()}. Rows that others need are still made. */
    public DomainTester skip(EntityType... types) {
        Set<EntityType> more = new HashSet<>(skipped);
        Stream.of(types).map(store.domain()::type).map(TypeInfo::type).forEach(more::add);
        return new DomainTester(store, supplies, more, seed);
    }

    public DomainTester seed(long other) {
        return new DomainTester(store, supplies, skipped, other);
    }

    /** @throws AssertionError naming the step that failed and its cause */
    public void test(EntityType type) {
        TypeModel model = (TypeModel) store.domain().type(type);
        // Each type has its own values, so that it fails alike alone and among the others.
        Random random = new Random(seed * 31 + type.name().hashCode());
        Rollback.after(store, new RoundTrip(store, new RowMaker(store, supplies, random), model));
    }

    /** @throws AssertionError with a line for each type that failed */
    public void testAll() {
        List<AssertionError> failures = new ArrayList<>();
        for (EntityType type : types()) {
            try {
                test(type);
            } catch (AssertionError failure) {
                failures.add(failure);
            }
        }
        if (!failures.isEmpty()) {
            AssertionError all = new AssertionError(failures.size() + " of " + types().size() + " types failed:"
                    + failures.stream()
                            .map(failure -> "\n  - " + failure.getMessage())
                            .collect(joining()));
            failures.forEach(all::addSuppressed);
            throw all;
        }
    }

    /** A test for each type, for a {@code @TestFactory}. */
    public Stream<DynamicTest> tests() {
        return DynamicTest.stream(types().stream(), EntityType::name, this::test);
    }

    private List<EntityType> types() {
        List<EntityType> types = store.domain().types().stream()
                .map(TypeInfo::type)
                .filter(type -> !skipped.contains(type))
                .toList();
        if (types.isEmpty()) {
            throw new AssertionError("There is no type to test. Have the migrations run?");
        }
        return types;
    }
}
